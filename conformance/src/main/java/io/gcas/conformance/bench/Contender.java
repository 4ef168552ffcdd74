package io.gcas.conformance.bench;

import java.util.List;
import java.util.Optional;

/**
 * One way of doing a scenario's work.
 *
 * @param method the JMH benchmark method, or group of methods
 * @param provider the provider that it runs on; empty for the JDK's own classes
 */
public record Contender(String label, String method, Optional<String> provider) {
  static final Contender ATOMIC_REFERENCE = jdk("AtomicReference", "atomicReference");
  static final Contender REENTRANT_LOCK = jdk("ReentrantLock", "reentrantLock");
  static final Contender SYNCHRONIZED = jdk("synchronized", "monitor");
  static final Contender STAMPED_REFERENCE = jdk("AtomicStampedReference", "stampedReference");
  static final Contender VOLATILE_READ = jdk("volatile read", "volatileRead");
  static final Contender BLOCKING_QUEUE = jdk("ArrayBlockingQueue", "blockingQueue");
  static final Contender WORK_ALONE = jdk("the work alone", "workAlone");
  static final List<Contender> BASELINES = List.of(ATOMIC_REFERENCE, REENTRANT_LOCK, SYNCHRONIZED);

  static Contender universal(String provider) {
    return on(provider, "", "universal");
  }

  static Contender withoutFastPath(String provider) {
    return on(provider, ", no fast path", "withoutFastPath");
  }

  static Contender copyOnWrite(String provider) {
    return on(provider, ", copy on write", "copyOnWrite");
  }

  static Contender batched(String provider) {
    return on(provider, ", batched", "batched");
  }

  static Contender cell(String provider) {
    return on(provider, "", "cell");
  }

  static Contender swap(String provider) {
    return on(provider, "", "swap");
  }

  static Contender swapOnFirst(String provider) {
    return on(provider, ", by first word", "swapOnFirst");
  }

  static Contender refusal(String provider) {
    return on(provider, "", "refusal");
  }

  private static Contender on(String provider, String variant, String method) {
    return new Contender(provider + variant, method, Optional.of(provider));
  }

  private static Contender jdk(String label, String method) {
    return new Contender(label, method, Optional.empty());
  }
}
