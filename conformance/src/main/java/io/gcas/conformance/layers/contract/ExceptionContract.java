package io.gcas.conformance.layers.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.gcas.api.Gcas;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.conformance.harness.Catalog;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.harness.Worker;
import io.gcas.conformance.model.Call;
import io.gcas.conformance.model.Call.Method;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import io.gcas.conformance.model.Throwables;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Tests comparators that are null, that throw, or that call their own cell. */
final class ExceptionContract {
  private ExceptionContract() {}

  static void addTo(Catalog tests) {
    tests.add(Rule.NULL_COMPARISON, Kind.GCAS, "no comparator", ExceptionContract::nullComparator);
    tests.add(
        Rule.NULL_COMPARISON,
        List.of(Kind.KEYED, Kind.PAIR),
        "no comparison",
        ExceptionContract::nullComparison);
    tests.add(
        Rule.THROWING_COMPARATOR, Kind.GCAS, "a comparator throws", ExceptionContract::throwing);
    tests.add(
        Rule.REENTRANT_COMPARATOR,
        Kind.GCAS,
        "a comparator writes its cell",
        ExceptionContract::reentrant);
  }

  /** Returns an unchecked exception, an error, and a checked one, as other languages throw. */
  static List<Throwable> throwables() {
    return List.of(new ArithmeticException(), new StackOverflowError(), new IOException());
  }

  private static void nullComparator(Context context) throws InterruptedException {
    Gcas<String> cell = context.provider().newCell("kept");
    assertRefused("compareAndSet", () -> cell.compareAndSet(null, "kept", "lost"));
    assertRefused("compareAndExchange", () -> cell.compareAndExchange(null, "kept", "lost"));
    assertThat(cell.get()).as("the value afterwards").isEqualTo("kept");
    assertNoLockIsHeld(() -> cell.set("next"));
  }

  private static void nullComparison(Context context) throws InterruptedException {
    Kind kind = context.kind();
    LongPair kept = new LongPair(1, 1);
    PairGcas cell = kind.newCell(context.provider(), kept);
    for (Method method : kind.swaps()) {
      for (long probe = 0; probe <= 2; probe++) {
        Call call = new Call(kind, method, null, new LongPair(probe, 1), new LongPair(9, 9));
        assertRefused(call.toString(), () -> call.makeOn(cell));
        assertThat(cell.get()).as("the value after %s", call).isEqualTo(kept);
      }
    }
    assertNoLockIsHeld(() -> cell.set(2, 2));
  }

  private static void assertNoLockIsHeld(Worker.Job write) throws InterruptedException {
    Worker writer = Worker.run("next writer", write);
    assertThat(writer.isStuck()).as("whether the next writer is stuck").isFalse();
    writer.join();
  }

  private static void assertRefused(String call, ThrowingCallable code) {
    assertThat(catchThrowable(code))
        .as("what %s threw", call)
        .isInstanceOf(NullPointerException.class);
  }

  private static void throwing(Context context) throws InterruptedException {
    for (Throwable thrown : throwables()) {
      BiPredicate<String, String> comparator =
          (current, probe) -> {
            throw Throwables.rethrow(thrown);
          };
      Gcas<String> cell = context.provider().newCell("kept");
      assertThat(catchThrowable(() -> cell.compareAndSet(comparator, "", "lost")))
          .as("what compareAndSet threw")
          .isSameAs(thrown);
      assertThat(catchThrowable(() -> cell.compareAndExchange(comparator, "", "lost")))
          .as("what compareAndExchange threw")
          .isSameAs(thrown);
      assertThat(cell.get()).as("the value afterwards").isEqualTo("kept");

      assertNoLockIsHeld(() -> cell.set("next"));
      assertThat(cell.get()).as("the value that it wrote").isEqualTo("next");
    }
  }

  private static void reentrant(Context context) {
    Gcas<String> cell = context.provider().newCell("initial");
    AtomicBoolean called = new AtomicBoolean();
    BiPredicate<String, String> writesOnce =
        (current, probe) -> {
          if (!called.getAndSet(true)) {
            cell.set("inner");
          }
          return current.equals(probe);
        };
    Throwable thrown = catchThrowable(() -> cell.compareAndSet(writesOnce, "initial", "outer"));
    if (thrown != null) {
      assertThat(thrown).as("what the inner set threw").isInstanceOf(IllegalStateException.class);
      assertThat(cell.get()).as("the value after a refused inner set").isEqualTo("initial");
    } else {
      // Whichever call came first, the set's value is last: the swap can only replace "initial".
      assertThat(cell.get()).as("the value after an inner set that returned").isEqualTo("inner");
    }
    context.note(thrown != null ? "the inner call is refused" : "the inner call takes effect");
  }
}
