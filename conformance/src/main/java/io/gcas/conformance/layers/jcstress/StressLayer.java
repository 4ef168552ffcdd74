package io.gcas.conformance.layers.jcstress;

import io.gcas.conformance.harness.Catalog;
import io.gcas.conformance.harness.TestCase.Jvm;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import java.util.EnumSet;
import java.util.List;

/** Says which jcstress test runs on which kinds of object, and for which rule. */
public final class StressLayer {
  private record Use(Rule rule, Class<?> test, List<Kind> kinds) {}

  private static final List<Kind> CELLS = Kind.CELLS;
  private static final List<Kind> ALL_BUT_COUNTER =
      List.copyOf(EnumSet.complementOf(EnumSet.of(Kind.COUNTER)));

  /** The tests in order. Publication is first, while the compiler has seen the fewest paths. */
  private static final List<Use> USES =
      List.of(
          new Use(Rule.PUBLICATION, Ordering.MessageBySwap.class, CELLS),
          new Use(Rule.PUBLICATION, Ordering.MessageByRefusal.class, CELLS),
          new Use(Rule.PUBLICATION, Ordering.MessageBySet.class, ALL_BUT_COUNTER),
          new Use(Rule.NO_TORN_READ, Tearing.TornRead.class, CELLS),
          new Use(Rule.NO_TORN_READ, Tearing.TornWitness.class, CELLS),
          new Use(Rule.NO_STORE_BUFFERING, Ordering.HandshakeBySet.class, ALL_BUT_COUNTER),
          new Use(Rule.NO_STORE_BUFFERING, Ordering.HandshakeBySwap.class, CELLS),
          new Use(Rule.TOTAL_ORDER, Ordering.IndependentReads.class, CELLS));

  /** The JVM for jcstress's launcher, which needs time to start dozens of JVMs for each test. */
  private static final Jvm LAUNCHER = new Jvm("launcher", List::of, 20);

  private StressLayer() {}

  public static void addTo(Catalog tests) {
    for (Kind kind : Kind.values()) {
      Catalog ofKind = tests.in(new Jvm(kind.name(), () -> List.of(Cells.flag(kind)), 1));
      uses(kind)
          .forEach(
              use -> ofKind.add(use.rule, kind, use.test.getSimpleName(), new InProcess(use.test)));
    }
    for (Kind kind : tests.isFull() ? CELLS : List.<Kind>of()) {
      for (Use use : uses(kind)) {
        String name = use.test.getSimpleName() + " (launcher)";
        tests.in(LAUNCHER).add(use.rule, kind, name, new Launcher(use.test));
      }
    }
  }

  private static List<Use> uses(Kind kind) {
    return USES.stream().filter(use -> use.kinds.contains(kind)).toList();
  }
}
