package io.gcas.universal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Finds VarHandles for static initializers. The jar's keep rules preserve the fields' names. */
final class Handles {
  private Handles() {}

  static VarHandle field(MethodHandles.Lookup lookup, String name, Class<?> type) {
    try {
      return lookup.findVarHandle(lookup.lookupClass(), name, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(
          "No field " + name + ". A shrinker must apply META-INF/proguard/gcas-universal.pro.", e);
    }
  }
}
