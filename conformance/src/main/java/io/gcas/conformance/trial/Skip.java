package io.gcas.conformance.trial;

import io.gcas.conformance.spec.Verdict;
import org.opentest4j.TestAbortedException;

/** Ends a trial that neither passed nor failed. */
public final class Skip extends TestAbortedException {
  private static final long serialVersionUID = 1;

  private final Verdict verdict;

  public Skip(Verdict verdict, String reason) {
    super(reason);
    this.verdict = verdict;
  }

  public Verdict verdict() {
    return verdict;
  }
}
