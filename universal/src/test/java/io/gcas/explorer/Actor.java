package io.gcas.explorer;

import io.gcas.rewriting.Fiber;
import java.util.List;
import java.util.function.Consumer;

/** One thread of an {@link Execution}, and what is counted about it. */
final class Actor extends Fiber {
  final int id;
  final List<Call> calls;
  private final Consumer<Actor> body;

  int finishedCalls;

  /** Whether the schedule has already chosen this thread for its next step. */
  boolean stepGranted;

  /** Whether an unpark has come that no park has used yet. */
  boolean permit;

  boolean isParked;

  // Of the call under way.
  long startedAt;
  int steps;
  int rounds;
  int runs;
  int chancesToRunOut;

  /** True from when it joins a list of waiters until it runs an operation or returns. */
  boolean isQueued;

  /** Writes and allocations. */
  int effort;

  Actor(int id, List<Call> calls, Consumer<Actor> body) {
    this.id = id;
    this.calls = calls;
    this.body = body;
  }

  @Override
  public void run() {
    body.accept(this);
  }

  Call call() {
    return calls.get(finishedCalls);
  }

  boolean isServer() {
    return calls.get(0).verb() == Call.Verb.SERVE;
  }

  void finishCall() {
    finishedCalls++;
    steps = 0;
    rounds = 0;
    runs = 0;
    chancesToRunOut = 0;
    effort = 0;
    isQueued = false;
  }

  boolean hasRunOut() {
    return call().runsOutAt() > 0 && chancesToRunOut >= call().runsOutAt();
  }
}
