package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.gcas.testing.Child;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** Strict mode refuses an update from inside an operation, unless it is harmless to repeat. */
class StrictNestingTest {
  private static final Universal<Integer> OUTER = Universal.of(0);
  private static final Universal<Integer> INNER = Universal.of(0);
  private static final CopyOnWrite<List<Integer>> LIST =
      Universal.copyOnWrite(List.of(), ArrayList::new);

  private static final class Plugin {
    static final int ID = INNER.updateAndGet(n -> n + 1);
  }

  @Test
  void anOperationMayUpdateNoSharedObject() {
    List<String> flags = List.of("-Dgcas.strict=true");
    assertThat(Child.run(Child.java(flags, StrictNestingTest.class)).succeeded()).contains("done");
  }

  public static void main(String[] arguments) {
    assertRefused(() -> OUTER.updateAndGet(n -> INNER.updateAndGet(m -> m + 1)));
    assertRefused(() -> OUTER.updateAndGet(n -> OUTER.getAndSet(7)));
    assertRefused(() -> OUTER.updateAndGet(n -> LIST.update(list -> list.add(n)) ? 1 : 2));
    assertRefused(() -> LIST.mutate(list -> INNER.set(7)));
    Thread caller = Thread.currentThread();
    assertRefused(
        () -> OUTER.updateAndGet(n -> caller == Thread.currentThread() ? 1 : INNER.getAndSet(7)));
    assertThat(OUTER + " " + INNER + " " + LIST).isEqualTo("0 0 []");

    assertThat(OUTER.updateAndGet(n -> INNER.get() + 5)).as("a read").isEqualTo(5);
    assertThat(OUTER.updateAndGet(n -> Universal.of(n).updateAndGet(m -> m + 1)))
        .as("an update of an object that the run has made")
        .isEqualTo(6);
    assertThat(OUTER.updateAndGet(n -> Plugin.ID)).as("an initializer's update").isEqualTo(1);

    assertThat(OUTER.watch(INNER::set, Runnable::run)).isNotDone();
    OUTER.set(9);
    assertThat(INNER.get()).as("a listener's update").isEqualTo(9);
    System.out.println("done");
  }

  private static void assertRefused(ThrowingCallable update) {
    assertThatIllegalStateException()
        .isThrownBy(update)
        .withMessageContainingAll("An operation updated", "one state for both");
  }
}
