package io.gcas.universal;

import java.lang.reflect.RecordComponent;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A copy-on-write update, as an operation whose two halves a {@link Batch} can tell apart. */
record Edit<S, R>(UnaryOperator<S> copy, Function<? super S, ? extends R> update)
    implements Function<S, Transition<S, R>> {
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

  private static final ClassValue<Boolean> PLAIN =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          if (!type.isRecord()) {
            return isScalar(type);
          }
          try {
            for (RecordComponent component : type.getRecordComponents()) {
              if (!isScalar(component.getType())) {
                return false;
              }
            }
            return true;
          } catch (LinkageError unloadable) {
            return false;
          }
        }
      };

  @Override
  public Transition<S, R> apply(S published) {
    return applyInPlace(copyOf(published, copy));
  }

  Transition<S, R> applyInPlace(S mine) {
    return new Transition<>(mine, update.apply(mine));
  }

  static <S> S copyOf(S original, UnaryOperator<S> copy) {
    S result = copy.apply(original);
    if (result == null || result == original) {
      throw new IllegalArgumentException(
          "The copy function returned "
              + (result == null ? "null" : "its argument")
              + ". It must return a new object, as a copy constructor such as TreeMap::new does.");
    }
    return result;
  }

  /** Tells whether no update can change an object of this class, or anything that it refers to. */
  static boolean isPlainValue(Class<?> type) {
    return PLAIN.get(type);
  }

  private static boolean isScalar(Class<?> type) {
    return type.isPrimitive() || Enum.class.isAssignableFrom(type) || SCALARS.contains(type);
  }
}
