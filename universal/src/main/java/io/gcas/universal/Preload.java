package io.gcas.universal;

import io.gcas.api.Comparison;
import io.gcas.api.GcasProvider;
import io.gcas.api.Keyed;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Loads the classes of the slow paths when the first object is made. The first collision may come
 * days later, when milliseconds matter or the class loader has been closed.
 */
final class Preload extends ClassValue<AtomicBoolean> {
  /** For each class of provider, whether its own classes have been loaded. */
  private static final Preload IS_LOADED = new Preload();

  static {
    Class<?>[] classes = {
      Universal.Update.class,
      SlowPath.class,
      SlowPath.Initializer.class,
      Memo.class,
      Memo.Run.class,
      Timeout.class,
      Transition.class,
      Comparison.class,
      Keyed.class,
      Construction.class,
      Operation.class,
      Announcement.class,
      Outcome.class,
      Caller.class,
      Caller.CalledFrom.class,
      ContentionManager.class,
      ContentionManager.Visit.class,
      Account.class,
      ContentionManager.Claim.class,
      Sleepers.class,
      Sleepers.Place.class,
      Spin.class,
      Spin.Still.class,
      Waiting.class,
      Waiting.Park.class,
      WaitList.class,
      Roster.class,
      Roster.Node.class
    };
    for (Class<?> type : classes) {
      try {
        MethodHandles.lookup().ensureInitialized(type);
      } catch (IllegalAccessException e) {
        throw new LinkageError("Cannot load " + type, e);
      }
    }
  }

  private Preload() {}

  /**
   * Loads a provider's classes by making a counter and a keyed cell. The flag is set first, because
   * the provider may itself make a {@link Universal}.
   */
  static void forProvider(GcasProvider provider) {
    AtomicBoolean isLoaded = IS_LOADED.get(provider.getClass());
    if (!isLoaded.get() && isLoaded.compareAndSet(false, true)) {
      try {
        provider.newCounter(0);
        provider.newKeyedCell(0, null);
      } catch (RuntimeException | Error e) {
        isLoaded.set(false);
        throw e;
      }
    }
  }

  @Override
  protected AtomicBoolean computeValue(Class<?> provider) {
    return new AtomicBoolean();
  }
}
