package io.gcas.model;

import java.util.function.IntConsumer;

/** What every core does to one shared object, over and over. */
public enum Workload {
  /** Increments a record in a Universal. */
  UNIVERSAL,
  /** The same, but a helper skips the work, as if the owner had only been descheduled. */
  STALLING,
  /** The same as UNIVERSAL, but each slow increment comes from a new thread. */
  NEW_THREADS,
  /** The same as UNIVERSAL, but a thread often loses its processor while it spins. */
  PREEMPTED,
  /** Increments a record in an AtomicReference. */
  CAS_LOOP,
  /** Sets a Gcas cell, so that every call has to write. */
  CELL_SET,
  /** Updates a batched CopyOnWrite whose copy takes 40 microseconds. */
  COPY_ON_WRITE;

  /** Makes the shared object from one build of the library. */
  public interface Factory {
    /** Returns one update of a new object, given the nanoseconds that an increment computes. */
    IntConsumer create(Workload workload);
  }
}
