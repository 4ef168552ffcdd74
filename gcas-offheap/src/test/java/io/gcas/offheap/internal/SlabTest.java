package io.gcas.offheap.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.LongPair;
import io.gcas.testing.OnSupportedPlatform;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

@OnSupportedPlatform
class SlabTest {
  private final OffHeapProvider provider = new OffHeapProvider();

  @Test
  void cellsMadeByRacingThreadsEachHaveACacheLineAndTheirOwnValue() {
    List<SlabPair> cells;
    AtomicInteger making = new AtomicInteger();
    AtomicInteger mostAtOnce = new AtomicInteger();
    do {
      cells =
          LongStream.range(0, 50_000)
              .parallel()
              .mapToObj(
                  i -> {
                    mostAtOnce.accumulateAndGet(making.incrementAndGet(), Math::max);
                    SlabPair cell = (SlabPair) provider.newPairCell(i, ~i);
                    making.decrementAndGet();
                    return cell;
                  })
              .toList();
    } while (mostAtOnce.get() < 2);

    assertThat(cells.stream().filter(cell -> cell.address() % 64 != 0)).isEmpty();
    assertThat(cells.stream().mapToLong(SlabPair::address).distinct().count()).isEqualTo(50_000);
    for (int i = 0; i < cells.size(); i++) {
      assertThat(cells.get(i).get()).isEqualTo(new LongPair(i, ~i));
    }
  }
}
