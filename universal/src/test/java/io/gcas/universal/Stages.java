package io.gcas.universal;

import java.util.function.Function;

/** Starts an update at a later stage than its first try, which a test could not easily reach. */
public final class Stages {
  private Stages() {}

  /** Acts as if the first try had not been allowed. */
  public static <S, R> R retry(Universal<S> object, Function<S, Transition<S, R>> operation) {
    return object.contend(new Memo<>(operation), object, Timeout.NONE);
  }

  /** Makes the last two tries, for which the thread claims the object. */
  public static <S, R> R claim(Universal<S> object, Function<S, Transition<S, R>> operation) {
    return startAt(SlowPath.TRIES - 2, object, new Memo<>(operation));
  }

  /** Makes no try at all. */
  public static <S, R> R announce(Universal<S> object, Function<S, Transition<S, R>> operation) {
    return startAt(SlowPath.TRIES, object, new Memo<>(operation));
  }

  private static <S, R> R startAt(int first, Universal<S> object, Memo<S, R> operation) {
    SlowPath<S> slowPath = object.slowPath();
    ContentionManager.Visit visit = slowPath.visit(object, Timeout.NONE);
    try {
      for (int i = first; i < SlowPath.TRIES; i++) {
        Transition<S, R> done = slowPath.retry(operation, visit, i);
        if (done != null) {
          return done.response();
        }
      }
      return slowPath.afterTheTries(operation, visit);
    } finally {
      visit.end();
      object.publish();
    }
  }
}
