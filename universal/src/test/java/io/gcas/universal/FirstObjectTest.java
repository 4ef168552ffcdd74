package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.FetchAndIncrement;
import io.gcas.api.Gcas;
import io.gcas.api.GcasProvider;
import io.gcas.api.GcasProviders;
import io.gcas.api.KeyedGcas;
import io.gcas.api.PairGcas;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the making of an object asks of its provider. */
class FirstObjectTest {
  private final List<String> requests = new ArrayList<>();

  private final class Recording implements GcasProvider {
    private final GcasProvider real = GcasProviders.named("varhandle");

    @Override
    public String name() {
      return "recording";
    }

    @Override
    public <T> Gcas<T> newCell(T initial) {
      requests.add("cell " + initial);
      return real.newCell(initial);
    }

    @Override
    public <T> KeyedGcas<T> newKeyedCell(long key, T payload) {
      requests.add("keyed cell");
      return real.newKeyedCell(key, payload);
    }

    @Override
    public PairGcas newPairCell(long first, long second) {
      throw new AssertionError("The construction has no use for a pair");
    }

    @Override
    public FetchAndIncrement newCounter(long initial) {
      requests.add("counter");
      return () -> {
        throw new AssertionError("Nothing has been announced");
      };
    }
  }

  @Test
  void theFirstObjectLoadsTheOtherKindsAndRunsNoUpdate() {
    Universal.of("first", new Recording());
    Universal.of("second", new Recording());

    assertThat(requests).containsExactly("counter", "keyed cell", "cell first", "cell second");
  }
}
