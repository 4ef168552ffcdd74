package io.gcas.conformance.bench.jmh;

import io.gcas.api.GcasProvider;
import io.gcas.universal.Universal;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The functions by which one contender reads and updates a shared state. A JVM serves only one
 * contender, so the compiler can inline them.
 */
public record Sharing<S>(Supplier<S> reader, Function<UnaryOperator<S>, S> updater) {
  public static <S> Sharing<S> of(S initial, String contender, GcasProvider provider) {
    AtomicReference<S> atomic = new AtomicReference<>(initial);
    Locked<S> locked = new Locked<>(initial);
    Monitor<S> monitor = new Monitor<>(initial);
    Universal<S> universal = Universal.of(initial, provider);
    return switch (contender) {
      case "universal" -> new Sharing<>(universal::get, universal::updateAndGet);
      case "atomicReference" -> new Sharing<>(atomic::get, atomic::updateAndGet);
      case "napping" -> new Sharing<>(atomic::get, update -> Napping.updateAndGet(atomic, update));
      case "reentrantLock" ->
          new Sharing<>(() -> locked.read(state -> state), locked::updateAndGet);
      case "monitor" -> new Sharing<>(monitor::get, monitor::updateAndGet);
      default -> throw new IllegalArgumentException("no contender " + contender);
    };
  }

  public S updateAndGet(UnaryOperator<S> update) {
    return updater.apply(update);
  }
}
