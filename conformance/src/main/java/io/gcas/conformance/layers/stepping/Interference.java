package io.gcas.conformance.layers.stepping;

import io.gcas.conformance.model.Rule;

/** What the adversary does while a call is stopped. */
@FunctionalInterface
interface Interference {
  /** Takes one turn, making its calls through the trace. Turns are numbered from 1. */
  void play(Trace trace, int turn);

  /** Runs on the stepped thread when the object has been made, before the call. */
  default void prepare() {}

  /** Runs on the stepped thread at a stop, before the adversary's turns. */
  default void atStop() throws InterruptedException {}

  /** Runs when the execution is over, and fails if any other object was corrupted. */
  default void verify() {}

  /** Returns whether nothing but the stopped call may keep its object alive. */
  default boolean wantsALastCall() {
    return false;
  }

  /** Returns the rule that is broken, given the one that a wrong answer points to. */
  default Rule blame(Rule apparent) {
    return apparent;
  }

  /** Returns the words for the report if the adversary cannot finish. */
  default String describeBlocking() {
    return "no other thread can finish while one is stopped here";
  }

  /** Wraps an interference, and interrupts the stepped thread before its call. */
  record Interrupting(Interference other) implements Interference {
    @Override
    public void prepare() {
      Thread.currentThread().interrupt();
    }

    @Override
    public void play(Trace trace, int turn) {
      other.play(trace, turn);
    }

    @Override
    public Rule blame(Rule apparent) {
      return Rule.INTERRUPTS;
    }
  }
}
