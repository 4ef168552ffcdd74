package io.gcas.universal;

import io.gcas.api.Gcas;
import io.gcas.api.GcasProvider;
import io.gcas.api.GcasProviders;
import io.gcas.api.Progress;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * An immutable state that any number of threads update atomically, and none can starve or block
 * another.
 *
 * <p><b>An operation may run several times, on other threads, on a stale state, and after its
 * caller has returned. Only one run counts.</b> That is how threads finish each other's work. So an
 * operation must end, must not mutate the state that it is given, must have no side effects, and
 * must not depend on its thread or on anything that its caller changes later. It need not be
 * deterministic.
 *
 * <p><b>Exceptions.</b> Whatever the run that counts throws, errors included, is thrown to the
 * caller and to nobody else, and the state stays as it was. That includes a helper's running out of
 * stack in the operation. If the caller itself runs out of stack or memory outside the operation,
 * it is like a thread that stops: its update takes effect at most once, possibly later.
 *
 * <p><b>Calling back.</b> An operation may call {@link #get}. One that updates its own object never
 * hangs, but the inner update is a side effect like any other and may happen several times, and the
 * outer one may end in {@link IllegalStateException}.
 *
 * <p><b>Ordering.</b> Every method is linearizable. What a thread did before it called an update
 * <i>happens-before</i> each run of the operation. The run that counts <i>happens-before</i> the
 * call's return and every later read or update of the state that it made. An update that returns
 * the state it was given may write nothing, and then acts as a read.
 *
 * <p><b>Progress.</b> On wait-free cells every method is wait-free. If at most k threads have ever
 * been inside at once, an update makes O(k) cell operations and runs O(k) operations, its own or
 * others'. There is no limit on threads and nothing to register; memory follows k, not the number
 * of threads that have come and gone. Allocation and garbage collection are outside the guarantee.
 *
 * <p>This is Algorithm 1 of Hadzilacos, Thiessen and Toueg, <i>Generalized Compare and Swap</i>,
 * behind a bounded fast path.
 *
 * @param <S> the type of the state, which may be null
 */
public final class Universal<S> {
  private final Gcas<Object> state;
  private final Traffic traffic = new Traffic();
  private final Construction<S> construction;

  /** Null if every update runs Algorithm 1. */
  private final FastPath<S> fastPath;

  private Universal(S initial, GcasProvider provider, boolean fast) {
    state = Objects.requireNonNull(provider, "provider").newCell(initial);
    construction = new Construction<>(state, traffic, provider);
    fastPath = fast ? new FastPath<>(state, traffic, construction) : null;
  }

  /**
   * Creates an object on the {@linkplain GcasProviders#getDefault() default provider}.
   *
   * @param <S> the type of the state
   * @param initial the first state
   * @return a new object
   * @throws IllegalStateException if there is no default provider
   */
  public static <S> Universal<S> of(S initial) {
    return of(initial, GcasProviders.getDefault());
  }

  /**
   * Creates an object on the given provider.
   *
   * @param <S> the type of the state
   * @param initial the first state
   * @param provider the source of every cell
   * @return a new object
   */
  public static <S> Universal<S> of(S initial, GcasProvider provider) {
    return new Universal<>(initial, provider, true);
  }

  /**
   * Creates an object whose every update runs the paper's algorithm at once. It has the same
   * guarantees and never backs off, but its throughput is several times lower.
   *
   * @param <S> the type of the state
   * @param initial the first state
   * @param provider the source of every cell
   * @return a new object
   */
  public static <S> Universal<S> withoutFastPath(S initial, GcasProvider provider) {
    return new Universal<>(initial, provider, false);
  }

  /**
   * Shares a mutable object, on the {@linkplain GcasProviders#getDefault() default provider}.
   *
   * @param <S> the type of the object
   * @param initial the first contents; it is copied, so the caller may go on using it
   * @param copy makes an independent copy, such as {@code TreeMap::new}
   * @return a new shared object
   * @throws IllegalStateException if there is no default provider
   * @throws IllegalArgumentException if {@code copy} returns null or its argument
   */
  public static <S> CopyOnWrite<S> copyOnWrite(S initial, UnaryOperator<S> copy) {
    return copyOnWrite(initial, copy, GcasProviders.getDefault());
  }

  /**
   * Shares a mutable object, on the given provider.
   *
   * @param <S> the type of the object
   * @param initial the first contents; it is copied, so the caller may go on using it
   * @param copy makes an independent copy, such as {@code TreeMap::new}
   * @param provider the source of every cell
   * @return a new shared object
   * @throws IllegalArgumentException if {@code copy} returns null or its argument
   */
  public static <S> CopyOnWrite<S> copyOnWrite(
      S initial, UnaryOperator<S> copy, GcasProvider provider) {
    return new CopyOnWrite<>(initial, copy, provider);
  }

  /**
   * Atomically applies an operation.
   *
   * @param <R> the type of the response
   * @param operation maps a state to the next state and a response, under the rules above
   * @return the response
   * @throws NullPointerException if the operation returns null in place of a transition
   */
  public <R> R apply(Function<? super S, Transition<S, R>> operation) {
    Objects.requireNonNull(operation, "operation");
    return fastPath != null ? fastPath.perform(operation) : construction.perform(operation);
  }

  /**
   * Atomically replaces the state with a function of it.
   *
   * @param update maps a state to the next, under the rules above
   * @return the state after the update
   */
  public S updateAndGet(UnaryOperator<S> update) {
    return update(update, true);
  }

  /**
   * Atomically replaces the state with a function of it.
   *
   * @param update maps a state to the next, under the rules above
   * @return the state before the update
   */
  public S getAndUpdate(UnaryOperator<S> update) {
    return update(update, false);
  }

  /**
   * Acts as {@link #apply}. The usual case of {@link Construction#bypass}, with no snapshot to
   * deliver and no announcer to give way to, is spelt out: it then needs no closure or transition,
   * and is small enough to inline into the caller.
   */
  private S update(UnaryOperator<S> update, boolean respondWithNew) {
    Objects.requireNonNull(update, "update");
    Object seen = state.get();
    boolean usual = !(seen instanceof Snapshot) && !traffic.hasAnnouncers() && fastPath != null;
    if (usual) {
      S before = Snapshot.stateIn(seen);
      S after = update.apply(before);
      traffic.noteWrite();
      if (after == before || Construction.advance(state, seen, after)) {
        return respondWithNew ? after : before;
      }
    }
    return updateByApplying(update, respondWithNew, usual);
  }

  private S updateByApplying(UnaryOperator<S> update, boolean respondWithNew, boolean hasTried) {
    Function<S, Transition<S, S>> operation =
        before -> {
          S after = update.apply(before);
          return new Transition<>(after, respondWithNew ? after : before);
        };
    if (fastPath == null) {
      return construction.perform(operation);
    }
    return hasTried ? fastPath.retry(operation) : fastPath.perform(operation);
  }

  /**
   * Reads the state, with one read of one cell.
   *
   * @return the current state
   */
  public S get() {
    return Snapshot.stateIn(state.get());
  }

  /**
   * Tells what this object guarantees.
   *
   * @return the weakest guarantee of the cells that it is built from
   */
  public Progress progress() {
    return construction.progress();
  }
}
