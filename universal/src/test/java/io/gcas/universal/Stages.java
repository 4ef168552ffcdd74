package io.gcas.universal;

import java.lang.reflect.Field;
import java.util.function.Function;

/** Starts an update at a later stage than its first try, which a test could not easily reach. */
public final class Stages {
  private static final ThreadLocal<Notifier> NOTIFIER = new ThreadLocal<>();

  private Stages() {}

  /** Gives the next execution a notifier of its own. */
  public static void renewNotifier() {
    NOTIFIER.set(new Notifier());
  }

  /** In rewritten code this stands in for {@link Notifier#shared}. */
  static Notifier shared() {
    return NOTIFIER.get();
  }

  /** Acts as if the first try had lost. */
  public static <S, R> R retry(Universal<S> object, Function<S, Transition<S, R>> operation) {
    return object.slowPath().perform(operation, object, 0);
  }

  /** Makes the last two tries, for which the thread claims the object. */
  public static <S, R> R claim(Universal<S> object, Function<S, Transition<S, R>> operation) {
    return object.slowPath().perform(operation, object, SlowPath.TRIES - 2);
  }

  /** Acts as if all but one of the updates had passed after which slow mode ends. */
  public static void age(Universal<?> object) {
    try {
      Object manager = accessible(SlowPath.class, "manager").get(object.slowPath());
      accessible(ContentionManager.class, "memory").setInt(manager, 1);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The slow path has changed shape", e);
    }
  }

  private static Field accessible(Class<?> type, String name) throws NoSuchFieldException {
    Field field = type.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  /** Makes no try at all. */
  public static <S, R> R announce(Universal<S> object, Function<S, Transition<S, R>> operation) {
    return object.slowPath().perform(operation, object, SlowPath.TRIES);
  }
}
