package io.gcas.conformance.model;

import io.gcas.api.Comparison;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.universal.Transition;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;

/**
 * A call as data, which can be made on a real object and on the sequential model. A method ignores
 * the operands that it does not take.
 *
 * @param thrown what the comparator of a {@code Gcas} throws in place of returning false, or null
 */
public record Call(
    Kind kind,
    Method method,
    Comparison comparison,
    LongPair probe,
    LongPair update,
    Throwable thrown) {
  /** The methods of a pair and of a counter. The other kinds have some of a pair's methods. */
  public enum Method {
    GET("get"),
    FIRST("first"),
    SECOND("second"),
    SET("set"),
    COMPARE_FIRST_AND_SET("compareFirstAndSet"),
    COMPARE_AND_SET("compareAndSet"),
    COMPARE_AND_EXCHANGE("compareAndExchange"),
    GET_AND_INCREMENT("getAndIncrement");

    private final String javaName;

    Method(String javaName) {
      this.javaName = javaName;
    }

    public boolean compares() {
      return this == COMPARE_FIRST_AND_SET
          || this == COMPARE_AND_SET
          || this == COMPARE_AND_EXCHANGE;
    }

    public boolean onlyReads() {
      return this == GET || this == FIRST || this == SECOND;
    }

    @Override
    public String toString() {
      return javaName;
    }
  }

  /** Makes a call that throws nothing. */
  public Call(Kind kind, Method method, Comparison comparison, LongPair probe, LongPair update) {
    this(kind, method, comparison, probe, update, null);
  }

  /** Returns a call whose probe and update are the same value, compared by equality. */
  public static Call of(Kind kind, Method method, LongPair value) {
    return new Call(kind, method, Comparison.EQUAL, value, value);
  }

  /** Returns a call that tells what an object of this kind holds. */
  public static Call read(Kind kind) {
    return of(kind, kind.methods().get(0), new LongPair(0, 0));
  }

  /** Returns a random call that {@code kind} has, with operands drawn from {@code words}. */
  public static Call random(Kind kind, SplittableRandom random, LongSupplier words) {
    List<Method> methods = kind.methods();
    Comparison[] comparisons = Comparison.values();
    return new Call(
        kind,
        methods.get(random.nextInt(methods.size())),
        comparisons[random.nextInt(comparisons.length)],
        new LongPair(words.getAsLong(), words.getAsLong()),
        new LongPair(words.getAsLong(), words.getAsLong()));
  }

  /** Makes this call on a cell, and returns its answer. */
  public Object makeOn(PairGcas cell) {
    long first = update.first();
    long second = update.second();
    return switch (method) {
      case GET -> cell.get();
      case FIRST -> cell.first();
      case SECOND -> cell.second();
      case SET -> {
        cell.set(first, second);
        yield null;
      }
      case COMPARE_FIRST_AND_SET ->
          cell.compareFirstAndSet(comparison, probe.first(), first, second);
      case COMPARE_AND_SET ->
          cell.compareAndSet(comparison, probe.first(), probe.second(), first, second);
      case COMPARE_AND_EXCHANGE ->
          cell.compareAndExchange(comparison, probe.first(), probe.second(), first, second);
      case GET_AND_INCREMENT -> throw new IllegalStateException("a cell is no counter");
    };
  }

  /** Returns what this call must do to an object that holds {@code current}, and must answer. */
  public Transition<LongPair, Object> model(LongPair current) {
    if (thrown != null && method.compares() && !writes(current)) {
      return new Transition<>(current, thrown);
    }
    return switch (method) {
      case GET -> new Transition<>(current, current);
      case FIRST -> new Transition<>(current, current.first());
      case SECOND -> new Transition<>(current, current.second());
      case SET -> new Transition<>(update, null);
      case COMPARE_FIRST_AND_SET, COMPARE_AND_SET ->
          writes(current) ? new Transition<>(update, true) : new Transition<>(current, false);
      case COMPARE_AND_EXCHANGE -> new Transition<>(writes(current) ? update : current, current);
      case GET_AND_INCREMENT ->
          new Transition<>(new LongPair(current.first() + 1, current.second()), current.first());
    };
  }

  /** Returns whether this call must write to an object that holds {@code current}. */
  public boolean writes(LongPair current) {
    if (!method.compares()) {
      return !method.onlyReads();
    }
    return comparesFirstOnly()
        ? Comparisons.holds(comparison, current.first(), probe.first())
        : Comparisons.holds(comparison, current, probe);
  }

  private boolean comparesFirstOnly() {
    return kind == Kind.KEYED || method == Method.COMPARE_FIRST_AND_SET;
  }

  /** Returns a value or an answer for a message. */
  public static String show(Object value) {
    return value instanceof LongPair pair
        ? "(" + pair.first() + ", " + pair.second() + ")"
        : String.valueOf(value);
  }

  /** Returns this call as it would be written in Java. */
  @Override
  public String toString() {
    if (method.compares()) {
      Object shownProbe = comparesFirstOnly() ? probe.first() : operand(probe);
      return method + "(" + comparison + ", " + shownProbe + ", " + operand(update) + ")";
    }
    return method + "(" + (method == Method.SET ? operand(update) : "") + ")";
  }

  /** Formats an operand: as two arguments for a pair or a keyed cell, and else as one value. */
  private String operand(LongPair pair) {
    return kind == Kind.PAIR || kind == Kind.KEYED
        ? pair.first() + ", " + pair.second()
        : show(pair);
  }
}
