package io.gcas.universal;

import io.gcas.api.GcasProvider;
import io.gcas.api.Progress;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A mutable sequential object, shared with the guarantees of {@link Universal}. An update mutates a
 * private copy and publishes it; a read copies nothing. Create one with {@link
 * Universal#copyOnWrite}.
 *
 * <p><b>An update and the copy function may run several times, on other threads, on stale contents,
 * and after the caller has returned. Only one run counts.</b> They must obey the rules of {@link
 * Universal}, except that an update may mutate the copy that it is given.
 *
 * <p>Many threads read and copy a published object at once, so neither may change it; an
 * access-ordered {@code LinkedHashMap} does not qualify. The copy must be deep enough to cover
 * whatever an update mutates. If a response exposes part of the object, treat it as read-only.
 *
 * @param <S> the type of the object
 */
public final class CopyOnWrite<S> {
  private final UnaryOperator<S> copy;
  private final Universal<S> published;

  CopyOnWrite(S initial, UnaryOperator<S> copy, GcasProvider provider) {
    this.copy = Objects.requireNonNull(copy, "copy");
    this.published = Universal.of(copyOf(Objects.requireNonNull(initial, "initial")), provider);
  }

  /**
   * Atomically mutates the object. If the update throws, none of its changes take effect.
   *
   * @param <R> the type of the response
   * @param update mutates a private copy and returns a response, which may be null
   * @return the response
   */
  public <R> R update(Function<? super S, ? extends R> update) {
    Objects.requireNonNull(update, "update");
    return published.apply(
        current -> {
          S mine = copyOf(current);
          return new Transition<S, R>(mine, update.apply(mine));
        });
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
   * Tells what this object guarantees.
   *
   * @return the weakest guarantee of the cells that it is built from
   */
  public Progress progress() {
    return published.progress();
  }

  private S copyOf(S original) {
    S result = copy.apply(original);
    if (result == null || result == original) {
      throw new IllegalArgumentException(
          "The copy function returned "
              + (result == null ? "null" : "its argument")
              + ". It must return a new object, as a copy constructor such as TreeMap::new does.");
    }
    return result;
  }
}
