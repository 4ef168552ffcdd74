package io.gcas.conformance.layers.stepping;

import io.gcas.api.GcasProvider;
import io.gcas.api.LongPair;
import io.gcas.conformance.harness.Fixture;
import io.gcas.conformance.harness.Garbage;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import java.util.ArrayList;
import java.util.List;

/** Collects garbage, and then makes objects that take over whatever was freed. */
final class Reclaiming implements Interference {
  /** How many objects are made and dropped after the tested one: a page of 16-byte cells. */
  private static final int FILLERS = 256;

  private final GcasProvider provider;
  private final Kind kind;
  private final List<Fixture> padding = new ArrayList<>();
  private final List<Fixture> reusers = new ArrayList<>();

  /** How many dropped objects a provider's pool could hold, and so how many new ones to make. */
  private int dropped;

  /** Makes and keeps one object for each that was dropped earlier, so any pool starts empty. */
  Reclaiming(GcasProvider provider, Kind kind, long earlier) throws InterruptedException {
    this.provider = provider;
    this.kind = kind;
    Garbage.collect();
    while (padding.size() < earlier) {
      padding.add(new Fixture(provider, kind, 0));
    }
  }

  @Override
  public void prepare() {
    for (int i = 0; i < FILLERS; i++) {
      kind.newObject(provider, new LongPair(i, i));
    }
    reusers.clear();
    dropped += FILLERS + 1;
  }

  @Override
  public void atStop() throws InterruptedException {
    Garbage.collect();
  }

  @Override
  public void play(Trace trace, int turn) {
    trace.remark("System.gc(), and then made %,d new objects".formatted(dropped));
    while (reusers.size() < dropped) {
      reusers.add(new Fixture(provider, kind, (reusers.size() + 1L) << 32));
      trace.beat();
    }
  }

  @Override
  public void verify() {
    reusers.forEach(Fixture::verify);
  }

  @Override
  public boolean wantsALastCall() {
    return true;
  }

  @Override
  public Rule blame(Rule apparent) {
    return Rule.LIFETIME;
  }
}
