package io.gcas.conformance.examples;

import io.gcas.universal.Universal;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** Configuration that any thread may reload, and that components follow. */
final class Settings {
  private final Universal<Map<String, String>> current = Universal.of(Map.of());

  void reload(Map<String, String> loaded) {
    Map<String, String> next = Map.copyOf(loaded);
    current.updateAndGet(old -> old.equals(next) ? old : next); // No change, so no call.
  }

  /** Applies the settings now, and again after each change. Cancel the result to stop. */
  CompletableFuture<Void> follow(Consumer<Map<String, String>> component, Executor executor) {
    return current.watch(component, executor);
  }

  Map<String, String> get() {
    return current.get();
  }
}
