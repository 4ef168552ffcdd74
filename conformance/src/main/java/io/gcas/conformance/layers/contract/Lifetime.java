package io.gcas.conformance.layers.contract;

import io.gcas.conformance.harness.Context;
import io.gcas.conformance.harness.Fixture;
import io.gcas.conformance.harness.Garbage;
import io.gcas.conformance.harness.Worker;
import io.gcas.conformance.model.Kind;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Tests that objects outlive their neighbours and the thread that made them. After each garbage
 * collection, new objects and native buffers are likely to reuse whatever was freed.
 */
final class Lifetime {

  /** The objects of each kind that a round makes: more than the 256 cells that fit a page. */
  private static final int BATCH = 400;

  /** The number of collections. A cleaner may run a collection late, and reuse shows later. */
  private static final int COLLECTIONS = 3;

  private Lifetime() {}

  static void run(Context context) throws InterruptedException {
    Independence.requireRightAtFirst(context);
    SplittableRandom random = context.random();
    List<Fixture> kept = new ArrayList<>();
    List<ByteBuffer> scribbles = new ArrayList<>();
    for (int round = 0; round <= COLLECTIONS; round++) {
      // Some rounds keep only two objects of a batch, so that whole blocks of memory look unused.
      int keepOneIn = round % 2 == 0 ? 8 : BATCH / 2;
      Worker.run("maker", () -> makeBatch(context, random, keepOneIn, kept)).join();
      for (int size = 8; size <= 1 << 16; size *= 2) {
        for (int i = 0; i < 16; i++) {
          scribbles.add(ByteBuffer.allocateDirect(size).putLong(-1));
        }
      }
      for (Fixture object : kept) {
        try {
          object.verify();
          object.step();
        } catch (AssertionError wrong) {
          throw new AssertionError("after " + round + " collections, " + wrong.getMessage(), wrong);
        }
      }
      Garbage.collect();
    }
    context.note("%d objects, beside %d buffers", kept.size(), scribbles.size());
  }

  private static void makeBatch(
      Context context, SplittableRandom random, int keepOneIn, List<Fixture> kept) {
    for (Kind kind : context.kinds()) {
      for (int i = 0; i < BATCH; i++) {
        Fixture object = new Fixture(context.provider(), kind, random.nextInt(1, 1 << 30));
        if (i % keepOneIn == keepOneIn / 2) {
          kept.add(object);
        }
      }
    }
  }
}
