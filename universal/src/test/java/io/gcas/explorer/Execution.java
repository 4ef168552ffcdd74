package io.gcas.explorer;

import io.gcas.explorer.Call.Verb;
import io.gcas.history.Operation;
import io.gcas.rewriting.Fiber;
import io.gcas.rewriting.Hooks;
import io.gcas.rewriting.Machine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** One run of a scenario under one schedule, in which one thread takes one step at a time. */
final class Execution implements Machine, Schedule.View, Target.Observer {
  /** A shorter park just lets time pass. A longer one of a waiter must be ended. */
  private static final long LONG_PARK = 1_000_000_000;

  private static final long HOUR = 3_600 * LONG_PARK;

  private static final Call READ = Call.parse("read");
  private static final List<Call> SERVE = List.of(Call.parse("serve"));

  @SuppressWarnings("StaticAssignmentOfThrowable") // It is thrown millions of times.
  private static final StackOverflowError OVERFLOW = new StackOverflowError("as planned");

  final List<Operation<Call, String>> history = new ArrayList<>();
  final List<Integer> choices = new ArrayList<>(512);

  /** Null unless a call threw, passed a limit, was never woken or left something behind. */
  String failure;

  int mostSteps;
  int mostRounds;
  boolean ranOut;

  /** Whether every thread returned from all its calls. */
  boolean complete = true;

  /** When the operation of a helped call first ran. */
  long firstHelpedRun = Long.MAX_VALUE;

  /** The writes and allocations of the epilogue's last write. */
  int quietEffort;

  private final Scenario scenario;
  private final Target target;
  private final Schedule schedule;
  private final int stepLimit;
  private final List<Actor> actors = new ArrayList<>();

  /** The calls in which a thread has stopped for good. */
  private final List<Call> stopped = new ArrayList<>();

  /** Those of waiters. One that has run out of stack counts too. */
  private final List<Call> stoppedWaiters = new ArrayList<>();

  private Actor running;
  private Actor next;
  private int live;
  private boolean isOver;
  private int last = -1;
  private long clock;
  private long nanos;

  /** Runs to the end. */
  Execution(Scenario scenario, Target target, Schedule schedule) {
    this.scenario = scenario;
    this.target = target;
    this.schedule = schedule;
    this.stepLimit = scenario.stepLimit();
    scenario.threads().forEach(calls -> actors.add(new Actor(actors.size(), calls, this::act)));
    live = (1 << actors.size()) - 1;
    Hooks.runOn(this, this::run);
  }

  private void run() {
    drive(choose());
    Hooks.unseen(this::requireThatNobodyIsForgotten);
    for (Actor actor : actors) {
      if (actor.finishedCalls < actor.calls.size()) {
        complete = false;
        if (actor.steps > 0 && !actor.isServer()) {
          history.add(Operation.pending(actor.id, actor.call(), actor.startedAt));
        }
        actor.isParked = false; // From here on it is as good as stopped.
      }
    }
    isOver = true;
    Hooks.unseen(target.audience()::dismiss);
    if (complete && failure == null) {
      // One that had no stack left to unlink itself stays until the next one leaves.
      failure =
          Leaks.in(target.object())
              .filter(leak -> !(ranOut && leak.matches(".*(waiter's node|place in line)")))
              .orElse(null);
    }
    drive(new Actor(actors.size(), scenario.epilogue(), this::act));
  }

  private void drive(Actor first) {
    for (next = first; next != null && failure == null; ) {
      running = next;
      running.stepGranted = true;
      running.proceed();
    }
  }

  /**
   * A waiter is woken although any number of updaters have stopped for good, and one waiter of each
   * kind. A listener is told once all calls have returned.
   */
  private void requireThatNobodyIsForgotten() {
    Audience audience = target.audience();
    failure = failure != null ? failure : audience.complaint().orElse(null);
    if (failure != null
        || !(scenario.hasListeners() || actors.stream().anyMatch(actor -> actor.isParked))) {
      return;
    }
    String latest = target.calls().apply(READ);
    boolean isServed = stopped.isEmpty() && !ranOut;
    failure = isServed ? audience.leftBehind(latest).orElse(null) : null;
    for (Actor actor : actors) {
      if (actor.isParked && actor.call().isReady(latest) && !isHeldUp(actor.call())) {
        failure = actor.call() + " on thread " + actor.id + " was never woken";
      }
    }
  }

  private boolean isHeldUp(Call waiter) {
    return stoppedWaiters.stream().filter(other -> other.has('&') == waiter.has('&')).count() > 1;
  }

  private void act(Actor actor) {
    for (; actor.finishedCalls < actor.calls.size(); actor.finishCall()) {
      Call call = actor.call();
      if (call.has('#')) {
        actor.permit = true;
        actor.interrupt();
      }
      try {
        String response =
            call.verb() == Verb.INTERRUPT ? interrupt(call) : target.calls().apply(call);
        if (!Call.GAVE_UP.equals(response)) { // That one must have had no effect.
          history.add(new Operation<>(actor.id, call, response, actor.startedAt, clock));
        }
      } catch (Throwable thrown) {
        require(thrown == OVERFLOW && actor.hasRunOut(), "threw " + thrown);
        history.add(Operation.pending(actor.id, call, actor.startedAt));
        if (actor.isQueued) {
          stoppedWaiters.add(call);
        }
      }
      require(!call.has('#') || actor.permit, "lost its permit");
      require(!call.has('#') || actor.isInterrupted(), "lost its interrupt");
      quietEffort = call.verb() == Verb.READ ? quietEffort : actor.effort;
    }
    end(actor);
  }

  private void end(Actor actor) {
    live &= ~(1 << actor.id);
    next = choose();
  }

  @Override
  public void start(Runnable work) {
    access(null, Access.WRITE);
    if (isOver) {
      return; // The task is for a listener whose subscriber stopped half way.
    }
    require(actors.size() < Integer.SIZE - 2, "started too many tasks");
    live |= 1 << actors.size();
    actors.add(
        new Actor(
            actors.size(),
            SERVE,
            server -> {
              work.run();
              server.finishCall();
              end(server);
            }));
  }

  private String interrupt(Call call) {
    access(null, Access.WRITE);
    Actor victim = actors.get((int) call.value());
    victim.interrupt();
    wake(victim);
    return null;
  }

  @Override
  public Fiber running() {
    return running;
  }

  @Override
  public void access(Object object, Access access) {
    Actor actor = running;
    if (!actor.stepGranted && live != 0) {
      next = choose();
      if (next != actor) {
        Fiber.pause();
      }
    }
    actor.stepGranted = false;
    last = actor.id;
    clock++;
    actor.effort += access == Access.READ ? 0 : 1;
    if (actor.steps++ == 0) {
      actor.startedAt = clock;
    }
    mostSteps = Math.max(mostSteps, actor.steps);
    require(actor.steps <= stepLimit || actor.steps <= higherLimit(actor), "broke the step bound");
  }

  /** A server works for all the calls, and only a count ends a spin if the clock is wrong. */
  private int higherLimit(Actor actor) {
    int calls = actor.isServer() ? scenario.threads().stream().mapToInt(List::size).sum() : 1;
    int spins = actor.call().verb() == Verb.APPEND ? 8 * 300_000 : 20_000;
    return calls * stepLimit + (hasAWrongClock(actor) ? spins : 0);
  }

  private static boolean hasAWrongClock(Actor actor) {
    return actor.call().has('_') || actor.call().has('$');
  }

  @Override
  public void mayRunOut() {
    Call call = running.call();
    if (++running.chancesToRunOut == call.runsOutAt() || (running.hasRunOut() && call.has('+'))) {
      ranOut = true;
      throw OVERFLOW;
    }
  }

  @Override
  public void made(Object object) {
    running.effort++;
    running.isQueued |= object.getClass().getName().endsWith("$Park");
  }

  @Override
  public void round() {
    mostRounds = Math.max(mostRounds, ++running.rounds);
    require(running.rounds <= scenario.roundLimit() * (ranOut ? 2 : 1), "broke the round bound");
  }

  @Override
  public void compares(Call call, Thread owner) {
    if (!owner.equals(running) && (call.has('^') || isInStaticInitializer())) {
      require(false, "ran " + call + " across a static initializer");
    }
  }

  @Override
  public void runs(Call call, Thread owner) {
    compares(call, owner);
    if (++running.runs > 1 && running.id < scenario.threads().size() && scenario.hasOneWriter()) {
      require(ranOut, "ran again although nobody else writes");
    }
    running.isQueued = false;
    if (call.has('!')) {
      firstHelpedRun = Math.min(firstHelpedRun, clock);
    }
    work(call.has('=') ? 2_000_000 : call.has('~') ? 8_000 : 0);
  }

  @Override
  public void work(long duration) {
    nanos += duration;
  }

  /** Time passes fast enough that every spin is short. */
  @Override
  public void onSpinWait() {
    nanos += 60_000;
  }

  @Override
  public long nanoTime() {
    nanos += 4_000;
    return running.call().has('_') ? 0 : running.call().has('$') ? -HOUR - nanos : nanos;
  }

  @Override
  public boolean isInStaticInitializer() {
    return running.call().has('^');
  }

  @Override
  public boolean isVirtual() {
    return running.call().has('&');
  }

  @Override
  public void park(long limit) {
    access(null, Access.WRITE);
    Actor actor = running;
    require(actor.isQueued || limit < Long.MAX_VALUE, "parked with no deadline");
    if (actor.call().verb() == Verb.APPEND) {
      require(!isVirtual(), "gave up its carrier");
      require(!hasAWrongClock(actor) || limit < LONG_PARK, "slept far longer than a lease");
    } else {
      require(!hasAWrongClock(actor) || limit == Long.MAX_VALUE, "relied on the clock");
    }
    if (limit < LONG_PARK || !actor.isQueued) { // It goes on by itself.
      nanos += limit;
    } else if (!actor.permit && !actor.isInterrupted()) {
      actor.isParked = true;
      live &= ~(1 << actor.id);
      next = choose();
      Fiber.pause();
    }
    actor.permit = false;
  }

  @Override
  public void unpark(Fiber fiber) {
    access(null, Access.WRITE);
    wake((Actor) fiber);
  }

  private void wake(Actor actor) {
    actor.permit = true;
    if (actor.isParked) {
      actor.isParked = false;
      live |= 1 << actor.id;
    }
  }

  /** Ends the execution if the condition is false. */
  private void require(boolean condition, String otherwise) {
    if (!condition) {
      failure = running.call() + " on thread " + running.id + " " + otherwise + libraryFrames();
      Fiber.pause();
    }
  }

  private static String libraryFrames() {
    return Arrays.stream(new Throwable().getStackTrace())
        .filter(frame -> frame.getClassName().matches("io\\.gcas\\.(?!explorer|rewriting).*"))
        .map(frame -> "\n  at " + frame)
        .collect(Collectors.joining());
  }

  /** Returns who takes the next step, or null if nobody can. */
  private Actor choose() {
    while (live != 0) {
      int choice = schedule.next(this);
      choices.add(choice);
      if (choice >= 0) {
        return actors.get(choice);
      }
      Actor victim = actors.get(Schedule.stop(choice));
      stopped.add(victim.call());
      if (victim.isQueued && !victim.isServer()) {
        stoppedWaiters.add(victim.call());
      }
      live &= ~(1 << victim.id);
    }
    return null;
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
