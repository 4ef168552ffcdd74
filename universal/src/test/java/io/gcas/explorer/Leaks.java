package io.gcas.explorer;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Looks through an object that no thread is inside, for what a call has left behind. */
final class Leaks {
  private static final ClassValue<List<Field>> REFERENCES =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          List<Field> fields = new ArrayList<>();
          for (Class<?> at = type; isOfTheLibrary(at); at = at.getSuperclass()) {
            for (Field field : at.getDeclaredFields()) {
              if (!Modifier.isStatic(field.getModifiers()) && !field.getType().isPrimitive()) {
                field.setAccessible(true);
                fields.add(field);
              }
            }
          }
          return fields;
        }
      };

  private Leaks() {}

  /** A list of slots may hold one thing, the value of a derived cell. */
  static Optional<String> in(Object object) {
    try {
      return Optional.ofNullable(search(object, 0)).map(what -> "It has leaked " + what);
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot look inside " + object.getClass(), e);
    }
  }

  private static String search(Object object, int occupiedBefore) throws IllegalAccessException {
    String type = object.getClass().getSimpleName();
    if (type.equals("Operation") || type.equals("Dispatcher")) {
      return "a reference to a finished " + type;
    }
    if (object instanceof Thread) {
      return "a reference to a thread";
    }
    int occupied = occupiedBefore;
    for (Field field : REFERENCES.get(object.getClass())) {
      Object value = field.get(object);
      // The outcome of a withdrawn request may stay until the cell's next write.
      // A claim refers back to its manager.
      if (value == null
          || value == object
          || field.getName().equals("undelivered")
          || (type.equals("Claim") && field.getName().equals("this$0"))) {
        continue;
      }
      if (type.equals("Node") && field.getName().equals("older")) {
        return "a waiter's node";
      }
      if (field.getName().equals("occupant")
          && (occupied++ > 0 || value.getClass().getSimpleName().equals("Request"))) {
        return "a slot";
      }
      String leak = search(value, field.getName().equals("next") ? occupied : 0);
      if (leak != null) {
        return type.equals("Place") ? "a place in line" : leak;
      }
    }
    return null;
  }

  private static boolean isOfTheLibrary(Class<?> type) {
    return type != null && type.getName().startsWith("io.gcas.");
  }
}
