package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gcas.api.Gcas;
import io.gcas.api.GcasProviders;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** No result depends on what kind of thread helps, in a Universal or in a cell. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class UnlikeThreadsTest {
  /** The JVM raises this to the least that it allows. */
  private static final long SMALL_STACK = 1;

  private final Universal<Object> object = Universal.of(new Object());
  private final Gcas<Object> cell = GcasProviders.named("varhandle").newCell(new Object());
  private final boolean inACell;

  UnlikeThreadsTest(boolean inACell) {
    this.inACell = inACell;
  }

  /** Writes a new value, and runs a callback for each try. */
  private void write(BooleanSupplier callback) {
    if (inACell) {
      cell.compareAndSet((current, probe) -> callback.getAsBoolean(), null, new Object());
    } else {
      object.updateAndGet(current -> callback.getAsBoolean() ? new Object() : current);
    }
  }

  private static final class Twin extends Thread {
    Twin(Runnable task) {
      super(task);
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Twin;
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  @Test
  void threadsThatAreEqualAreNotTheSame() throws Exception {
    FutureTask<Rival> victim =
        new FutureTask<>(
            () -> {
              Rival rival = new Rival(Twin::new, () -> write(() -> true));
              write(rival::overtakes);
              return rival;
            });
    new Twin(victim).start();
    assertThat(victim.get().trouble).isNull();
  }

  @Test
  void aRunawayRecursionFailsItsCallerAndNotAHelperWithASmallStack() {
    AtomicInteger helped = new AtomicInteger();
    Rival rival =
        new Rival(task -> new Thread(null, task, "small", SMALL_STACK), () -> write(() -> true));
    // The caller's own runs end until a helper has had its turn.
    BooleanSupplier runaway =
        () -> (helped.get() == 0 && rival.overtakes()) || overflow(helped.incrementAndGet()) > 0;

    assertThatThrownBy(() -> write(runaway)).isInstanceOf(StackOverflowError.class);
    assertThat(rival.trouble).isNull();
  }

  @Test
  void aCallbackThatOverflowsOnlyItsHelpersSucceeds() {
    AtomicInteger overflows = new AtomicInteger();
    Rival rival = new Rival(() -> write(() -> true));
    write(
        () ->
            overflows.get() >= 5 || rival.overtakes() || overflow(overflows.incrementAndGet()) > 0);
    assertThat(overflows).hasValue(5);
    assertThat(rival.trouble).isNull();
  }

  @SuppressWarnings("InfiniteRecursion")
  private static int overflow(int n) {
    return overflow(n) + 1;
  }
}
