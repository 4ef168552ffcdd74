package io.gcas.conformance.stepping;

/** What a rival does while the victim is stopped. */
@FunctionalInterface
interface Tactic<T> {
  /** Runs when the duel's object has been made, before the victim's call. */
  default void prepare() {}

  /** Runs on the victim's thread at a stop, before the rival's turns. */
  default void atStop() throws InterruptedException {}

  /** Makes calls through the transcript. The rival's turns in a duel are numbered from 1. */
  void play(Transcript<T> transcript, int turn);

  /** Runs when the duel is over, and fails if any other object has suffered. */
  default void verify() {}
}
