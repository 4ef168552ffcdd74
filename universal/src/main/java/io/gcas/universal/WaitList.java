package io.gcas.universal;

import io.gcas.universal.Roster.Node;
import java.util.concurrent.locks.LockSupport;

/**
 * The threads that sleep until one {@link Snapshot} is replaced, and the way in which they are
 * woken.
 *
 * <p>An updater must do bounded work, so it wakes only the newest two platform threads and the
 * newest two virtual ones. Every waiter that then leaves passes the wake-up on to its own kind. Two
 * are woken so that it does not matter if one of them gets no processor. The kinds are kept apart
 * because virtual threads can all lack a carrier at once, and because they pass the wake-up on
 * differently:
 *
 * <ul>
 *   <li>A platform thread wakes all that are left. If each woke only the next, every waiter would
 *       add a time slice to the delay.
 *   <li>A virtual thread wakes the newest two again. Such a chain costs no time slices, and waking
 *       them all would put a crowd ahead of the threads that have work to do.
 * </ul>
 *
 * <p>No wake-up is lost, because each side writes before it reads. An updater ends the snapshot and
 * then reads the list. A waiter joins or leaves the list, and then looks whether the snapshot has
 * ended. So a waiter that joins is either woken or does not sleep, and one that leaves is either
 * skipped or passes the wake-up on.
 */
final class WaitList {
  private final Roster<Thread> platformThreads = new Roster<>();
  private final Roster<Thread> virtualThreads = new Roster<>();

  /** Returns the roster that the current thread joins and leaves. */
  Roster<Thread> ofMyKind() {
    return Spin.isVirtual(Thread.currentThread()) ? virtualThreads : platformThreads;
  }

  boolean isEmpty() {
    return platformThreads.newest() == null && virtualThreads.newest() == null;
  }

  /** Starts the wake-up. The snapshot has ended. */
  void wakeSome() {
    wakeTwo(platformThreads);
    wakeTwo(virtualThreads);
  }

  /** Continues the wake-up for a waiter that has marked its node. The snapshot has ended. */
  void passOn() {
    Roster<Thread> kind = ofMyKind();
    if (kind == virtualThreads) {
      wakeTwo(kind);
    } else {
      for (Node<Thread> node = kind.newest(); node != null; node = kind.newest()) {
        LockSupport.unpark(node.member);
        node.member = null; // This comes second, in case the current thread stops in between.
      }
    }
  }

  private static void wakeTwo(Roster<Thread> kind) {
    Node<Thread> first = kind.newest();
    // Both are found first, because a woken waiter may mark all the nodes, which is slow to skip.
    Node<Thread> second = first != null ? first.next() : null;
    if (first != null) {
      LockSupport.unpark(first.member);
    }
    if (second != null) {
      LockSupport.unpark(second.member);
    }
  }
}
