package io.gcas.model;

/** What every core does to one shared object, over and over. */
public enum Workload {
  /** Increments a record in a Universal. */
  UNIVERSAL,
  /** The same, on virtual threads. */
  VIRTUAL,
  /** The same, where the first core is inside a static initializer. */
  INITIALIZER,
  /** The same as UNIVERSAL, but the third run of a slow update stalls for 50 ms. */
  STALLING,
  /** The same as UNIVERSAL, but each core except the first needs 50 ms to come out of a sleep. */
  SLOW_TO_WAKE,
  /** The same as UNIVERSAL, but the first core gives up after 1 ms. */
  LIMITED,
  /**
   * The first core updates one object. The second does too, and in its updates it updates another,
   * which the remaining cores use.
   */
  NESTED,
  /** Two cores hand a turn back and forth. The first turn is so slow that the other core sleeps. */
  TURNS,
  /** Increments a record in an AtomicReference. */
  CAS_LOOP,
  /** Sets a Gcas cell, so that every call has to write. */
  CELL_SET,
  /** Updates a batched CopyOnWrite whose copy takes 40 microseconds. */
  COPY_ON_WRITE;

  /** One update of the shared object. */
  public interface Update {
    /** Takes the number of the core, and the nanoseconds that an increment computes. */
    void make(int core, int work) throws InterruptedException;
  }

  /** Makes the shared object from one build of the library. */
  public interface Factory {
    Update create(Workload workload);
  }
}
