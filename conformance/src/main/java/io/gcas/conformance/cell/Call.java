package io.gcas.conformance.cell;

import io.gcas.api.Comparison;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.universal.Transition;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;

/** A call on a cell, as data: it can be made on a real cell and on the sequential model. */
public record Call(
    CellKind kind, Method method, Comparison comparison, LongPair probe, LongPair update)
    implements Move<PairGcas> {
  /** The methods of {@link PairGcas}. */
  public enum Method {
    GET,
    FIRST,
    SECOND,
    SET,
    COMPARE_FIRST_AND_SET,
    COMPARE_AND_SET,
    COMPARE_AND_EXCHANGE;

    public boolean compares() {
      return this == COMPARE_FIRST_AND_SET
          || this == COMPARE_AND_SET
          || this == COMPARE_AND_EXCHANGE;
    }

    /** Returns the name in the API. */
    @Override
    public String toString() {
      return Pattern.compile("_(.)")
          .matcher(name().toLowerCase(Locale.ROOT))
          .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
    }
  }

  /** Returns any call that {@code kind} has, with arguments drawn from {@code words}. */
  public static Call random(CellKind kind, SplittableRandom random, LongSupplier words) {
    List<Method> methods = kind.methods();
    Comparison[] comparisons = Comparison.values();
    return new Call(
        kind,
        methods.get(random.nextInt(methods.size())),
        comparisons[random.nextInt(comparisons.length)],
        new LongPair(words.getAsLong(), words.getAsLong()),
        new LongPair(words.getAsLong(), words.getAsLong()));
  }

  @Override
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
    };
  }

  @Override
  public Transition<LongPair, Object> model(LongPair current) {
    return switch (method) {
      case GET -> new Transition<>(current, current);
      case FIRST -> new Transition<>(current, current.first());
      case SECOND -> new Transition<>(current, current.second());
      case SET -> new Transition<>(update, null);
      case COMPARE_FIRST_AND_SET, COMPARE_AND_SET ->
          swaps(current) ? new Transition<>(update, true) : new Transition<>(current, false);
      case COMPARE_AND_EXCHANGE -> new Transition<>(swaps(current) ? update : current, current);
    };
  }

  /** Returns whether the comparison holds for {@code current}. */
  public boolean swaps(LongPair current) {
    return comparesFirstOnly()
        ? Order.holds(comparison, current.first(), probe.first())
        : Order.holds(comparison, current, probe);
  }

  private boolean comparesFirstOnly() {
    return kind == CellKind.KEYED || method == Method.COMPARE_FIRST_AND_SET;
  }

  /** Returns a pair in short form. */
  public static String show(LongPair pair) {
    return pair == null ? "null" : "(" + pair.first() + ", " + pair.second() + ")";
  }

  @Override
  public String toString() {
    String shownProbe = comparesFirstOnly() ? Long.toString(probe.first()) : show(probe);
    String swap = "(" + comparison + ", probe " + shownProbe + ", update " + show(update) + ")";
    return method + (method.compares() ? swap : method == Method.SET ? show(update) : "()");
  }
}
