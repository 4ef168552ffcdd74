package io.gcas.conformance.progress;

import io.gcas.api.Progress;
import io.gcas.conformance.spec.Verdict;
import io.gcas.conformance.trial.Skip;
import io.gcas.conformance.trial.Trial;
import java.util.List;
import java.util.stream.Stream;

/** Adversaries that try to disprove the declared progress. */
public final class ProgressLayer {
  private ProgressLayer() {}

  public static List<Trial> trials() {
    return Stream.of(ComparatorDuels.trials(), OperationDuels.trials(), LockWatch.trials())
        .flatMap(List::stream)
        .toList();
  }

  /** Ends the trial unless {@code declared} is at least as strong as {@code tested}. */
  static void requireClaim(Progress declared, Progress tested) {
    if (declared.compareTo(tested) < 0) {
      throw new Skip(Verdict.NOT_CLAIMED, "declares " + declared);
    }
  }
}
