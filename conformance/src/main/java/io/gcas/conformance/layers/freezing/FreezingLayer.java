package io.gcas.conformance.layers.freezing;

import io.gcas.api.Progress;
import io.gcas.conformance.harness.Action;
import io.gcas.conformance.harness.Catalog;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.harness.Fixture;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import java.util.ArrayList;
import java.util.List;

/** The tests that freeze a thread inside a call, and require another thread to finish. */
public final class FreezingLayer {
  /** How many other objects the adversary uses: enough to hit each of libatomic's 64 locks. */
  private static final int NEIGHBOURS = 256;

  private FreezingLayer() {}

  public static void addTo(Catalog tests) {
    String what = "a frozen thread holds up no ";
    tests.fatal().add(Rule.LOCK_FREEDOM, Kind.PRIMITIVES, what + "other", c -> freeze(c, 0));
    tests
        .fatal()
        .add(Rule.HIDDEN_PROGRESS, Kind.PRIMITIVES, what + "object", c -> freeze(c, NEIGHBOURS));
  }

  private static void freeze(Context context, int neighbours) throws InterruptedException {
    Progress declared = context.requireProgress(Progress.LOCK_FREE);
    List<Action> frozen = Action.everyMethod(context.provider(), context.kind());
    List<Action> others = new ArrayList<>(frozen);
    for (int i = 0; i < neighbours; i++) {
      Fixture neighbour = new Fixture(context.provider(), context.kind(), i);
      others.add(new Action("a call on another object", neighbour::step));
    }
    new Freezer(frozen, others).judge(context, declared);
  }
}
