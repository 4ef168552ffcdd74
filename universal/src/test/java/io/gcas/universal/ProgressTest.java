package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.Gcas;
import io.gcas.api.GcasProvider;
import io.gcas.api.GcasProviders;
import io.gcas.api.KeyedGcas;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import io.gcas.api.spi.PairBasedProvider;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProgressTest {
  /** Takes each kind of cell from the provider of that name. */
  private record Mixture(String general, String keyed) implements GcasProvider {
    @Override
    public String name() {
      return "mixture";
    }

    @Override
    public <T> Gcas<T> newCell(T initial) {
      return GcasProviders.named(general).newCell(initial);
    }

    @Override
    public <T> KeyedGcas<T> newKeyedCell(long key, T payload) {
      return GcasProviders.named(keyed).newKeyedCell(key, payload);
    }

    @Override
    public PairGcas newPairCell(long first, long second) {
      throw new AssertionError("The construction has no use for a pair");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "varhandle, varhandle, WAIT_FREE",
    "varhandle, locking, BLOCKING",
    "locking, varhandle, BLOCKING"
  })
  void isThatOfTheWeakestCell(String general, String keyed, Progress expected) {
    assertThat(Universal.of(0, new Mixture(general, keyed)).progress()).isEqualTo(expected);
  }

  /** The pairs of such a provider may be in native memory, where making one can block or throw. */
  @Test
  void takesNoPairFromAProviderThatDerivesItsCells() {
    AtomicInteger pairs = new AtomicInteger();
    GcasProvider provider =
        new PairBasedProvider() {
          @Override
          public String name() {
            return "counting";
          }

          @Override
          public PairGcas newPairCell(long first, long second) {
            pairs.incrementAndGet();
            return GcasProviders.named("locking").newPairCell(first, second);
          }
        };
    Universal<Integer> object = Universal.of(0, provider);
    pairs.set(0);

    assertThat(object.progress()).isEqualTo(Progress.BLOCKING);
    assertThat(pairs).hasValue(0);
  }
}
