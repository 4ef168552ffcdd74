package io.gcas.conformance.examples;

import io.gcas.universal.Transition;
import io.gcas.universal.Universal;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/** A balance that never goes below zero, with a journal of every change in order. */
final class JournaledLedger implements AutoCloseable {
  /** The state carries the change that led to it, since a listener gets only states. */
  record Entry(long number, long change, long balance) {}

  private final Universal<Entry> latest = Universal.of(new Entry(0, 0, 0));
  private final ExecutorService writer = Executors.newSingleThreadExecutor();
  private final CompletableFuture<Void> journaling;

  JournaledLedger(Consumer<Entry> journal) {
    journaling = latest.watchEvery(journal, writer, 1_000_000);
  }

  /** Returns false, and writes no entry, if the balance does not cover the change. */
  boolean post(long change) {
    return latest.apply(
        last -> {
          Entry next = new Entry(last.number() + 1, change, Math.addExact(last.balance(), change));
          return next.balance() < 0 ? new Transition<>(last, false) : new Transition<>(next, true);
        });
  }

  /** Call this once every post has returned. It throws if the journal is not complete. */
  @Override
  public void close() {
    writer.close(); // This waits until the listener has had every state.
    journaling.getNow(null); // This throws if the listener has failed or fallen too far behind.
  }
}
