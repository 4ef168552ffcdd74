package io.gcas.conformance.explorer;

import io.gcas.conformance.history.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One run of a scenario under one schedule. Its threads are real, but only the one that holds the
 * turn runs. That one consults the schedule and passes the turn on, which orders every access to
 * the fields of this class.
 */
final class Execution implements Schedule.View {
  /** Unwinds a thread that is stopped for good or cut short. */
  private static final class Abandoned extends Error {
    private static final long serialVersionUID = 1;

    Abandoned() {
      super(null, null, false, false);
    }
  }

  private final class Actor {
    final int id = actors.size();
    final Thread thread = Thread.ofVirtual().unstarted(() -> act(this));
    final List<Call> calls;
    boolean started;
    boolean stepGranted;
    int finishedCalls;

    // Of the call under way.
    int steps;
    int rounds;
    long startedAt;

    Actor(List<Call> calls) {
      this.calls = calls;
    }
  }

  /** What happened. {@code failure} is null unless a call threw or passed a limit. */
  record Result(
      List<Operation<Call, String>> history,
      List<Integer> choices,
      int mostSteps,
      int mostRounds,
      String failure) {}

  private final Scenario scenario;
  private final Function<Call, String> target;
  private final Schedule schedule;
  private final Thread driver = Thread.currentThread();

  /** The scenario's threads, then the one that makes the epilogue's calls. */
  private final List<Actor> actors = new ArrayList<>();

  private final List<Operation<Call, String>> history = new ArrayList<>();
  private final List<Integer> choices = new ArrayList<>();

  private volatile Actor turn;
  private volatile boolean over;

  private int live;
  private int last = -1;
  private long clock;
  private long nanos;
  private int mostSteps;
  private int mostRounds;
  private String failure;

  private Execution(Scenario scenario, Function<Call, String> target, Schedule schedule) {
    this.scenario = scenario;
    this.target = target;
    this.schedule = schedule;
    scenario.threads().forEach(calls -> actors.add(new Actor(calls)));
    live = (1 << actors.size()) - 1;
    actors.add(new Actor(scenario.epilogue()));
  }

  static Result run(Scenario scenario, Function<Call, String> target, Schedule schedule)
      throws InterruptedException {
    return new Execution(scenario, target, schedule).run();
  }

  private Result run() throws InterruptedException {
    Hooks.execution = this;
    passTurn(choose());
    while (!over) {
      LockSupport.park();
    }
    for (Actor actor : actors) {
      if (actor.started) {
        LockSupport.unpark(actor.thread);
        actor.thread.join();
      }
      if (actor.steps > 0) {
        Call unfinished = actor.calls.get(actor.finishedCalls);
        history.add(Operation.pending(actor.id, unfinished, actor.startedAt));
      }
    }
    Hooks.execution = null;
    return new Result(history, choices, mostSteps, mostRounds, failure);
  }

  private void act(Actor actor) {
    try {
      for (Call call : actor.calls) {
        String response = target.apply(call);
        history.add(new Operation<>(actor.id, call, response, actor.startedAt, clock));
        actor.steps = 0;
        actor.rounds = 0;
        actor.finishedCalls++;
      }
      live &= ~(1 << actor.id);
      passTurn(choose());
    } catch (Abandoned expected) {
      // The execution is over.
    } catch (Throwable thrown) {
      fail(actor, "threw " + thrown);
    }
  }

  void step() {
    if (over) {
      throw new Abandoned();
    }
    Actor actor = turn;
    if (!actor.stepGranted) {
      Actor next = choose();
      if (next != actor) {
        passTurn(next);
        awaitTurn(actor);
      }
    }
    actor.stepGranted = false;
    last = actor.id;
    clock++;
    if (actor.steps++ == 0) {
      actor.startedAt = clock;
    }
    mostSteps = Math.max(mostSteps, actor.steps);
    require(actor.steps <= scenario.stepLimit(), "broke the step bound");
  }

  void round() {
    mostRounds = Math.max(mostRounds, ++turn.rounds);
    require(turn.rounds <= scenario.roundLimit(), "broke the round bound");
  }

  /** Time passes only when it is read, and fast enough that every pause is short. */
  long nanoTime() {
    nanos += 4_000;
    return nanos;
  }

  private void require(boolean condition, String otherwise) {
    if (!condition) {
      fail(turn, otherwise + libraryFrames());
      throw new Abandoned();
    }
  }

  private static String libraryFrames() {
    return Arrays.stream(Thread.currentThread().getStackTrace())
        .filter(frame -> frame.getClassName().matches("io\\.gcas\\.(?!conformance).*"))
        .map(frame -> "\n  at " + frame)
        .collect(Collectors.joining());
  }

  private void fail(Actor actor, String what) {
    failure = actor.calls.get(actor.finishedCalls) + " on thread " + actor.id + " " + what;
    passTurn(null);
  }

  /** Returns who takes the next step, or null at the end. */
  private Actor choose() {
    while (live != 0) {
      int choice = schedule.next(this);
      choices.add(choice);
      if (choice >= 0) {
        return actors.get(choice);
      }
      live &= ~(1 << Schedule.stop(choice));
    }
    Actor epilogue = actors.getLast();
    return epilogue.finishedCalls < epilogue.calls.size() ? epilogue : null;
  }

  private void passTurn(Actor next) {
    if (next == null) {
      over = true;
      LockSupport.unpark(driver);
      return;
    }
    boolean started = next.started;
    next.started = true;
    next.stepGranted = true;
    turn = next;
    if (started) {
      LockSupport.unpark(next.thread);
    } else {
      next.thread.start();
    }
  }

  private void awaitTurn(Actor actor) {
    while (turn != actor) {
      if (over) {
        throw new Abandoned();
      }
      LockSupport.park();
    }
  }

  @Override
  public int live() {
    return live;
  }

  @Override
  public int last() {
    return last;
  }

  @Override
  public int finishedCalls(int thread) {
    return actors.get(thread).finishedCalls;
  }
}
