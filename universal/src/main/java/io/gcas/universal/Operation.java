package io.gcas.universal;

import java.util.Objects;
import java.util.function.Function;

/**
 * One call's function, which any thread may run, and the outcome of the run that counted.
 *
 * <p>What a run throws is its response, unless a helper ran out of stack or memory. If that helper
 * had hardly any stack to begin with, the error is its own and ends its call. Otherwise either may
 * be at fault, so the owner announces the operation once more before it accepts such an error.
 */
final class Operation<S, R> {
  /** The frames that a helper must have had room for: some tens of kilobytes. */
  private static final int HEADROOM = 2_000;

  final Function<? super S, Transition<S, R>> function;

  /** The user's own function object, whose class tells slow operations from quick ones. */
  final Object kind;

  private final Caller caller = new Caller();

  /** Set before the operation stops being pending. */
  volatile Outcome<S> outcome;

  /** Set once a run has spoiled a {@link Batch}. */
  volatile boolean mustLead;

  Operation(Function<? super S, Transition<S, R>> function, Object kind) {
    this.function = function;
    this.kind = kind;
  }

  /** Calls a user's function. */
  static <S, R> Transition<S, R> call(Function<? super S, Transition<S, R>> function, S state) {
    return Objects.requireNonNull(
        function.apply(state),
        "The operation returned null. Return a Transition, whose fields may be null.");
  }

  Outcome<S> run(Announcement<S> announced, S state) {
    return run(announced, function, state);
  }

  /** Runs the function, or a part of it, on whichever thread calls this. */
  <T> Outcome<S> run(
      Announcement<S> announced, Function<? super S, Transition<S, T>> part, S state) {
    boolean helped = !caller.isCurrentThread();
    return caller.standIn(
        () -> {
          Transition<S, T> transition;
          try {
            transition = call(part, state);
          } catch (Throwable thrown) {
            if (helped && thrown instanceof StackOverflowError) {
              descend(HEADROOM);
            }
            return new Outcome<>(announced, state, null, thrown, helped);
          }
          return new Outcome<>(announced, transition.state(), transition.response(), null, helped);
        });
  }

  private static int descend(int frames) {
    return frames == 0 ? 0 : descend(frames - 1) + 1;
  }

  /** Returns the function as a copy-on-write update, or null if it is none. */
  @SuppressWarnings("unchecked") // An edit is a function on its own S.
  Edit<S, R> edit() {
    Object any = function;
    return any instanceof Edit<?, ?> ? (Edit<S, R>) any : null;
  }

  boolean exhaustedAHelper() {
    Outcome<S> counted = outcome;
    return counted.helped() && counted.thrown() instanceof VirtualMachineError;
  }

  /** Returns the response of a finished operation to its owner, or throws it. */
  R response() {
    Outcome<S> counted = outcome;
    if (counted.thrown() != null) {
      throw Caller.rethrow(counted.thrown(), counted.helped());
    }
    @SuppressWarnings("unchecked") // Every outcome of this operation comes from its function.
    R response = (R) counted.response();
    return response;
  }
}
