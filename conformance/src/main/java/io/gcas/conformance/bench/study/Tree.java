package io.gcas.conformance.bench.study;

import io.gcas.conformance.bench.jmh.Count;

/**
 * A persistent search tree over a fixed set of keys. An update copies the path to its key and
 * shares all the rest. Since no key is ever added, the tree stays balanced with no rotations.
 */
record Tree(Integer key, Count count, Tree left, Tree right) {
  /** Returns a count of zero for each key from {@code from} to just below {@code to}. */
  static Tree zeros(int from, int to) {
    int middle = (from + to) >>> 1;
    return from == to
        ? null
        : new Tree(middle, new Count(0), zeros(from, middle), zeros(middle + 1, to));
  }

  Count get(Integer wanted) {
    Tree node = this;
    for (int order; (order = wanted.compareTo(node.key)) != 0; ) {
      node = order < 0 ? node.left : node.right;
    }
    return node.count;
  }

  Tree increment(Integer wanted) {
    int order = wanted.compareTo(key);
    return new Tree(
        key,
        order == 0 ? count.next() : count,
        order < 0 ? left.increment(wanted) : left,
        order > 0 ? right.increment(wanted) : right);
  }
}
