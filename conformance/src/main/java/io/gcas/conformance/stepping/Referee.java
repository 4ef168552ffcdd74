package io.gcas.conformance.stepping;

import static java.util.stream.Collectors.joining;

import com.sun.jdi.AbsentInformationException;
import com.sun.jdi.IncompatibleThreadStateException;
import com.sun.jdi.Location;
import com.sun.jdi.VMDisconnectedException;
import io.gcas.api.Progress;
import io.gcas.conformance.spec.Accident;
import io.gcas.conformance.spec.Verdict;
import io.gcas.conformance.stepping.Arena.Answer;
import io.gcas.conformance.stepping.Arena.Order;
import io.gcas.conformance.stepping.Debugger.Stop;
import io.gcas.conformance.trial.Context;
import io.gcas.conformance.trial.Skip;
import io.gcas.conformance.trial.Stacks;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Plays the duels of one trial, and judges them by the declared progress. */
final class Referee {
  /** How often a wait-free call may come to one instruction. The number is part of rule 6.4. */
  private static final int MOST_VISITS = 1_000;

  /** A lock-free victim may never return, so after this many steps it is left in peace. */
  private static final int SHORT_DUEL = 30;

  private static final int LONG_DUEL = 400;

  /** Starting one takes a second, so the trials of a JVM share it. Null after a failure. */
  private static Debugger shared;

  private final Context context;
  private final Progress declared;
  private final Debugger debugger;
  private int steps;
  private int nativeSteps;
  private int longest;

  private Referee(Context context, Progress declared, Debugger debugger) {
    this.context = context;
    this.declared = declared;
    this.debugger = debugger;
  }

  static synchronized void judge(Context context, String group, Progress declared)
      throws Exception {
    boolean isFresh = shared == null;
    Debugger debugger = isFresh ? Debugger.start() : shared;
    shared = null;
    try {
      if (isFresh) {
        debugger.prepare();
      }
      new Referee(context, declared, debugger).playAll(group);
      shared = debugger;
    } catch (IOException | VMDisconnectedException gone) {
      throw new AssertionError(
          Accident.CRASHED.detail("the debugged JVM exited with status " + debugger.close()), gone);
    } catch (Skip skip) {
      throw skip;
    } catch (RuntimeException e) { // No provider's code runs in this JVM's part of a duel.
      throw new Skip(Verdict.DID_NOT_RUN, "the debugger failed: " + Stacks.describe(e));
    } finally {
      if (shared == null) {
        debugger.close();
      }
    }
  }

  private void playAll(String group)
      throws IOException, InterruptedException, IncompatibleThreadStateException {
    for (int i = 0; i < Duel.ALL.size(); i++) {
      if (Duel.ALL.get(i).group().equals(group)) {
        debugger.order(Order.START, i);
        play(Duel.ALL.get(i));
      }
    }
    if (steps == 0) {
      throw new Skip(Verdict.NOT_RUN_HERE, group + " makes no access that a debugger can see");
    }
    context.note(
        "%,d steps, at most %,d in one call%s",
        steps, longest, nativeSteps > 0 ? "; " + SteppingLayer.NATIVE_CALLS : "");
  }

  private void play(Duel duel)
      throws IOException, InterruptedException, IncompatibleThreadStateException {
    int harassed =
        declared == Progress.WAIT_FREE
            ? Integer.MAX_VALUE
            : duel.isLong() || context.full() ? LONG_DUEL : SHORT_DUEL;
    Map<Location, Integer> visits = new HashMap<>();
    int step = 0;
    for (Optional<Stop> stop = debugger.next(); stop.isPresent(); stop = debugger.next()) {
      steps++;
      nativeSteps += stop.get().kind() == Steps.Kind.NATIVE ? 1 : 0;
      longest = Math.max(longest, ++step);
      if (step > harassed) {
        continue;
      }
      if (visits.merge(stop.get().location(), 1, Integer::sum) > MOST_VISITS) {
        throw failure(
            duel,
            "the call has come here %,d times, and goes on for as long as a rival writes"
                .formatted(MOST_VISITS),
            "");
      }
      List<String> answer = debugger.order(Order.RIVAL, "");
      if (answer.get(0).equals(Answer.THREW.name())) {
        throw failure(duel, "a call threw " + answer.get(1) + " with a thread stopped here", "");
      }
      if (answer.get(0).equals(Answer.STUCK.name()) && !isLinking(debugger.victimsStack())) {
        throw failure(
            duel,
            "no other thread can finish while one is stopped here",
            "\nThe other is" + answer.get(1));
      }
    }
  }

  /** The JVM's own locks are outside every guarantee. */
  private static boolean isLinking(List<Location> stack) {
    return stack.stream()
        .anyMatch(
            frame ->
                frame.method().isStaticInitializer()
                    || frame
                        .declaringType()
                        .name()
                        .matches("java\\.lang\\.(ClassLoader|invoke\\.MethodHandleNatives)"));
  }

  private AssertionError failure(Duel duel, String what, String more)
      throws IncompatibleThreadStateException {
    String where =
        debugger.victimsStack().stream()
            .limit(6)
            .map(frame -> "\n  at " + line(frame))
            .collect(joining());
    return new AssertionError(
        "%s is declared, but in %s, %s:%s%s"
            .formatted(declared, duel.description(), what, where, more));
  }

  private static StackTraceElement line(Location frame) {
    String file;
    try {
      file = frame.sourceName();
    } catch (AbsentInformationException e) {
      file = null;
    }
    return new StackTraceElement(
        frame.declaringType().name(), frame.method().name(), file, frame.lineNumber());
  }
}
