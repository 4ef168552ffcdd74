package io.gcas.conformance.examples;

import static io.gcas.api.Comparison.GREATER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gcas.api.GcasProviders;
import io.gcas.api.Keyed;
import io.gcas.api.KeyedGcas;
import io.gcas.api.PairGcas;
import io.gcas.conformance.check.CheckOptions;
import io.gcas.conformance.check.CheckResult;
import io.gcas.conformance.check.Checker;
import io.gcas.conformance.check.Scope;
import io.gcas.conformance.faulty.SoundProvider;
import io.gcas.conformance.fork.Subject;
import io.gcas.conformance.harness.Verdict;
import io.gcas.conformance.model.Kind;
import io.gcas.testing.Slow;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OrderedKeyedCellTest {
  @Test
  void theSwapOfLine7IsOneExchangeByOrder() {
    List<String> calls = new ArrayList<>();
    PairGcas real = GcasProviders.named("varhandle").newPairCell(0, 0);
    InvocationHandler spy =
        (proxy, method, args) -> {
          calls.add(method.getName() + (args == null ? "" : " " + args[0]));
          return method.invoke(real, args);
        };
    Class<?>[] types = {PairGcas.class};
    PairGcas pair = (PairGcas) Proxy.newProxyInstance(getClass().getClassLoader(), types, spy);
    KeyedGcas<String> cell = new OrderedKeyedCell<>(pair, 9, "later");
    calls.clear();

    assertThat(cell.compareAndSet(GREATER, 5, 5, "earlier")).isTrue();

    assertThat(calls).containsExactly("first", "compareAndExchange GREATER");
    assertThat(cell.get()).isEqualTo(new Keyed<>(5, "earlier"));
  }

  @Test
  @Slow
  void passesEveryLayer(@TempDir Path folder) throws Exception {
    assumeTrue(new OrderedProvider().unavailableReason().isEmpty(), "libatomic is not installed");
    List<Path> path = List.of(SoundProvider.register(folder, OrderedProvider.class));
    Scope keyed = new Scope(Set.of(), Set.of(), Set.of(Kind.KEYED));

    CheckResult result =
        Checker.check(
            new Subject("ordered", path, List.of()),
            new CheckOptions(false, 1, keyed, true, folder),
            (test, share) -> {});

    assertThat(result.verdict()).as("%s", result.tests(Verdict.FAILED)).isEqualTo(Verdict.PASSED);
  }
}
