package io.gcas.universal;

import java.util.function.Function;

/**
 * An operation that remembers its latest run, and does not run again on the same state. A swap can
 * lose although the state has stayed, because a waiter has wrapped it in a {@link Snapshot}.
 */
final class Memo<S, R> implements Function<S, Transition<S, R>> {
  record Run<S, R>(S before, Transition<S, R> result) {}

  final Function<? super S, Transition<S, R>> function;
  private volatile Run<S, R> latest;

  Memo(Function<? super S, Transition<S, R>> function) {
    this.function = function;
  }

  /** Takes the run of a first try that lost. */
  Memo(Function<? super S, Transition<S, R>> function, S before, S after, R response) {
    this.function = function;
    this.latest = new Run<>(before, new Transition<>(after, response));
  }

  boolean knows(S state) {
    Run<S, R> run = latest;
    return run != null && run.before() == state;
  }

  @Override
  public Transition<S, R> apply(S state) {
    Run<S, R> run = latest;
    if (run == null || run.before() != state) {
      run = new Run<>(state, Operation.call(function, state));
      latest = run;
    }
    return run.result();
  }
}
