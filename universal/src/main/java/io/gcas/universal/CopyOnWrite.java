package io.gcas.universal;

import io.gcas.api.GcasProvider;
import io.gcas.api.Progress;
import java.time.Duration;
import java.util.Comparator;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A mutable sequential object, shared with the guarantees of {@link Universal}. An update mutates a
 * private copy and publishes it; a read copies nothing. Create one with {@link
 * Universal#copyOnWrite}, which gives every update a copy of its own, or with {@link
 * Universal#batchedCopyOnWrite}.
 *
 * <p><b>An update and the copy function may run several times, on other threads, on stale contents,
 * and after the caller has returned. Only one run counts.</b> They must obey the rules of {@link
 * Universal}, except that an update may mutate the copy that it is given.
 *
 * <p>Many threads read and copy a published object at once, so neither reading nor copying may
 * change it. That rules out an access-ordered {@code LinkedHashMap}. The copy must be deep enough
 * to cover whatever an update mutates. If a response exposes part of the object, treat it as
 * read-only.
 *
 * @param <S> the type of the object
 * @since 1.0
 */
public final class CopyOnWrite<S> {
  private final UnaryOperator<S> copy;
  private final Universal<S> published;

  /** The updates that share copies, or null if every update has a copy of its own. */
  private final Batch<S> batch;

  CopyOnWrite(S initial, UnaryOperator<S> copy, GcasProvider provider, boolean batched) {
    this.copy = Objects.requireNonNull(copy, "copy");
    S first = firstCopyOf(Objects.requireNonNull(initial, "initial"));
    this.batch = batched ? new Batch<>() : null;
    this.published =
        batched ? Universal.withoutFastPath(first, provider) : Universal.of(first, provider);
  }

  /**
   * Atomically mutates the object. If the update throws, its copy is discarded, so none of its
   * changes to the copy take effect. Updates that share a copy must {@linkplain
   * Universal#batchedCopyOnWrite(Object, UnaryOperator, GcasProvider) create what they store}.
   *
   * @param <R> the type of the response
   * @param update mutates a private copy and returns a response, which may be null
   * @return the response
   */
  public <R> R update(Function<? super S, ? extends R> update) {
    Objects.requireNonNull(update, "update");
    return attempt(contents -> true, update, Timeout.NONE).response();
  }

  /** Returns the update's transition, or null if the guard is false or the time runs out. */
  private <R> Transition<S, R> attempt(
      Predicate<? super S> guard, Function<? super S, ? extends R> update, Timeout timeout) {
    Function<S, Transition<S, R>> edit = mine -> new Transition<>(mine, update.apply(mine));
    Function<S, Transition<S, Transition<S, R>>> copying =
        Operation.guarded(guard, edit.compose(this::copyOf));
    if (batch == null) {
      return published.apply(copying, this, timeout);
    }
    try {
      return batch.perform(
          published.slowPath(), this, timeout, copying, Operation.guarded(guard, edit));
    } finally {
      published.publish();
    }
  }

  /**
   * Acts as {@link #update}, for an update with no response.
   *
   * @param update mutates a private copy
   * @since 1.1
   */
  public void mutate(Consumer<? super S> update) {
    Objects.requireNonNull(update, "update");
    update(
        mine -> {
          update.accept(mine);
          return null;
        });
  }

  /**
   * Replaces the contents.
   *
   * @param contents the new contents; they are copied once, on this thread, so the caller may go on
   *     using them
   * @throws IllegalArgumentException if the copy function returns null or its argument, or drops
   *     the comparator of a sorted map or set
   * @since 1.3
   */
  public void set(S contents) {
    Transition<S, Void> replaced =
        new Transition<>(firstCopyOf(Objects.requireNonNull(contents, "contents")), null);
    published.apply(before -> replaced, this, Timeout.NONE);
  }

  /**
   * Waits for contents that satisfy a condition, as {@link Universal#await(Predicate)} does.
   *
   * @param condition must not mutate the object; it runs on this thread, any number of times
   * @return a {@linkplain #snapshot snapshot} that satisfied the condition
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   * @since 1.2
   */
  public S await(Predicate<? super S> condition) throws InterruptedException {
    return published.awaitWithin(this, condition, Timeout.NONE).state();
  }

  /**
   * Acts as {@link #await(Predicate)}, for a limited time.
   *
   * @param condition must not mutate the object; it runs on this thread, any number of times
   * @param timeout how long to wait; if it is zero or negative, the condition is tested once
   * @return a {@linkplain #snapshot snapshot} that satisfied the condition
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   * @throws TimeoutException if no such contents were seen in time
   * @since 1.2
   */
  public S await(Predicate<? super S> condition, Duration timeout)
      throws InterruptedException, TimeoutException {
    return Timeout.inTime(published.awaitWithin(this, condition, new Timeout(timeout)), timeout)
        .state();
  }

  /**
   * Waits for contents that satisfy a guard and atomically mutates them, as {@link
   * Universal#applyWhen(Predicate, Function)} does.
   *
   * @param <R> the type of the response
   * @param guard must obey the {@linkplain CopyOnWrite rules for updates}, and must not mutate the
   *     object
   * @param update mutates a private copy and returns a response, which may be null
   * @return the response
   * @throws InterruptedException if the thread is interrupted on entry or while it waits; the
   *     update has not been applied
   * @since 1.2
   */
  public <R> R updateWhen(Predicate<? super S> guard, Function<? super S, ? extends R> update)
      throws InterruptedException {
    return this.<R>updateWithin(guard, update, Timeout.NONE).response();
  }

  /**
   * Acts as {@link #updateWhen(Predicate, Function)}, for a limited time.
   *
   * @param <R> the type of the response
   * @param guard must obey the {@linkplain CopyOnWrite rules for updates}, and must not mutate the
   *     object
   * @param update mutates a private copy and returns a response, which may be null
   * @param timeout how long to wait; if it is zero or negative, there is at most one attempt
   * @return the response
   * @throws InterruptedException if the thread is interrupted on entry or while it waits; the
   *     update has not been applied
   * @throws TimeoutException if the time ran out; the update has not been applied
   * @since 1.2
   */
  public <R> R updateWhen(
      Predicate<? super S> guard, Function<? super S, ? extends R> update, Duration timeout)
      throws InterruptedException, TimeoutException {
    return Timeout.inTime(this.<R>updateWithin(guard, update, new Timeout(timeout)), timeout)
        .response();
  }

  private <R> Transition<S, R> updateWithin(
      Predicate<? super S> guard, Function<? super S, ? extends R> update, Timeout timeout)
      throws InterruptedException {
    Objects.requireNonNull(guard, "guard");
    Objects.requireNonNull(update, "update");
    return published.waitFor(this, guard, timeout, seen -> attempt(guard, update, timeout));
  }

  /**
   * Publishes {@linkplain #snapshot snapshots} of the contents, as {@link Universal#states} does.
   *
   * @param executor runs the calls of each subscriber, which must not mutate what it gets
   * @return a publisher for any number of subscribers
   * @since 1.3
   */
  public Flow.Publisher<S> states(Executor executor) {
    return published.states(executor);
  }

  /**
   * Tells a listener of the current contents and of later ones, as {@link Universal#watch} does.
   *
   * @param listener gets one {@linkplain #snapshot snapshot} at a time, and must not mutate it
   * @param executor runs the listener
   * @return a future that fails with what the listener throws or the executor's rejection, and
   *     otherwise stays open; cancel or complete it to stop listening
   * @since 1.3
   */
  public CompletableFuture<Void> watch(Consumer<? super S> listener, Executor executor) {
    return published.watch(listener, executor);
  }

  /**
   * Tells a listener of the current contents and then of all later ones, as {@link
   * Universal#watchEvery} does. The updates of one batch make one state.
   *
   * @param listener gets one {@linkplain #snapshot snapshot} at a time, and must not mutate it
   * @param executor runs the listener
   * @param maxBacklog the most snapshots by which the listener may fall behind
   * @return a future that fails if the listener throws or falls too far behind, or if the executor
   *     rejects a task; cancel or complete it to stop listening
   * @throws IllegalArgumentException if {@code maxBacklog} is not positive
   * @since 1.4
   */
  public CompletableFuture<Void> watchEvery(
      Consumer<? super S> listener, Executor executor, int maxBacklog) {
    return published.watchEvery(listener, executor, maxBacklog);
  }

  /**
   * Waits for contents that satisfy a condition, as {@link Universal#awaitAsync} does.
   *
   * @param condition must not mutate the object, and should be quick
   * @param executor tests the condition after each change, and completes the future
   * @return a future of a {@linkplain #snapshot snapshot} that satisfied the condition; cancel or
   *     complete it to stop waiting
   * @since 1.3
   */
  public CompletableFuture<S> awaitAsync(Predicate<? super S> condition, Executor executor) {
    return published.awaitAsync(condition, executor);
  }

  /**
   * Returns the published object, without copying it. No later update changes that object, and the
   * caller must not change it either.
   *
   * @return the current contents
   * @since 1.1
   */
  public S snapshot() {
    return published.get();
  }

  /**
   * Runs a query once, on this thread, on the current contents. No update disturbs it.
   *
   * @param <R> the type of the result
   * @param query must not mutate the object
   * @return the query's result
   */
  public <R> R read(Function<? super S, ? extends R> query) {
    return Objects.requireNonNull(query, "query").apply(published.get());
  }

  /**
   * Tells where this object's cells come from.
   *
   * @return the provider that it was created on
   * @since 1.3
   */
  public GcasProvider provider() {
    return published.provider();
  }

  /**
   * Tells what this object guarantees.
   *
   * @return the weakest guarantee of the cells that it is built from
   */
  public Progress progress() {
    return published.progress();
  }

  /**
   * Describes the current contents.
   *
   * @return {@code snapshot().toString()}
   * @since 1.1
   */
  @Override
  public String toString() {
    return published.toString();
  }

  /** Copies an object of the caller's. Every later copy descends from one that has passed here. */
  private S firstCopyOf(S original) {
    S result = copyOf(original);
    if (hasComparator(original) && !hasComparator(result)) {
      throw new IllegalArgumentException(
          "The copy function dropped the comparator of a "
              + original.getClass().getName()
              + ". Declare the object as a SortedMap or SortedSet, so that TreeMap::new or"
              + " TreeSet::new means the constructor that keeps it. If the order does not matter,"
              + " pass an unsorted object.");
    }
    return result;
  }

  /** Comparators cannot be compared, so this tells only whether the order is other than natural. */
  private static boolean hasComparator(Object object) {
    Comparator<?> order = null;
    if (object instanceof SortedMap<?, ?> map) {
      order = map.comparator();
    } else if (object instanceof SortedSet<?> set) {
      order = set.comparator();
    }
    return order != null && !order.equals(Comparator.naturalOrder());
  }

  private S copyOf(S original) {
    S result = copy.apply(original);
    if (result == null || result == original) {
      throw new IllegalArgumentException(
          "The copy function returned "
              + (result == null ? "null" : "its argument")
              + ". It must return a new object, as a copy constructor such as ArrayList::new does.");
    }
    return result;
  }
}
