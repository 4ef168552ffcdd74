package io.gcas.conformance.layers.scale;

import io.gcas.conformance.harness.Garbage;
import io.gcas.conformance.harness.TestCase.Jvm;
import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryUsage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The bytes that are in use after a garbage collection, or a change in them. */
record MemoryUse(long onHeap, long offHeap) {
  private static final String PRE_TOUCH = "-XX:+AlwaysPreTouch";

  /**
   * A JVM whose whole heap is resident. There, the resident memory beyond the heap shows what
   * {@code malloc} and {@code mmap} have handed out.
   */
  static final Jvm JVM =
      new Jvm(
          "measured",
          () -> List.of(PRE_TOUCH, "-XX:InitialRAMPercentage=0.25", "-XX:MaxHeapFreeRatio=100"),
          1);

  static MemoryUse now() throws InterruptedException {
    Garbage.collect();
    MemoryUsage heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage();
    long direct =
        ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
            .mapToLong(BufferPoolMXBean::getMemoryUsed)
            .sum();
    return new MemoryUse(heap.getUsed(), direct + residentBeside(heap));
  }

  MemoryUse minus(MemoryUse earlier) {
    return new MemoryUse(onHeap - earlier.onHeap, offHeap - earlier.offHeap);
  }

  /** Returns the resident bytes outside the heap, or 0 unless this is a {@link #JVM} on Linux. */
  private static long residentBeside(MemoryUsage heap) {
    if (!ManagementFactory.getRuntimeMXBean().getInputArguments().contains(PRE_TOUCH)) {
      return 0;
    }
    try (Stream<String> lines = Files.lines(Path.of("/proc/self/status"))) {
      return lines
          .filter(line -> line.startsWith("VmRSS:"))
          .mapToLong(
              line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")) - heap.getCommitted())
          .sum();
    } catch (IOException notLinux) {
      return 0;
    }
  }
}
