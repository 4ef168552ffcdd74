package io.gcas.universal;

import java.util.Objects;
import java.util.function.Function;

/**
 * One call's function, which any thread may run, and the outcome of the run that counted.
 *
 * <p>What a run throws is its response, with one exception. If a helper runs out of stack or
 * memory, the fault may be the helper's or the function's. The owner finds out by running the
 * function itself, and if that goes well it announces the operation again as <i>vetted</i>. From
 * then on such an error is the helper's own, and ends the helper's call.
 */
final class Operation<S, R> {
  final Function<? super S, Transition<S, R>> function;

  /** The user's own function object, whose class tells slow operations from quick ones. */
  final Object kind;

  private final Caller caller = new Caller();
  private final boolean vetted;

  /** Set before the operation stops being pending. */
  volatile Outcome<S> outcome;

  /** Set once a run has spoiled a {@link Batch}. */
  volatile boolean mustLead;

  Operation(Function<? super S, Transition<S, R>> function, Object kind) {
    this(function, kind, false);
  }

  private Operation(Function<? super S, Transition<S, R>> function, Object kind, boolean vetted) {
    this.function = function;
    this.kind = kind;
    this.vetted = vetted;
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
            if (helped && vetted && thrown instanceof VirtualMachineError) {
              throw thrown;
            }
            return new Outcome<>(announced, state, null, thrown, helped);
          }
          return new Outcome<>(announced, transition.state(), transition.response(), null, helped);
        });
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

  /** If the function throws here, the call is linearized where {@code current} was read. */
  Operation<S, R> vettedOn(S current) {
    call(function, current);
    return new Operation<>(function, kind, true);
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
