package io.gcas.universal;

import io.gcas.api.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * What the fast path must know about other threads. Nearly always both counts are zero, and finding
 * that out is a read of one cache line that nobody writes.
 */
final class Traffic {
  private static final VarHandle ANNOUNCERS = field("announcers");
  private static final VarHandle WATCHERS = field("watchers");
  private static final VarHandle WRITES = field("writes");

  /** The threads that are running Algorithm 1. While it is zero, nobody needs help. */
  private volatile int announcers;

  /** The threads that are measuring the pace of the fast path. */
  private volatile int watchers;

  /** Counts only while watched. Races may lose a count, which at worst ends a wait early. */
  private volatile int writes;

  private static VarHandle field(String name) {
    return Handles.field(MethodHandles.lookup(), name, int.class);
  }

  boolean hasAnnouncers() {
    return announcers != 0;
  }

  void addAnnouncers(int delta) {
    ANNOUNCERS.getAndAdd(this, delta);
  }

  void addWatchers(int delta) {
    WATCHERS.getAndAdd(this, delta);
  }

  void noteWrite() {
    if (watchers != 0) {
      WRITES.setOpaque(this, writes + 1);
    }
  }

  int writes() {
    return writes;
  }
}
