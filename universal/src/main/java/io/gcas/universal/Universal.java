package io.gcas.universal;

import io.gcas.api.Gcas;
import io.gcas.api.GcasProvider;
import io.gcas.api.GcasProviders;
import io.gcas.api.Progress;
import io.gcas.api.spi.PairBasedProvider;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeoutException;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * An immutable state that any number of threads update atomically, where no update can starve or
 * block another. It stands in for an {@code AtomicReference}, or for a lock and its conditions:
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
 * need not be deterministic, and may read the clock. Run your tests with {@code -Dgcas.strict=true}
 * to find many operations that break these rules.
 *
 * <p><b>Exceptions.</b> If the run that counts throws anything, even an error, the caller alone
 * gets it, and the state stays as it was. A run never counts if a helper, a thread other than the
 * caller, runs out of stack or memory in it. On non-blocking cells, a thread that runs out of them
 * in its own call fails alone. Its update takes effect at most once, possibly later.
 *
 * <p><b>Calling back.</b> An operation may call {@link #get}. An update of a shared object is a
 * side effect, which strict mode refuses. Even without that mode, an operation that updates its own
 * object may end in {@link IllegalStateException}.
 *
 * <p><b>Ordering.</b> Every method is linearizable. What a thread did before it called an update
 * <i>happens-before</i> each run of the operation. The run that counts <i>happens-before</i> the
 * call's return and every later read or update of the state that it made. An update that returns
 * the state it was given may write nothing, and then acts as a read.
 *
 * <p><b>Progress.</b> On wait-free cells every method is wait-free, except those that wait or
 * subscribe. With k threads inside at once, an update runs O(k) operations, its own or others', and
 * wakes at most a few waiters at a time. There is no limit on threads and nothing to register, and
 * an object's memory follows the threads that are inside now. Under contention an update may wait
 * for one that is running, for at most about twice as long as that is known to take. Only a
 * platform thread sleeps, and only behind an update that has taken over 150 µs. It keeps its
 * interrupt status and its park permit. Outside the guarantee are allocation, garbage collection,
 * the executors of {@linkplain #states listeners} and the report of a listener's failure, and the
 * locks that the JDK takes to wake a virtual thread, to clear and restore an interrupt status, and
 * to add a suppressed exception. Two kinds of update are only lock-free, because no other thread
 * can run them: one from a static initializer, which may also delay others, and one that exhausts
 * its helpers' stacks.
 *
 * <p>This is Algorithm 1 of Hadzilacos, Thiessen and Toueg, <i>Generalized Compare and Swap</i>,
 * behind a bounded fast path.
 *
 * @param <S> the type of the state, which may be null
 * @since 1.0
 */
public final class Universal<S> {
  private static final VarHandle SLOW_PATH =
      Handles.field(MethodHandles.lookup(), "slowPath", SlowPath.class);

  private static final VarHandle LISTENERS =
      Handles.field(MethodHandles.lookup(), "listeners", Listeners.class);

  private static final boolean STRICT = Boolean.getBoolean("gcas.strict");

  private final Gcas<Object> state;
  private final GcasProvider provider;

  /** The slow path, or null until an update first needs it. It is set once. */
  private volatile SlowPath<S> slowPath;

  /** The listeners, or null until the first one comes. It is set once. */
  private volatile Listeners listeners;

  private Universal(S initial, GcasProvider provider, boolean hasFastPath) {
    this.provider = Objects.requireNonNull(provider, "provider");
    Preload.forProvider(provider);
    this.state = provider.newCell(Snapshot.boxFor(initial));
    if (!hasFastPath) {
      slowPath = new SlowPath<>(state, provider, false);
    }
    if (STRICT) {
      Strict.noteMade(this);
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
   * Creates an object on the given provider. The first object on a class of provider also loads the
   * classes that contended updates will need, and so asks the provider for one keyed cell and one
   * counter.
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
   * Creates an object whose every update runs Algorithm 1 of <i>Generalized Compare and Swap</i> at
   * once, without first trying a plain compare-and-swap. It has the same guarantees as {@linkplain
   * #of(Object, GcasProvider) an ordinary object}, and its updates never sleep, but it has a small
   * fraction of the throughput. It must not be updated from a static initializer while other
   * threads update it.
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
   * @param copy makes an independent copy, as {@link CopyOnWrite} describes
   * @return a new shared object
   * @throws IllegalStateException if there is no default provider
   * @throws IllegalArgumentException if {@code copy} returns null or its argument, or drops the
   *     comparator of a sorted map or set
   */
  public static <S> CopyOnWrite<S> copyOnWrite(S initial, UnaryOperator<S> copy) {
    return copyOnWrite(initial, copy, GcasProviders.getDefault());
  }

  /**
   * Shares a mutable object, on the given provider.
   *
   * @param <S> the type of the object
   * @param initial the first contents; it is copied, so the caller may go on using it
   * @param copy makes an independent copy, as {@link CopyOnWrite} describes
   * @param provider the source of every cell
   * @return a new shared object
   * @throws IllegalArgumentException if {@code copy} returns null or its argument, or drops the
   *     comparator of a sorted map or set
   */
  public static <S> CopyOnWrite<S> copyOnWrite(
      S initial, UnaryOperator<S> copy, GcasProvider provider) {
    return new CopyOnWrite<>(initial, copy, provider, false);
  }

  /**
   * Acts as {@link #batchedCopyOnWrite(Object, UnaryOperator, GcasProvider)}, on the {@linkplain
   * GcasProviders#getDefault() default provider}.
   *
   * @param <S> the type of the object
   * @param initial the first contents; it is copied, so the caller may go on using it
   * @param copy makes an independent copy, as {@link CopyOnWrite} describes
   * @return a new shared object
   * @throws IllegalStateException if there is no default provider
   * @throws IllegalArgumentException if {@code copy} returns null or its argument, or drops the
   *     comparator of a sorted map or set
   * @since 1.2
   */
  public static <S> CopyOnWrite<S> batchedCopyOnWrite(S initial, UnaryOperator<S> copy) {
    return batchedCopyOnWrite(initial, copy, GcasProviders.getDefault());
  }

  /**
   * Shares a mutable object, and lets one copy serve several updates that are under way. They run
   * one after another on that copy, so <b>a later update may change what an earlier one stored or
   * returned</b>. Return values, not views of the object.
   *
   * <p><b>An update must itself create every mutable object that it stores.</b> When an update
   * throws, the copy is discarded and the others run again. Suppose that one update stores an
   * existing list, and a later one adds to that list and then throws. Discarding the copy does not
   * undo the addition. Strict mode ({@code -Dgcas.strict=true}) finds neither a returned view nor a
   * captured object.
   *
   * <p>The object must not be updated from a static initializer while other threads update it.
   *
   * @param <S> the type of the object
   * @param initial the first contents; it is copied, so the caller may go on using it
   * @param copy makes an independent copy, as {@link CopyOnWrite} describes
   * @param provider the source of every cell
   * @return a new shared object
   * @throws IllegalArgumentException if {@code copy} returns null or its argument, or drops the
   *     comparator of a sorted map or set
   * @since 1.2
   */
  public static <S> CopyOnWrite<S> batchedCopyOnWrite(
      S initial, UnaryOperator<S> copy, GcasProvider provider) {
    // Strict mode runs each update twice, so each update then needs a copy of its own.
    return new CopyOnWrite<>(initial, copy, provider, !STRICT);
  }

  /**
   * Atomically applies an operation.
   *
   * @param <R> the type of the response
   * @param operation maps a state to the next state and a response, under the {@linkplain Universal
   *     rules for operations}
   * @return the response
   * @throws NullPointerException if the operation returns null in place of a transition
   */
  public <R> R apply(Function<? super S, Transition<S, R>> operation) {
    return apply(Objects.requireNonNull(operation, "operation"), this, Timeout.NONE);
  }

  /**
   * Applies an operation, or returns null if the time runs out first. A thread dump names {@code
   * blocker} if the update sleeps.
   */
  <R> R apply(Function<? super S, Transition<S, R>> operation, Object blocker, Timeout timeout) {
    Function<? super S, Transition<S, R>> function =
        STRICT ? Strict.of(this, operation) : operation;
    Object seen = state.get();
    if (!allowsFirstTry()) {
      return contend(new Memo<>(function), blocker, timeout);
    }
    S before = Snapshot.valueIn(seen);
    Transition<S, R> run = Operation.call(function, before);
    if (Snapshot.commit(state, seen, run.state())) {
      if (run.state() != before) {
        publish();
      }
      return run.response();
    }
    // The transition itself is not passed on, so that the compiler need not allocate it.
    return contend(new Memo<>(function, before, run.state(), run.response()), blocker, timeout);
  }

  <R> R contend(Memo<S, R> function, Object blocker, Timeout timeout) {
    try {
      return slowPath().perform(function, blocker, timeout);
    } finally {
      publish(); // Even a call that throws may have finished other threads' updates.
    }
  }

  /** Tells the listeners that the state may have changed. The caller must hold no claim. */
  void publish() {
    Listeners all = listeners;
    if (all != null) {
      all.publish();
    }
  }

  /**
   * Atomically replaces the state with a function of it.
   *
   * @param update maps a state to the next, under the {@linkplain Universal rules for operations}
   * @return the state after the update
   */
  public S updateAndGet(UnaryOperator<S> update) {
    return update(update, true);
  }

  /**
   * Atomically replaces the state with a function of it.
   *
   * @param update maps a state to the next, under the {@linkplain Universal rules for operations}
   * @return the state before the update
   */
  public S getAndUpdate(UnaryOperator<S> update) {
    return update(update, false);
  }

  /**
   * Acts as {@link #apply}. The usual case, a first try on a bare state, is spelt out here, so that
   * it allocates nothing and can be inlined into the caller. The other cases call large methods
   * directly. HotSpot would inline a small method and all that it calls, however seldom it ran, and
   * this method would then be too large to inline.
   */
  private S update(UnaryOperator<S> update, boolean respondWithNew) {
    Objects.requireNonNull(update, "update");
    Object seen = state.get();
    if (STRICT || seen instanceof Snapshot || !allowsFirstTry()) {
      return apply(new Update<>(update, respondWithNew), this, Timeout.NONE);
    }
    S before = Snapshot.valueIn(seen);
    S after = update.apply(before);
    if (after == before) {
      return before;
    }
    if (Snapshot.swapBare(state, seen, Snapshot.boxFor(after))) {
      publish();
      return respondWithNew ? after : before;
    }
    Update<S> again = new Update<>(update, respondWithNew);
    return contend(
        new Memo<>(again, before, after, respondWithNew ? after : before), this, Timeout.NONE);
  }

  /**
   * An update as an operation. It is no lambda, since linking one would slow the first collision.
   */
  record Update<S>(UnaryOperator<S> function, boolean respondWithNew)
      implements Function<S, Transition<S, S>> {
    @Override
    public Transition<S, S> apply(S before) {
      S after = function.apply(before);
      return new Transition<>(after, respondWithNew ? after : before);
    }
  }

  /**
   * Replaces the state.
   *
   * @param state the new state
   * @since 1.1
   */
  public void set(S state) {
    getAndSet(state);
  }

  /**
   * Atomically replaces the state.
   *
   * @param state the new state
   * @return the state before
   * @since 1.1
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
   * @since 1.1
   */
  public boolean compareAndSet(S expected, S update) {
    return compareAndExchange(expected, update) == expected;
  }

  /**
   * Acts as {@link #compareAndSet}, and returns the state that was compared.
   *
   * @param expected the state to replace, compared with {@code ==}
   * @param update the new state
   * @return the state that was compared; it was replaced exactly if it is {@code expected}
   * @since 1.2
   */
  public S compareAndExchange(S expected, S update) {
    S seen = get();
    return seen != expected ? seen : update(before -> before == expected ? update : before, false);
  }

  /**
   * Atomically replaces the state with a function of it and a given value.
   *
   * @param x the accumulator's second argument
   * @param accumulator maps a state and {@code x} to the next state, under the {@linkplain
   *     Universal rules for operations}
   * @return the state after the update
   * @since 1.2
   */
  public S accumulateAndGet(S x, BinaryOperator<S> accumulator) {
    Objects.requireNonNull(accumulator, "accumulator");
    return update(before -> accumulator.apply(before, x), true);
  }

  /**
   * Atomically replaces the state with a function of it and a given value.
   *
   * @param x the accumulator's second argument
   * @param accumulator maps a state and {@code x} to the next state, under the {@linkplain
   *     Universal rules for operations}
   * @return the state before the update
   * @since 1.2
   */
  public S getAndAccumulate(S x, BinaryOperator<S> accumulator) {
    Objects.requireNonNull(accumulator, "accumulator");
    return update(before -> accumulator.apply(before, x), false);
  }

  /**
   * Waits for a state that satisfies a condition. States in between may be missed, and the state
   * may have changed again by the time this returns: to act on it, use {@code applyWhen}. Only the
   * caller waits. It spins for some microseconds, and then parks; a {@code ForkJoinPool} may add a
   * worker meanwhile. Waiters that get no processor never delay an update, and a single such waiter
   * does not delay the other waiters either. To wait without a thread, use {@link #awaitAsync}.
   *
   * @param condition depends on the state alone; it runs on this thread, any number of times
   * @return a state that was current during the call and satisfied the condition
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   * @since 1.1
   */
  public S await(Predicate<? super S> condition) throws InterruptedException {
    return awaitWithin(this, condition, Timeout.NONE).state();
  }

  /**
   * Acts as {@link #await(Predicate)}, for a limited time.
   *
   * @param condition depends on the state alone; it runs on this thread, any number of times
   * @param timeout how long to wait; if it is zero or negative, the condition is tested once
   * @return a state that was current during the call and satisfied the condition
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   * @throws TimeoutException if no such state was seen in time
   * @since 1.1
   */
  public S await(Predicate<? super S> condition, Duration timeout)
      throws InterruptedException, TimeoutException {
    return Timeout.inTime(awaitWithin(this, condition, new Timeout(timeout)), timeout).state();
  }

  Transition<S, S> awaitWithin(Object blocker, Predicate<? super S> condition, Timeout timeout)
      throws InterruptedException {
    Objects.requireNonNull(condition, "condition");
    return waitFor(blocker, condition, timeout, seen -> new Transition<>(seen, seen));
  }

  /**
   * Waits as {@link #await(Predicate)} does, and atomically applies an operation to a state that
   * satisfies the guard. Waiters are served in no particular order, so one can starve.
   *
   * @param <R> the type of the response
   * @param guard runs as part of the operation, under the {@linkplain Universal rules for
   *     operations}
   * @param operation maps a state to the next state and a response, under the {@linkplain Universal
   *     rules for operations}
   * @return the response
   * @throws InterruptedException if the thread is interrupted on entry or while it waits; the
   *     operation has not been applied
   * @since 1.1
   */
  public <R> R applyWhen(
      Predicate<? super S> guard, Function<? super S, Transition<S, R>> operation)
      throws InterruptedException {
    return applyWithin(guard, operation, Timeout.NONE).response();
  }

  /**
   * Acts as {@link #applyWhen(Predicate, Function)}, for a limited time. The limit also covers the
   * wait for other threads' slow updates, but not the helping of them once this call has asked for
   * help itself. A virtual thread asks for help where a platform thread would sleep.
   *
   * @param <R> the type of the response
   * @param guard runs as part of the operation, under the {@linkplain Universal rules for
   *     operations}
   * @param operation maps a state to the next state and a response, under the {@linkplain Universal
   *     rules for operations}
   * @param timeout how long to wait; if it is zero or negative, there is at most one attempt
   * @return the response
   * @throws InterruptedException if the thread is interrupted on entry or while it waits; the
   *     operation has not been applied
   * @throws TimeoutException if the time ran out; the operation has not been applied
   * @since 1.1
   */
  public <R> R applyWhen(
      Predicate<? super S> guard, Function<? super S, Transition<S, R>> operation, Duration timeout)
      throws InterruptedException, TimeoutException {
    return Timeout.inTime(applyWithin(guard, operation, new Timeout(timeout)), timeout).response();
  }

  private <R> Transition<S, R> applyWithin(
      Predicate<? super S> guard, Function<? super S, Transition<S, R>> operation, Timeout timeout)
      throws InterruptedException {
    Objects.requireNonNull(guard, "guard");
    Objects.requireNonNull(operation, "operation");
    Function<S, Transition<S, Transition<S, R>>> guarded = Operation.guarded(guard, operation);
    return waitFor(this, guard, timeout, seen -> apply(guarded, this, timeout));
  }

  /** Acts as {@link Waiting#until}, and unwraps the state if the wait ends without a result. */
  <R> Transition<S, R> waitFor(
      Object blocker,
      Predicate<? super S> condition,
      Timeout timeout,
      Function<S, Transition<S, R>> attempt)
      throws InterruptedException {
    Transition<S, R> result = null;
    try {
      result = new Waiting<S>(state, blocker).until(condition, timeout, attempt);
      return result;
    } finally {
      if (result == null) {
        unwrapIfUnwatched();
      }
    }
  }

  /** Makes the state bare again if nobody waits on it, so that the next update is quick. */
  private void unwrapIfUnwatched() {
    if (state.get() instanceof Snapshot seen && !seen.hasWaiters() && allowsFirstTry()) {
      Snapshot.store(state, seen, Snapshot.valueIn(seen));
    }
  }

  /**
   * Publishes the states of this object. A subscriber gets the current state first, and then later
   * ones, in order and one call at a time. It may miss states in between, but it never gets the
   * same object twice in a row, and it always ends on the latest. Nothing is buffered, so a
   * subscriber that asks late gets the state that is current by then.
   *
   * <p>The publisher never completes. A subscription ends when it is cancelled, or with {@code
   * onError} if {@code onNext} throws, the executor rejects a task, a request is not positive, or
   * the state is null. None of that affects other subscribers. A subscription need not be cancelled
   * to be collected. It is garbage once your program refers neither to it, nor to its future, nor
   * to this object.
   *
   * <p>{@code onSubscribe} runs on the subscribing thread, and {@code onNext} on the executor. A
   * subscriber may update this object. What it throws after it has cancelled goes to its thread's
   * handler of uncaught exceptions.
   *
   * <p>The updater calls {@code execute} after its update has taken effect, at most once for each
   * executor. So <b>an update is only as quick as {@code execute}</b>, and with {@code
   * Runnable::run} it runs the subscribers. What they or the executor throw never reaches it. The
   * executor must run each task or throw, unless it has been shut down.
   *
   * <p>Once all calls on this object have returned, each subscriber's latest state is delivered or
   * is with its executor, so a graceful shutdown loses nothing. There is one exception. If an
   * executor runs a subscriber on the updater, and new states keep it there for 16 rounds, the
   * updater returns and the common pool submits what is left.
   *
   * @param executor runs the calls of each subscriber
   * @return a publisher for any number of subscribers
   * @since 1.3
   */
  public Flow.Publisher<S> states(Executor executor) {
    Objects.requireNonNull(executor, "executor");
    return subscriber -> FlowSubscription.subscribe(listeners(), subscriber, executor);
  }

  /**
   * Tells a listener of the current state and of later ones, as {@link #states} does. A null state
   * is passed on like any other. If the future fails while nothing depends on it, the {@code
   * System.Logger} named {@code io.gcas} gets a warning.
   *
   * @param listener gets one state at a time; it may have side effects
   * @param executor runs the listener
   * @return a future that fails with what the listener throws or the executor's rejection, and
   *     otherwise stays open; cancel or complete it to stop listening
   * @since 1.3
   */
  public CompletableFuture<Void> watch(Consumer<? super S> listener, Executor executor) {
    return new Watch<S>(listeners(), Objects.requireNonNull(listener, "listener"), executor).open();
  }

  /**
   * Tells a listener of the current state and then of every later one, once each and in order. In
   * all else it acts as {@link #watch}. Updates do not wait for it to catch up, so the object keeps
   * the states that the listener has yet to get. If those come to more than {@code maxBacklog}, it
   * drops them, and the future fails with an {@code IllegalStateException} on the updater's thread.
   *
   * <p>An update that returns the state that it was given makes no new state. To have the listener
   * finish, let all updates return and then shut its executor down gracefully. Cancelling the
   * future drops the states that the listener has yet to get.
   *
   * @param listener gets one state at a time; it may have side effects
   * @param executor runs the listener
   * @param maxBacklog the most states by which the listener may fall behind
   * @return a future that fails if the listener throws or falls too far behind, or if the executor
   *     rejects a task; cancel or complete it to stop listening
   * @throws IllegalArgumentException if {@code maxBacklog} is not positive
   * @since 1.4
   */
  public CompletableFuture<Void> watchEvery(
      Consumer<? super S> listener, Executor executor, int maxBacklog) {
    Objects.requireNonNull(listener, "listener");
    if (maxBacklog < 1) {
      throw new IllegalArgumentException(
          "maxBacklog is " + maxBacklog + ". Let the listener fall behind by at least one state.");
    }
    Feed<S> feed = new Feed<>(listeners(), listener, executor, maxBacklog);
    if (!feed.tryStart()) {
      slowPath().insist(feed::tryStart, this);
    }
    return feed.open();
  }

  /**
   * Waits for a state that satisfies a condition, without a thread. The condition sees the current
   * state and later ones, as a listener of {@link #watch} does, so it may miss a state that does
   * not last. For a time limit, call {@code orTimeout} on the result.
   *
   * @param condition depends on the state alone, and should be quick, since the conditions on one
   *     executor share a task; this thread tests it first
   * @param executor tests the condition after each change, and completes the future
   * @return a future of the state that satisfied the condition, which fails with what the condition
   *     throws or the executor's rejection; cancel or complete it to stop waiting
   * @since 1.3
   */
  public CompletableFuture<S> awaitAsync(Predicate<? super S> condition, Executor executor) {
    return new Poll<S>(listeners(), Objects.requireNonNull(condition, "condition"), executor)
        .open();
  }

  /**
   * Reads the state, with one read of one cell.
   *
   * @return the current state
   */
  public S get() {
    return Snapshot.valueIn(state.get());
  }

  /**
   * Tells where this object's cells come from.
   *
   * @return the provider that it was created on
   * @since 1.3
   */
  public GcasProvider provider() {
    return provider;
  }

  /**
   * Tells what this object guarantees.
   *
   * @return the weakest guarantee of the cells that it is built from
   */
  public Progress progress() {
    Progress general = state.progress();
    if (provider instanceof PairBasedProvider) {
      return general; // Its two kinds of cell agree, and making one may wait for native memory.
    }
    Progress keyed = provider.newKeyedCell(0, null).progress();
    return keyed.compareTo(general) < 0 ? keyed : general;
  }

  /**
   * Describes the current state.
   *
   * @return {@code String.valueOf(get())}
   * @since 1.1
   */
  @Override
  public String toString() {
    return String.valueOf(get());
  }

  /** Tells, after the state has been read, whether a try may replace it. */
  private boolean allowsFirstTry() {
    SlowPath<S> made = slowPath;
    return made == null || made.allowsFirstTry();
  }

  SlowPath<S> slowPath() {
    if (slowPath == null) {
      SLOW_PATH.compareAndSet(this, null, new SlowPath<S>(state, provider, true));
    }
    return slowPath;
  }

  private Listeners listeners() {
    if (listeners == null) {
      LISTENERS.compareAndSet(this, null, new Listeners(state));
    }
    return listeners;
  }
}
