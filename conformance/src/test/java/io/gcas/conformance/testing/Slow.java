package io.gcas.conformance.testing;

/** Tests with this tag also run under {@code mvn verify -Pslow}, and go further there. */
public final class Slow {
  public static final String TAG = "slow";
  public static final boolean PROFILE = Boolean.getBoolean("gcas.slow");

  private Slow() {}
}
