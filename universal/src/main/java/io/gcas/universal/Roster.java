package io.gcas.universal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A set of waiters or listeners that an updater can walk in a bounded number of steps, since
 * newcomers are added behind its back.
 *
 * <p>A member that leaves only <i>marks</i> its node, by clearing {@link Node#member}, and whoever
 * passes marked nodes unlinks them. The roster is swept when half its members have left, so n
 * members take O(n) steps and space.
 */
final class Roster<T> {
  /** One member's place, which is used once. */
  static final class Node<T> {
    private static final VarHandle OLDER =
        Handles.field(MethodHandles.lookup(), "older", Node.class);

    /** The member, or null once it has left. */
    volatile T member;

    /** The next node down. Except in the head, it changes only to skip marked nodes. */
    private volatile Node<T> older;

    Node(T member) {
      this.member = member;
    }

    /** Returns the next node that is not marked, or null, and unlinks those before it. */
    Node<T> next() {
      Node<T> first = older;
      Node<T> next = first;
      while (next != null && next.member == null) {
        next = next.older;
      }
      if (next != first) {
        OLDER.compareAndSet(this, first, next);
      }
      return next;
    }
  }

  private final Node<T> head = new Node<>(null);

  /** How many more members may leave before a sweep. A race here only delays the sweep. */
  private volatile int untilSweep;

  void add(Node<T> node) {
    Node<T> newest;
    do {
      newest = head.older;
      node.older = newest;
    } while (!Node.OLDER.compareAndSet(head, newest, node));
  }

  /** Returns the newest node that is not marked, or null. It may be marked at any time after. */
  Node<T> newest() {
    return head.next();
  }

  /** Notes that a member has marked its node. The last one to leave always sweeps. */
  void countLeaver() {
    int left = untilSweep - 1;
    untilSweep = left >= 0 && newest() != null ? left : sweep() / 2;
  }

  private int sweep() {
    int members = 0;
    for (Node<T> node = newest(); node != null; node = node.next()) {
      members++;
    }
    return members;
  }
}
