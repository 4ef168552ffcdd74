package io.gcas.conformance.stepping;

import static io.gcas.api.Comparison.EQUAL;
import static io.gcas.api.Comparison.GREATER;
import static io.gcas.api.Comparison.LESS;

import io.gcas.api.Comparison;
import io.gcas.api.FetchAndIncrement;
import io.gcas.api.GcasProvider;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.conformance.cell.Call;
import io.gcas.conformance.cell.Call.Method;
import io.gcas.conformance.cell.CellKind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;

/**
 * One call of a victim, against a rival that writes by one method and then reads.
 *
 * @param group the trial that it belongs to
 * @param isLong whether a lock-free victim is followed far, to see a lock that is a last resort
 */
record Duel(String group, String description, boolean isLong, Function<GcasProvider, Moves> moves) {
  static final String COUNTER = "counter";
  static final String EQUALITY = "PairGcas, as derived cells use it";

  /** The rival is told the number of each of its turns, from 1. */
  record Moves(Runnable victim, LongConsumer rival) {}

  /** What the victim compares, and so what the rival must write to keep its comparison the same. */
  private enum Plot {
    HOLDS("that holds", GREATER, -1, -1),
    REFUSED("that is refused", LESS, -1, -1),
    TIED("that is refused on a tie of the first words", LESS, 0, -1),
    REWRITTEN("for a value that is rewritten", EQUAL, 0, 0);

    final String text;
    final Comparison comparison;
    final long first;
    final long second;

    Plot(String text, Comparison comparison, long first, long second) {
      this.text = text;
      this.comparison = comparison;
      this.first = first;
      this.second = second;
    }

    LongPair value(long turn) {
      return new LongPair(
          this == HOLDS || this == REFUSED ? turn : 0, this == REWRITTEN ? 0 : turn);
    }
  }

  /** The debugger and its target both read this list, and name a duel by its index. */
  static final List<Duel> ALL = all();

  private static List<Duel> all() {
    List<Duel> duels = new ArrayList<>();
    for (CellKind kind : CellKind.cells()) {
      List<Method> writes =
          kind.methods().stream().filter(m -> m == Method.SET || m.compares()).toList();
      for (Method victim : kind.methods()) {
        for (Plot plot : victim.compares() ? Plot.values() : new Plot[] {Plot.HOLDS}) {
          writes.forEach(rival -> duels.add(onCell(kind.toString(), kind, victim, plot, rival)));
        }
      }
    }
    duels.add(onCell(EQUALITY, CellKind.PAIR, Method.SECOND, Plot.TIED, Method.COMPARE_AND_SET));
    duels.add(
        onCell(
            EQUALITY,
            CellKind.PAIR,
            Method.COMPARE_AND_SET,
            Plot.REWRITTEN,
            Method.COMPARE_AND_SET));
    Duel counting =
        new Duel(
            COUNTER,
            "getAndIncrement",
            true,
            provider -> {
              FetchAndIncrement counter = provider.newCounter(0);
              return new Moves(counter::getAndIncrement, turn -> counter.getAndIncrement());
            });
    duels.addAll(List.of(counting, counting)); // The first may load the classes of a slow path.
    return List.copyOf(duels);
  }

  private static Duel onCell(String group, CellKind kind, Method victim, Plot plot, Method rival) {
    Call call =
        new Call(
            kind, victim, plot.comparison, new LongPair(plot.first, plot.second), plot.value(0));
    String description = victim + (victim.compares() ? " " + plot.text : "") + ", against " + rival;
    return new Duel(
        group,
        description,
        group.equals(EQUALITY) || (rival == Method.SET && plot == Plot.HOLDS),
        provider -> {
          PairGcas cell = kind.newCell(provider, plot.value(0));
          return new Moves(
              () -> call.makeOn(cell),
              turn -> {
                LongPair seen =
                    group.equals(EQUALITY) ? new LongPair(0, cell.second()) : cell.get();
                new Call(kind, rival, EQUAL, seen, plot.value(turn)).makeOn(cell);
                if (group.equals(CellKind.PAIR.toString())) {
                  cell.first();
                  cell.second();
                }
              });
        });
  }
}
