package io.gcas.conformance.cell;

import io.gcas.api.FetchAndIncrement;
import io.gcas.api.LongPair;
import io.gcas.universal.Transition;

/** The one call that a counter has. The model keeps the count in the first word. */
public record Increment() implements Move<FetchAndIncrement> {
  @Override
  public Object makeOn(FetchAndIncrement counter) {
    return counter.getAndIncrement();
  }

  @Override
  public Transition<LongPair, Object> model(LongPair current) {
    return new Transition<>(new LongPair(current.first() + 1, 0), current.first());
  }

  @Override
  public String toString() {
    return "getAndIncrement()";
  }
}
