package io.gcas.offheap.internal;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.gcas.testing.OnSupportedPlatform;
import java.lang.foreign.Arena;
import org.junit.jupiter.api.Test;

@OnSupportedPlatform
class SegmentPairTest {
  /** A race seldom hits this window, so the test takes an operation's steps itself. */
  @Test
  void closingBetweenTheLoadsAndTheNativeCallStopsTheCall() {
    Arena arena = Arena.ofShared();
    NativePair cell = (NativePair) SegmentPair.attach(arena.allocate(16, 16), 0);
    long first = cell.first();
    long second = cell.second();

    arena.close();

    assertThatIllegalStateException().isThrownBy(() -> cell.callHolds(first, second));
    assertThatIllegalStateException().isThrownBy(() -> cell.callSwap(first, second, 1, 1));
  }
}
