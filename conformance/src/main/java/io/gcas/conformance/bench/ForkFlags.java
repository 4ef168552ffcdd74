package io.gcas.conformance.bench;

import io.gcas.conformance.bench.jmh.Defaults;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryUsage;
import java.util.ArrayList;
import java.util.List;

/** The benchmarks' own JVM flags, less whatever would contradict the user's. */
final class ForkFlags {
  private static final long HEAP = (long) Defaults.HEAP_MEGABYTES << 20;

  private ForkFlags() {}

  /** Returns the flags to put before those of this JVM, which was started with the user's. */
  static List<String> forThisJvm() {
    MemoryUsage heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage();
    List<String> given = ManagementFactory.getRuntimeMXBean().getInputArguments();
    return beside(given, heap.getInit(), heap.getMax());
  }

  /** Takes the user's flags, and the sizes of the heap that a JVM made of them. */
  static List<String> beside(List<String> given, long initialHeap, long maxHeap) {
    boolean setsInitial = any(given, "-Xms.*|-XX:((Initial|Min)HeapSize|InitialRAM).*");
    boolean setsMax = any(given, "-Xmx.*|-XX:(MaxHeapSize|MaxRAM).*");
    List<String> flags = new ArrayList<>(List.of(Defaults.PRE_TOUCH));
    if (System.getProperty("os.name").equals("Linux")) {
      flags.add("-XX:+UseTransparentHugePages"); // Else the touching takes a third of a short run.
    }
    if (!any(given, "-XX:(InitialTenuringThreshold|.NeverTenure).*")) {
      flags.add(Defaults.OLD_OBJECTS);
    }
    if (!setsInitial) {
      flags.add("-Xms" + (setsMax ? Math.min(HEAP, maxHeap) : HEAP));
    }
    if (!setsMax) {
      flags.add("-Xmx" + (setsInitial ? Math.max(HEAP, initialHeap) : HEAP));
    }
    return flags;
  }

  private static boolean any(List<String> flags, String pattern) {
    return flags.stream().anyMatch(flag -> flag.matches(pattern));
  }
}
