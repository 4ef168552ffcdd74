package io.gcas.conformance.progress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.gcas.api.Gcas;
import io.gcas.api.Progress;
import io.gcas.conformance.spec.Rule;
import io.gcas.conformance.trial.Context;
import io.gcas.conformance.trial.Trial;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiPredicate;

/** Sets a {@link Rival} on the comparator of a general cell. */
final class ComparatorDuels {
  private static final String VICTIMS_UPDATE = "the victim's update";

  private enum Write {
    COMPARE_AND_SET("compareAndSet"),
    COMPARE_AND_EXCHANGE("compareAndExchange"),
    SET("set");

    final String method;

    Write(String method) {
      this.method = method;
    }

    void make(Gcas<Object> cell, BiPredicate<Object, Object> comparator) {
      switch (this) {
        case COMPARE_AND_SET -> cell.compareAndSet(comparator, null, new Object());
        case COMPARE_AND_EXCHANGE -> cell.compareAndExchange(comparator, null, new Object());
        case SET -> cell.set(new Object());
      }
    }
  }

  private ComparatorDuels() {}

  static List<Trial> trials() {
    return List.of(
        new Trial(
            Rule.LOCK_FREEDOM,
            "Gcas: others finish while a comparator is paused",
            context -> duels(context, Progress.LOCK_FREE)),
        new Trial(
            Rule.WAIT_FREEDOM,
            "Gcas: a swap that is always overtaken returns",
            context -> duels(context, Progress.WAIT_FREE)),
        new Trial(
            Rule.NO_SPURIOUS_FAILURE,
            "Gcas: a swap that is always overtaken succeeds, once",
            ComparatorDuels::succeedsOnce),
        new Trial(
            Rule.THROWING_COMPARATOR,
            "Gcas: a comparator throws on a helper's thread",
            ComparatorDuels::throwsOnHelper));
  }

  private static Gcas<Object> newCell(Context context, Progress claim) {
    Gcas<Object> cell = context.provider().newCell(new Object());
    ProgressLayer.requireClaim(cell.progress(), claim);
    return cell;
  }

  /** Pits each swap against each write, since any one of them may be the one that does not help. */
  private static void duels(Context context, Progress claim) {
    int most = 0;
    for (Write victim : List.of(Write.COMPARE_AND_SET, Write.COMPARE_AND_EXCHANGE)) {
      for (Write write : Write.values()) {
        Gcas<Object> cell = newCell(context, claim);
        Rival rival =
            new Rival(
                () -> {
                  cell.get();
                  write.make(cell, (current, probe) -> true);
                });
        victim.make(cell, overtakenBy(rival));
        String call = victim.method + " against " + write.method;
        int rounds =
            claim == Progress.WAIT_FREE ? rival.boundedRounds(call) : rival.finishedRounds();
        most = Math.max(most, rounds);
      }
    }
    context.note("overtaken at most %d times", most);
  }

  private static BiPredicate<Object, Object> overtakenBy(Rival rival) {
    return (current, probe) -> {
      rival.overtake();
      return true;
    };
  }

  private static void succeedsOnce(Context context) {
    Gcas<Object> cell = newCell(context, Progress.LOCK_FREE);
    Queue<Object> displaced = new ConcurrentLinkedQueue<>();
    Rival rival = recordingRival(cell, displaced);
    boolean swapped = cell.compareAndSet(overtakenBy(rival), null, VICTIMS_UPDATE);
    int rounds = rival.finishedRounds();
    assertThat(swapped)
        .as("compareAndSet with a comparator that always holds, overtaken %s times", rounds)
        .isTrue();
    assertThat(installations(cell, displaced)).as("installations of its update").isOne();
  }

  private static void throwsOnHelper(Context context) {
    Gcas<Object> cell = newCell(context, Progress.LOCK_FREE);
    Queue<Object> displaced = new ConcurrentLinkedQueue<>();
    Rival rival = recordingRival(cell, displaced);
    Error error = new Error("thrown by another thread's comparator");
    BiPredicate<Object, Object> comparator =
        (current, probe) -> {
          if (rival.isHelper()) {
            throw error;
          }
          rival.overtake();
          return true;
        };
    Throwable caught =
        catchThrowable(() -> cell.compareAndExchange(comparator, null, VICTIMS_UPDATE));
    rival.finishedRounds();
    assertThat(caught).as("what the owner caught").isIn(null, error);
    assertThat(installations(cell, displaced))
        .as("installations by a call that %s", caught == null ? "returned" : "threw")
        .isEqualTo(caught == null ? 1 : 0);
    context.note(caught == null ? "no helper's run counted" : "the owner got the helper's error");
  }

  private static Rival recordingRival(Gcas<Object> cell, Queue<Object> displaced) {
    return new Rival(
        () -> displaced.add(cell.compareAndExchange((current, probe) -> true, null, new Object())));
  }

  /** Every value that was ever installed has been displaced by the rival or is there now. */
  private static long installations(Gcas<Object> cell, Queue<Object> displaced) {
    displaced.add(cell.compareAndExchange((current, probe) -> true, null, new Object()));
    displaced.add(cell.get());
    return displaced.stream().filter(VICTIMS_UPDATE::equals).count();
  }
}
