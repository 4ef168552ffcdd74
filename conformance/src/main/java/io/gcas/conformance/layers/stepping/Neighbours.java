package io.gcas.conformance.layers.stepping;

import io.gcas.api.GcasProvider;
import io.gcas.conformance.harness.Fixture;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import java.util.ArrayList;
import java.util.List;

/** Leaves the stopped call's object alone, and makes a call on each of many others. */
final class Neighbours implements Interference {
  /** Object i first makes i % PHASES calls. A prime keeps that out of step with any table. */
  private static final int PHASES = 13;

  private final Kind kind;
  private final List<Fixture> objects = new ArrayList<>();

  Neighbours(GcasProvider provider, Kind kind, int count) {
    this.kind = kind;
    for (int i = 0; i < count; i++) {
      objects.add(new Fixture(provider, kind, (i + 1L) << 32));
      for (int call = 0; call < i % PHASES; call++) {
        objects.get(i).step();
      }
    }
  }

  @Override
  public void play(Trace trace, int turn) {
    trace.remark("a method of each of %,d other objects (%s)".formatted(objects.size(), kind));
    for (Fixture object : objects) {
      object.step();
      trace.beat();
    }
  }

  @Override
  public Rule blame(Rule apparent) {
    return Rule.PROVIDER;
  }

  @Override
  public String describeBlocking() {
    return "no call on another object can finish while a thread is stopped here";
  }
}
