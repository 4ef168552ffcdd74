package io.gcas.universal;

import io.gcas.api.GcasProvider;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Queue;
import java.util.Set;

/** Adds up what an object keeps alive, as HotSpot lays it out with compressed references. */
final class Footprint {
  /** A generous size for an object of the JDK, whose fields cannot be read. */
  private static final int FOREIGN = 32;

  private Footprint() {}

  /** Leaves out the provider, which is shared, and the state, which must be a {@code Long}. */
  static long of(Object root) throws IllegalAccessException {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Queue<Object> pending = new ArrayDeque<>(List.of(root));
    long total = 0;
    for (Object object; (object = pending.poll()) != null; ) {
      if (!(object instanceof GcasProvider || object instanceof Long) && seen.add(object)) {
        total +=
            object.getClass().getName().startsWith("io.gcas.") ? scan(object, pending) : FOREIGN;
      }
    }
    return total;
  }

  private static int scan(Object object, Queue<Object> referents) throws IllegalAccessException {
    int bytes = 12;
    for (Class<?> type = object.getClass();
        type.getName().startsWith("io.gcas.");
        type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          bytes += field.getType() == long.class ? 8 : 4;
          field.setAccessible(true);
          if (!field.getType().isPrimitive() && field.get(object) != null) {
            referents.add(field.get(object));
          }
        }
      }
    }
    return (bytes + 7) & -8;
  }
}
