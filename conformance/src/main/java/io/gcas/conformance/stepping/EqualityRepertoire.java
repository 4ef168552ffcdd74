package io.gcas.conformance.stepping;

import static io.gcas.api.Comparison.EQUAL;

import io.gcas.api.GcasProvider;
import io.gcas.api.LongPair;
import io.gcas.api.PairGcas;
import io.gcas.api.Progress;
import io.gcas.api.spi.PairBasedProvider;
import io.gcas.conformance.cell.Call;
import io.gcas.conformance.cell.Call.Method;
import io.gcas.conformance.cell.CellKind;
import io.gcas.conformance.cell.Move;
import io.gcas.conformance.spec.Verdict;
import io.gcas.conformance.trial.Skip;
import java.util.List;
import java.util.function.IntFunction;

/** The two methods of a pair that derived cells call, which have a claim of their own. */
final class EqualityRepertoire extends CellRepertoire {
  EqualityRepertoire() {
    super(CellKind.PAIR);
  }

  @Override
  public String name() {
    return "PairGcas, as derived cells use it";
  }

  /** The method is protected, but its answer becomes the progress of the derived cells. */
  @Override
  public Progress claim(GcasProvider provider) {
    if (!(provider instanceof PairBasedProvider)) {
      throw new Skip(Verdict.NOT_CLAIMED, "is no PairBasedProvider");
    }
    return provider.newKeyedCell(0, null).progress();
  }

  @Override
  public List<Move<PairGcas>> victims() {
    return List.of(plain(Method.SECOND, START), plain(Method.COMPARE_AND_SET, START));
  }

  @Override
  public List<Tactic<PairGcas>> tactics() {
    return List.of(swap(CellRepertoire::newSecond), swap(turn -> START));
  }

  private Tactic<PairGcas> swap(IntFunction<LongPair> values) {
    return (transcript, turn) -> {
      long second = transcript.call(plain(Method.SECOND, START)) instanceof Long word ? word : 0;
      LongPair seen = new LongPair(START.first(), second);
      transcript.call(
          new Call(CellKind.PAIR, Method.COMPARE_AND_SET, EQUAL, seen, values.apply(turn)));
    };
  }
}
