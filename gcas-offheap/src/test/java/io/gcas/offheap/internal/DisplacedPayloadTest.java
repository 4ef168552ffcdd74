package io.gcas.offheap.internal;

import static io.gcas.api.Comparison.GREATER;
import static io.gcas.api.Comparison.LESS;
import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.Gcas;
import io.gcas.api.KeyedGcas;
import io.gcas.testing.OnSupportedPlatform;
import java.lang.ref.WeakReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

@OnSupportedPlatform
class DisplacedPayloadTest {
  private final OffHeapProvider provider = new OffHeapProvider();

  @Test
  void aKeyedCellKeepsOnlyItsCurrentPayload() {
    KeyedGcas<Object> cell = provider.newKeyedCell(0, null);
    WeakReference<Object> displaced = give(payload -> cell.set(1, payload));
    WeakReference<Object> current = give(payload -> cell.compareAndSet(LESS, 2, 2, payload));
    WeakReference<Object> refused = give(payload -> cell.compareAndSet(GREATER, 2, 3, payload));

    System.gc();

    assertThat(displaced.get()).isNull();
    assertThat(refused.get()).isNull();
    assertThat(current.get()).isNotNull().isSameAs(cell.get().payload());
  }

  @Test
  void aCellKeepsOnlyItsCurrentValue() {
    Gcas<Object> cell = provider.newCell(null);
    WeakReference<Object> displaced = give(cell::set);
    WeakReference<Object> current = give(cell::set);

    System.gc();

    assertThat(displaced.get()).isNull();
    assertThat(current.get()).isNotNull().isSameAs(cell.get());
  }

  private static WeakReference<Object> give(Consumer<Object> writer) {
    Object payload = new Object();
    writer.accept(payload);
    return new WeakReference<>(payload);
  }
}
