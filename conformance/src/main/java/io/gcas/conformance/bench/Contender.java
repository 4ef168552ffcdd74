package io.gcas.conformance.bench;

import java.util.List;
import java.util.Optional;

/**
 * One way of doing a scenario's work.
 *
 * @param method the name by which the benchmark knows it, usually that of a benchmark method
 * @param provider the provider that it runs on; empty for the JDK's own classes
 */
public record Contender(String label, String method, Optional<String> provider) {
  public static final Contender ATOMIC_REFERENCE = jdk("AtomicReference", "atomicReference");
  public static final Contender NAPPING = jdk("napping CAS loop", "napping");
  public static final Contender REENTRANT_LOCK = jdk("ReentrantLock", "reentrantLock");
  public static final Contender SYNCHRONIZED = jdk("synchronized", "monitor");
  public static final Contender STAMPED_REFERENCE =
      jdk("AtomicStampedReference", "stampedReference");
  public static final Contender VOLATILE_READ = jdk("volatile read", "volatileRead");
  public static final List<Contender> BASELINES =
      List.of(ATOMIC_REFERENCE, NAPPING, REENTRANT_LOCK, SYNCHRONIZED);

  public static Contender jdk(String label, String method) {
    return new Contender(label, method, Optional.empty());
  }

  public static Contender on(String provider, String method) {
    return new Contender(provider, method, Optional.of(provider));
  }

  /** Returns another way to use the same provider. */
  public Contender variant(String how, String itsMethod) {
    return new Contender(label + ", " + how, itsMethod, provider);
  }
}
