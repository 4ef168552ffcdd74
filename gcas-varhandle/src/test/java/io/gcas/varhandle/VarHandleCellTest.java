package io.gcas.varhandle;

import static io.gcas.api.Comparison.LESS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.sun.management.ThreadMXBean;
import io.gcas.api.Gcas;
import io.gcas.api.KeyedGcas;
import io.gcas.api.PairGcas;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What this provider promises beyond the specification, which the conformance kit checks. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class VarHandleCellTest {
  private final VarHandleProvider provider = new VarHandleProvider();
  private final Gcas<Object> cell = provider.newCell("a");
  private final KeyedGcas<String> keyed = provider.newKeyedCell(5, "a");
  private final PairGcas pair = provider.newPairCell(5, 5);

  private void refuseEveryWay() {
    cell.compareAndSet((current, probe) -> false, "a", "b");
    cell.compareAndExchange((current, probe) -> false, "a", "b");
    keyed.compareAndSet(LESS, 5, 6, "b");
    keyed.compareAndExchange(LESS, 5, 6, "b");
    pair.compareFirstAndSet(LESS, 5, 6, 6);
    pair.compareAndSet(LESS, 5, 5, 6, 6);
    pair.compareAndExchange(LESS, 5, 5, 6, 6);
  }

  private List<Object> boxes() {
    return Stream.of(cell, keyed, pair).map(any -> ((VarHandleCell<?>) any).load()).toList();
  }

  @Test
  void aRefusalWritesNothing() {
    List<Object> before = boxes();
    refuseEveryWay();
    assertThat(boxes()).zipSatisfy(before, (now, then) -> assertThat(now).isSameAs(then));
  }

  @Test
  void aRefusalAllocatesNothingEvenBeforeItIsCompiled() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    refuseEveryWay(); // Loads the classes.
    long before = threads.getCurrentThreadAllocatedBytes();
    refuseEveryWay();
    assertThat(threads.getCurrentThreadAllocatedBytes()).isEqualTo(before);
  }

  @Test
  void aHelpedSwapDoesNotKeepTheValueThatItDisplaced() {
    Thread caller = Thread.currentThread();
    BiPredicate<Object, Object> alwaysLoses =
        (current, probe) -> {
          if (Thread.currentThread().equals(caller)) {
            // Once the rival has served this request, it finds "b" and leaves the reply in place.
            CompletableFuture.runAsync(
                    () -> cell.compareAndSet((now, b) -> !now.equals(b), "b", new Object()))
                .join();
          }
          return true;
        };
    WeakReference<Object> displaced =
        new WeakReference<>(cell.compareAndExchange(alwaysLoses, null, "b"));
    System.gc();
    assertThat(cell.get()).isEqualTo("b");
    assertThat(displaced.get()).isNull();
  }

  @Test
  void aComparatorThatWritesItsOwnCellGetsAnException() {
    BiPredicate<Object, Object> meddler =
        (current, probe) -> {
          cell.set(new ArrayList<>(List.of("inner"))); // A new object each time.
          return true;
        };
    assertThatIllegalStateException()
        .isThrownBy(() -> cell.compareAndSet(meddler, null, "outer"))
        .withMessageContaining("its own cell");
    assertThat(cell.compareAndExchange((current, probe) -> true, null, "next"))
        .isEqualTo(List.of("inner"));
  }
}
