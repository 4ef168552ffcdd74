package io.gcas.universal;

import io.gcas.api.GcasProvider;
import io.gcas.api.Progress;
import java.util.Objects;
import java.util.function.Consumer;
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
 * <p>Under contention one copy serves several updates, one after another. That needs updates whose
 * responses and captured variables are plain values: null, primitives and their boxes, strings,
 * enum constants, and records of those. Any other update is the last on its copy. An update must
 * not put a mutable object from a static field into the copy, if other updates would mutate it
 * there.
 *
 * @param <S> the type of the object
 */
public final class CopyOnWrite<S> {
  private final UnaryOperator<S> copy;
  private final Universal<S> published;

  CopyOnWrite(S initial, UnaryOperator<S> copy, GcasProvider provider) {
    this.copy = Objects.requireNonNull(copy, "copy");
    this.published =
        Universal.of(Edit.copyOf(Objects.requireNonNull(initial, "initial"), copy), provider);
  }

  /**
   * Atomically mutates the object. If the update throws, none of its changes take effect.
   *
   * @param <R> the type of the response
   * @param update mutates a private copy and returns a response, which may be null
   * @return the response
   */
  public <R> R update(Function<? super S, ? extends R> update) {
    return published.apply(new Edit<S, R>(copy, Objects.requireNonNull(update, "update")));
  }

  /**
   * Acts as {@link #update}, for an update with no response.
   *
   * @param update mutates a private copy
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
   * Returns the published object, without copying it. No later update changes it, and nobody else
   * may.
   *
   * @return the current contents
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
   */
  @Override
  public String toString() {
    return published.toString();
  }
}
