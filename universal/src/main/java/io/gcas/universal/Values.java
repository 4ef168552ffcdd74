package io.gcas.universal;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Tells, as far as reflection can, whether an object is a plain value with no mutable part. */
final class Values {
  private static final int DEEPEST = 4;

  private static final Set<Class<?>> SCALARS =
      Set.of(
          Boolean.class,
          Character.class,
          Byte.class,
          Short.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          String.class);

  /** The fields of a record or a lambda that may hold more than a scalar. */
  private static final ClassValue<List<Field>> PARTS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          List<Field> parts =
              Arrays.stream(type.getDeclaredFields())
                  .filter(
                      field ->
                          !Modifier.isStatic(field.getModifiers()) && !isScalar(field.getType()))
                  .toList();
          parts.forEach(Field::trySetAccessible);
          return parts;
        }
      };

  private Values() {}

  static boolean isScalar(Class<?> type) {
    return type.isPrimitive() || Enum.class.isAssignableFrom(type) || SCALARS.contains(type);
  }

  /** Accepts null, a scalar, and a record or a lambda that holds only plain values. */
  static boolean isPlain(Object value) {
    try {
      return isPlain(value, DEEPEST);
    } catch (IllegalAccessException | LinkageError | SecurityException unreadable) {
      return false;
    }
  }

  private static boolean isPlain(Object value, int depth) throws IllegalAccessException {
    if (value == null || isScalar(value.getClass())) {
      return true;
    }
    if (depth == 0 || !(value instanceof Record || value.getClass().isSynthetic())) {
      return false;
    }
    for (Field part : PARTS.get(value.getClass())) {
      if (!isPlain(part.get(value), depth - 1)) {
        return false;
      }
    }
    return true;
  }
}
