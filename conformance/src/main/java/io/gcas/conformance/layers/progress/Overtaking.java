package io.gcas.conformance.layers.progress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.gcas.api.Gcas;
import io.gcas.api.Progress;
import io.gcas.conformance.harness.Catalog;
import io.gcas.conformance.harness.Context;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import io.gcas.universal.Universal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiPredicate;

/** Sets an {@link Adversary} on the comparator of a cell, or on the operation of a Universal. */
final class Overtaking {
  private static final String UPDATE = "the overtaken call's update";

  /** A write whose comparison always holds. It runs the callback if its method takes one. */
  @FunctionalInterface
  private interface Write {
    Object make(Runnable callback, Object update);
  }

  /** The writes of one object. The first returns the value that it replaced. */
  private final Map<String, Write> writes = new LinkedHashMap<>();

  private final Write exchange;
  private final Queue<Object> replaced = new ConcurrentLinkedQueue<>();

  private Overtaking(Context context) {
    if (context.kind() == Kind.GCAS) {
      Gcas<Object> cell = context.provider().newCell(new Object());
      writes.put(
          "compareAndExchange", (c, update) -> cell.compareAndExchange(holds(c), null, update));
      writes.put("compareAndSet", (c, update) -> cell.compareAndSet(holds(c), null, update));
      writes.put(
          "set",
          (unused, update) -> {
            cell.set(update);
            return cell.get();
          });
    } else {
      Universal<Object> object = context.kind().newUniversal(context.provider(), new Object());
      writes.put("getAndUpdate", (c, update) -> object.getAndUpdate(s -> after(c, update)));
    }
    exchange = writes.values().iterator().next();
  }

  static void addTo(Catalog tests) {
    tests.add(
        Rule.LOCK_FREEDOM,
        Kind.GCAS,
        "others finish while a comparator is paused",
        context -> eachAgainstEach(context, Progress.LOCK_FREE));
    tests.add(
        Rule.WAIT_FREEDOM,
        Kind.GCAS,
        "a swap that is always overtaken returns",
        context -> eachAgainstEach(context, Progress.WAIT_FREE));
    tests.add(
        Rule.NO_SPURIOUS_FAILURE,
        Kind.GCAS,
        "a swap that is always overtaken succeeds, once",
        context -> takesEffectOnce(context, "compareAndSet"));
    tests.add(
        Rule.UNIVERSAL_PROGRESS,
        Kind.UNIVERSALS,
        "an operation that is always overtaken returns",
        context -> takesEffectOnce(context, "getAndUpdate"));
    tests.add(
        Rule.THROWING_COMPARATOR,
        Kind.GCAS,
        "a comparator throws on a helper's thread",
        Overtaking::throwsOnHelper);
  }

  /** Tries each method against each, since any one of them may fail to help. */
  private static void eachAgainstEach(Context context, Progress tested) {
    context.requireProgress(tested);
    int most = 0;
    for (String call : List.of("compareAndSet", "compareAndExchange")) {
      for (String other : List.of("compareAndSet", "compareAndExchange", "set")) {
        Map<String, Write> writes = new Overtaking(context).writes;
        Adversary adversary = new Adversary(() -> writes.get(other).make(() -> {}, new Object()));
        writes.get(call).make(adversary::overtake, new Object());
        most = Math.max(most, adversary.judge(call + " against " + other, tested));
      }
    }
    context.note("overtaken at most %d times", most);
  }

  private static void takesEffectOnce(Context context, String call) {
    Progress declared = context.requireProgress(Progress.LOCK_FREE);
    Overtaking object = new Overtaking(context);
    Adversary adversary = new Adversary(object::replace);
    Object answer = object.writes.get(call).make(adversary::overtake, UPDATE);

    // A cell's limit on lost races is tested under rule 6.3, and not here.
    int rounds = adversary.judge(call, context.kind() == Kind.GCAS ? Progress.LOCK_FREE : declared);
    assertThat(answer)
        .as("%s that always holds, overtaken %s times", call, rounds)
        .isNotEqualTo(false);
    assertThat(object.installations()).as("installations of its update").isOne();
    context.note("overtaken %d times", rounds);
  }

  private static void throwsOnHelper(Context context) {
    context.requireProgress(Progress.LOCK_FREE);
    Overtaking object = new Overtaking(context);
    Adversary adversary = new Adversary(object::replace);
    Error error = new Error("thrown by another thread's callback");
    Runnable callback =
        () -> {
          if (adversary.isHelper()) {
            throw error;
          }
          adversary.overtake();
        };
    Throwable caught = catchThrowable(() -> object.exchange.make(callback, UPDATE));

    adversary.judge("the call", Progress.LOCK_FREE);
    assertThat(caught).as("what the owner caught").isIn(error, null);
    assertThat(object.installations())
        .as("installations by a call that %s", caught == null ? "returned" : "threw")
        .isEqualTo(caught == null ? 1 : 0);
    context.note(caught == null ? "no helper's run counted" : "the owner got the helper's error");
  }

  private void replace() {
    replaced.add(exchange.make(() -> {}, new Object()));
  }

  /** Returns how often UPDATE was installed, and fails if any value was replaced twice. */
  private long installations() {
    replace();
    replace();
    assertThat(replaced).as("the values that were replaced").doesNotHaveDuplicates();
    return replaced.stream().filter(UPDATE::equals).count();
  }

  private static BiPredicate<Object, Object> holds(Runnable callback) {
    return (current, probe) -> after(callback, true);
  }

  private static <T> T after(Runnable callback, T result) {
    callback.run();
    return result;
  }
}
