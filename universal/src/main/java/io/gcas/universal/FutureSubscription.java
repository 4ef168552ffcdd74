package io.gcas.universal;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** A subscription that lasts until its future is done, whoever completes that. */
abstract class FutureSubscription<S, R> extends Subscription<S> {
  final CompletableFuture<R> future = new CompletableFuture<>();

  FutureSubscription(Listeners listeners, Executor executor) {
    super(listeners, executor);
  }

  /** Starts the subscription, and returns its future. */
  CompletableFuture<R> open() {
    var unused = future.whenComplete((result, thrown) -> close());
    start();
    return future;
  }

  /** The user's own actions on the future may run before the one that closes this. */
  @Override
  final boolean isOpen() {
    return !future.isDone();
  }

  @Override
  final boolean fail(Throwable cause) {
    boolean isUnheard = future.getNumberOfDependents() <= 1;
    boolean wasOpen = future.completeExceptionally(cause);
    if (wasOpen && isUnheard) {
      try {
        System.getLogger("io.gcas")
            .log(
                System.Logger.Level.WARNING,
                "A listener has failed and gets no more states. Nothing was waiting for its future.",
                cause);
      } catch (RuntimeException brokenLogger) {
        report(cause);
      }
    }
    return wasOpen;
  }
}
