package io.gcas.universal;

import io.gcas.api.GcasProvider;
import io.gcas.api.KeyedGcas;
import io.gcas.api.internal.Slot;

/**
 * Lends response cells. The paper gives one to each process; lending them keeps their number at the
 * peak concurrency, with no registration. Whoever holds slot i of the borrowers owns cell i.
 */
final class ResponsePool {
  private final Slot<Thread> borrowers = new Slot<>();
  private final Slot<KeyedGcas<Snapshot>> cells = new Slot<>();
  private final GcasProvider provider;

  ResponsePool(GcasProvider provider) {
    this.provider = provider;
  }

  /** Returns a loan, which the caller ends by freeing the slot. */
  Slot<Thread> borrow() {
    Slot<Thread> loan = borrowers.claimUnlessNested(Thread.currentThread());
    if (loan == null) {
      throw new IllegalStateException(
          "An operation updated its own Universal. Operations may run many times and on other"
              + " threads, so return the whole change as one new state.");
    }
    return loan;
  }

  KeyedGcas<Snapshot> cellOf(Slot<Thread> loan) {
    Slot<KeyedGcas<Snapshot>> home = cells.at(loan.index());
    if (home.occupant == null) {
      home.claim(provider.newKeyedCell(0, null));
    }
    return home.occupant;
  }
}
