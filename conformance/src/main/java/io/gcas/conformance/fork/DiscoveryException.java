package io.gcas.conformance.fork;

/** The fork that should have listed the providers did not get that far. */
public final class DiscoveryException extends Exception {
  private static final long serialVersionUID = 1;

  private final boolean jvmStarted;

  DiscoveryException(boolean jvmStarted, Fork.Exit exit) {
    super(
        (jvmStarted
                ? "A provider hung or crashed while it was being loaded; "
                : "No JVM starts with these flags and this provider path; ")
            + exit.describe());
    this.jvmStarted = jvmStarted;
  }

  /** Returns true if a provider is at fault, and false if the flags or the provider path are. */
  public boolean jvmStarted() {
    return jvmStarted;
  }
}
