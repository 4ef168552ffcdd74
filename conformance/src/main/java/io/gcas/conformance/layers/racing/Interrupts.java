package io.gcas.conformance.layers.racing;

import io.gcas.conformance.model.TestObject;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;

/** Makes calls with the interrupt status set or clear at random, and fails if they change it. */
final class Interrupts {
  private Interrupts() {}

  /** Makes an object in this way, and returns a view whose calls are all made in this way. */
  static TestObject watch(Supplier<TestObject> factory) {
    TestObject object = keptBy("the factory", factory);
    return call -> keptBy("the call", () -> object.answer(call));
  }

  @SuppressWarnings("Finally") // The status must also survive what a comparator throws.
  private static <T> T keptBy(String what, Supplier<T> action) {
    boolean isSet = ThreadLocalRandom.current().nextBoolean();
    if (isSet) {
      Thread.currentThread().interrupt();
    }
    try {
      return action.get();
    } finally {
      if (Thread.interrupted() != isSet) {
        throw new AssertionError(what + (isSet ? " cleared" : " set") + " the interrupt status");
      }
    }
  }
}
