package io.gcas.conformance.layers.scale;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.Comparison;
import io.gcas.api.LongPair;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.model.Call;
import io.gcas.conformance.model.Call.Method;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.TestObject;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** One object of each kind that many threads add to, and a count of the successful additions. */
final class SharedCounts {
  private record Count(Kind kind, TestObject object, AtomicLong added) {}

  private final List<Count> counts = new ArrayList<>();

  SharedCounts(Context context) {
    for (Kind kind : context.kinds()) {
      TestObject object = kind.newObject(context.provider(), new LongPair(0, 0));
      counts.add(new Count(kind, object, new AtomicLong()));
    }
  }

  /** Tries once to add one to each object. For a counter, the read itself is the addition. */
  void add() {
    for (Count count : counts) {
      if (!(count.object.answer(Call.read(count.kind)) instanceof LongPair seen)
          || count.object.answer(increment(count.kind, seen)).equals(true)) {
        count.added.incrementAndGet();
      }
    }
  }

  private static Call increment(Kind kind, LongPair seen) {
    LongPair next = new LongPair(seen.first() + 1, seen.first() + 1);
    return new Call(kind, Method.COMPARE_AND_SET, Comparison.EQUAL, seen, next);
  }

  /** Fails if an addition was lost or repeated. All threads must have ended. */
  void verify() {
    for (Count count : counts) {
      Call read = Call.read(count.kind);
      long added = count.added.get();
      assertThat(count.object.answer(read))
          .as("a shared %s, after %s increments", count.kind, added)
          .isEqualTo(read.model(new LongPair(added, added)).response());
    }
  }
}
