package io.gcas.universal;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * The states that one listener of {@code watchEvery} has yet to get. They form a chain of numbered
 * links, of which the current {@link Snapshot} holds the newest. A link is installed together with
 * its state, so the chain has the order of the updates and needs no swap of its own.
 *
 * <p>Links point to older ones, and the listener cuts off those that it has taken. If they pointed
 * forwards, one dead link in the old generation would keep all later ones from being collected.
 */
final class Backlog {
  static final class Link {
    private final Backlog of;
    private final long number;

    /** The highest number that was within the limit, when an updater last looked. */
    private final long allowed;

    private final Object state;
    private volatile Link older;

    private Link(Backlog of, Link older, Object state) {
      this.of = of;
      this.number = older != null ? older.number + 1 : 0;
      this.allowed = older != null && number <= older.allowed ? older.allowed : of.allowed();
      this.state = state;
      this.older = older;
    }

    Object box() {
      return Snapshot.boxFor(state);
    }
  }

  /** The middle of an array of 128 bytes, which is on a cache line that updaters do not read. */
  private static final int PADDED = 8;

  private final int limit;
  private final AtomicLongArray taken = new AtomicLongArray(2 * PADDED);

  /** Ends the subscription, or is null once this backlog is closed. */
  private volatile Runnable onOverflow;

  /** Where among a snapshot's links this backlog's was last found. It is only a hint. */
  private volatile int place = Integer.MAX_VALUE;

  Backlog(int limit, Runnable onOverflow) {
    this.limit = limit;
    this.onOverflow = onOverflow;
    taken.set(PADDED, -1);
  }

  /** Returns the links of the open backlogs, which may be null, and the first link of this one. */
  Link[] addTo(Link[] links, Object state) {
    Link[] open = links != null ? extend(links, links[0].state) : null;
    Link[] all = open != null ? Arrays.copyOf(open, open.length + 1) : new Link[1];
    all[all.length - 1] = new Link(this, null, state);
    return all;
  }

  /** Returns the links of the open backlogs after an update, or null if all are closed. */
  static Link[] extend(Link[] links, Object state) {
    Link[] next = new Link[links.length];
    int open = 0;
    for (Link link : links) {
      if (link.of.onOverflow != null) {
        next[open++] = link.state == state ? link : new Link(link.of, link, state);
      }
    }
    return open == next.length ? next : open > 0 ? Arrays.copyOf(next, open) : null;
  }

  /** Ends the subscriptions that are too far behind the state in a box. */
  static void enforceLimits(Object box) {
    Link[] links = Snapshot.linksIn(box);
    for (int i = 0; links != null && i < links.length; i++) {
      Link link = links[i];
      Runnable end =
          link.number > link.allowed && link.number > link.of.allowed() ? link.of.onOverflow : null;
      if (end != null) {
        end.run();
      }
    }
  }

  boolean isBehind(Object box) {
    Link newest = newestIn(box);
    return newest != null && newest.number > taken();
  }

  /**
   * Returns the oldest links that are not taken yet. If this is closed meanwhile, some are null.
   */
  Link[] oldest(Object box, int most) {
    Link newest = newestIn(box);
    long first = taken() + 1;
    Link[] links = new Link[newest != null ? (int) Math.min(newest.number + 1 - first, most) : 0];
    for (Link link = newest; link != null && link.number >= first; link = link.older) {
      if (link.number - first < links.length) {
        links[(int) (link.number - first)] = link;
      }
    }
    return links;
  }

  void take(Link link) {
    taken.lazySet(PADDED, link.number);
    link.older = null;
  }

  /** Drops the states. The next update drops the last link. */
  void close(Object box) {
    onOverflow = null;
    Link newest = newestIn(box);
    if (newest != null) {
      newest.older = null;
    }
  }

  /** Returns the highest number that is within the limit now. */
  private long allowed() {
    return Math.max(taken(), 0) + limit;
  }

  private long taken() {
    return taken.get(PADDED);
  }

  /**
   * Searches downwards from the last place found, since links move only when others are dropped.
   */
  private Link newestIn(Object box) {
    Link[] links = Snapshot.linksIn(box);
    int start = place;
    for (int i = 0; links != null && i < links.length; i++) {
      int at = Math.floorMod(Math.min(start, links.length - 1) - i, links.length);
      if (links[at].of == this) {
        if (at != start) {
          place = at;
        }
        return links[at];
      }
    }
    return null;
  }
}
