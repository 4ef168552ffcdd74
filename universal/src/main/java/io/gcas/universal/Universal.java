package io.gcas.universal;

import io.gcas.api.Gcas;
import io.gcas.api.GcasProvider;
import io.gcas.api.GcasProviders;
import io.gcas.api.Progress;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * An immutable state that any number of threads update atomically, and none can starve or block
 * another. It stands in for an {@code AtomicReference}, or for a lock and its conditions:
 *
 * <pre>{@code
 * Universal<Integer> seats = Universal.of(2);
 *
 * seats.updateAndGet(n -> n + 1);
 * int left = seats.applyWhen(n -> n > 0, n -> new Transition<>(n - 1, n - 1)); // waits for a seat
 * }</pre>
 *
 * <p><b>An operation may run several times, on other threads, on a stale state, and after its
 * caller has returned. Only one run counts.</b> That is how threads finish each other's work. So an
 * operation must end, must not mutate the state that it is given, must have no side effects, must
 * take no lock, and must not depend on its thread or on anything that its caller changes later. It
 * need not be deterministic. Run your tests with {@code -Dgcas.strict=true} to find those that
 * break these rules.
 *
 * <p><b>Exceptions.</b> Whatever the run that counts throws, errors included, is thrown to the
 * caller and to nobody else, and the state stays as it was. A thread that is itself out of stack or
 * memory fails alone, and its update takes effect at most once, possibly later. But an operation
 * that needs more stack than its helpers have can fail although its caller has enough.
 *
 * <p><b>Calling back.</b> An operation may call {@link #get}. If it updates its own object, the
 * inner update is a side effect like any other and may happen several times, and the outer one may
 * end in {@link IllegalStateException}. In a static initializer it never ends, as on an {@code
 * AtomicReference}.
 *
 * <p><b>Ordering.</b> Every method is linearizable. What a thread did before it called an update
 * <i>happens-before</i> each run of the operation. The run that counts <i>happens-before</i> the
 * call's return and every later read or update of the state that it made. An update that returns
 * the state it was given may write nothing, and then acts as a read.
 *
 * <p><b>Progress.</b> On wait-free cells every method but {@code await} and {@code applyWhen} is
 * wait-free, and never parks or yields. With k threads inside at once, an update runs O(k)
 * operations, its own or others'. There is no limit on threads and nothing to register, and memory
 * follows the threads that are inside now. Allocation and garbage collection are outside the
 * guarantee. So is an update from a static initializer, which no other thread could safely run: it
 * retries as an {@code AtomicReference} does, and may delay others while it does.
 *
 * <p>This is Algorithm 1 of Hadzilacos, Thiessen and Toueg, <i>Generalized Compare and Swap</i>,
 * behind a bounded fast path.
 *
 * @param <S> the type of the state, which may be null
 */
public final class Universal<S> {
  private static final VarHandle CONSTRUCTION =
      Handles.field(MethodHandles.lookup(), "construction", Construction.class);

  private static final boolean STRICT = Boolean.getBoolean("gcas.strict");

  final Gcas<Object> state;
  private final GcasProvider provider;

  /** Made when an update first finds that trying again is not enough. Set once. */
  private volatile Construction<S> construction;

  private Universal(S initial, GcasProvider provider, boolean fast) {
    Rehearsal.ensureFor(Objects.requireNonNull(provider, "provider"));
    this.provider = provider;
    this.state = provider.newCell(Snapshot.bare(initial));
    if (!fast) {
      construction = new Construction<>(state, provider, null);
    }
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
   * guarantees and takes no turns, but its throughput is several times lower, and it must not be
   * updated from a static initializer while other threads update it.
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
    return perform(operation, operation, 0);
  }

  private <R> R perform(Function<? super S, Transition<S, R>> operation, Object kind, int lost) {
    return FastPath.perform(this, STRICT ? new Strict<>(operation) : operation, kind, lost);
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
   * Acts as {@link #apply}. The usual case of the fast path's first try, with no snapshot to
   * deliver and no announcement to give way to, is spelt out: it then needs no closure or
   * transition, and is small enough to inline into the caller.
   */
  private S update(UnaryOperator<S> update, boolean respondWithNew) {
    Objects.requireNonNull(update, "update");
    Object seen = state.get();
    boolean usual = !STRICT && !(seen instanceof Snapshot) && isClearFor(update);
    if (usual) {
      S before = Snapshot.stateIn(seen);
      S after = update.apply(before);
      if (after == before || Snapshot.swapBare(state, seen, Snapshot.bare(after))) {
        return respondWithNew ? after : before;
      }
    }
    return updateByApplying(update, respondWithNew, usual ? 1 : 0);
  }

  private S updateByApplying(UnaryOperator<S> update, boolean respondWithNew, int lost) {
    Function<S, Transition<S, S>> operation =
        before -> {
          S after = update.apply(before);
          return new Transition<>(after, respondWithNew ? after : before);
        };
    return perform(operation, update, lost);
  }

  /**
   * Replaces the state.
   *
   * @param state the new state
   */
  public void set(S state) {
    getAndSet(state);
  }

  /**
   * Atomically replaces the state.
   *
   * @param state the new state
   * @return the state before
   */
  public S getAndSet(S state) {
    return update(before -> state, false);
  }

  /**
   * Atomically replaces the state if it is the very object {@code expected}, as {@code
   * AtomicReference} does. It never fails spuriously.
   *
   * @param expected the state to replace, compared with {@code ==}
   * @param update the new state
   * @return whether the state was replaced
   */
  public boolean compareAndSet(S expected, S update) {
    return get() == expected
        && update(before -> before == expected ? update : before, false) == expected;
  }

  /**
   * Waits for a state that satisfies a condition. States in between may be missed, and the state
   * may have changed again by the time this returns: to act on it, use {@code applyWhen}. Only the
   * caller waits. It spins for some microseconds, and then parks.
   *
   * @param condition depends on the state alone; it runs on this thread, any number of times
   * @return a state that was current during the call and satisfied the condition
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   */
  public S await(Predicate<? super S> condition) throws InterruptedException {
    return awaitNanos(condition, Waiting.FOR_EVER).state();
  }

  /**
   * Acts as {@link #await(Predicate)}, for a limited time.
   *
   * @param condition depends on the state alone; it runs on this thread, any number of times
   * @param timeout how long to wait; if it is zero or negative, the condition is tested once
   * @return a state that was current during the call and satisfied the condition
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   * @throws TimeoutException if no such state was seen in time
   */
  public S await(Predicate<? super S> condition, Duration timeout)
      throws InterruptedException, TimeoutException {
    return Waiting.inTime(awaitNanos(condition, Waiting.nanos(timeout)), timeout).state();
  }

  private Transition<S, S> awaitNanos(Predicate<? super S> condition, long timeout)
      throws InterruptedException {
    Objects.requireNonNull(condition, "condition");
    return Waiting.until(this, condition, timeout, seen -> new Transition<>(seen, seen));
  }

  /**
   * Waits as {@link #await(Predicate)} does, and atomically applies an operation to a state that
   * satisfies the guard. Waiters are served in no particular order.
   *
   * @param <R> the type of the response
   * @param guard is part of the operation, and under the same rules
   * @param operation maps a state to the next state and a response, under the rules above
   * @return the response
   * @throws InterruptedException if the thread is interrupted on entry or while it waits; the
   *     operation has not been applied
   */
  public <R> R applyWhen(
      Predicate<? super S> guard, Function<? super S, Transition<S, R>> operation)
      throws InterruptedException {
    return applyWhenNanos(guard, operation, Waiting.FOR_EVER).response();
  }

  /**
   * Acts as {@link #applyWhen(Predicate, Function)}, for a limited time.
   *
   * @param <R> the type of the response
   * @param guard is part of the operation, and under the same rules
   * @param operation maps a state to the next state and a response, under the rules above
   * @param timeout how long to wait; if it is zero or negative, there is one attempt
   * @return the response
   * @throws InterruptedException if the thread is interrupted on entry or while it waits; the
   *     operation has not been applied
   * @throws TimeoutException if the time ran out; the operation has not been applied
   */
  public <R> R applyWhen(
      Predicate<? super S> guard, Function<? super S, Transition<S, R>> operation, Duration timeout)
      throws InterruptedException, TimeoutException {
    long nanos = Waiting.nanos(timeout);
    return Waiting.inTime(applyWhenNanos(guard, operation, nanos), timeout).response();
  }

  private <R> Transition<S, R> applyWhenNanos(
      Predicate<? super S> guard, Function<? super S, Transition<S, R>> operation, long timeout)
      throws InterruptedException {
    Objects.requireNonNull(guard, "guard");
    Objects.requireNonNull(operation, "operation");
    // The response is the operation's whole transition, or null if the guard no longer holds.
    Function<S, Transition<S, Transition<S, R>>> guarded =
        before -> {
          Transition<S, R> done = guard.test(before) ? Operation.call(operation, before) : null;
          return new Transition<>(done != null ? done.state() : before, done);
        };
    return Waiting.until(this, guard, timeout, seen -> perform(guarded, operation, 0));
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
    return Collections.min(List.of(state.progress(), provider.newKeyedCell(0, null).progress()));
  }

  /**
   * Describes the current state.
   *
   * @return {@code String.valueOf(get())}
   */
  @Override
  public String toString() {
    return String.valueOf(get());
  }

  boolean hasContended() {
    return construction != null;
  }

  private boolean isClearFor(Object kind) {
    Construction<S> made = construction;
    return made == null || made.isClearFor(kind);
  }

  boolean announcesAtOnce(Object kind) {
    Construction<S> made = construction;
    return made != null && (made.turns == null || made.isSlow(kind));
  }

  boolean mustGiveWay() {
    Construction<S> made = construction;
    return made != null && made.mustGiveWay();
  }

  Construction<S> construction() {
    if (construction == null) {
      CONSTRUCTION.compareAndSet(this, null, new Construction<S>(state, provider, new Turns()));
    }
    return construction;
  }
}
