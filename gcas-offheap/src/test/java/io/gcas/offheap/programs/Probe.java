package io.gcas.offheap.programs;

import io.gcas.api.GcasProvider;
import io.gcas.api.GcasProviders;
import io.gcas.api.PairGcas;
import io.gcas.offheap.OffHeap;
import java.lang.foreign.Arena;
import java.util.function.Supplier;

/** A program that takes the steps named by its arguments, and prints the outcome of each. */
public final class Probe {
  private Probe() {}

  public static void main(String[] steps) throws Throwable {
    for (String step : steps) {
      switch (step) {
        case "module" -> System.out.println("module: " + OffHeap.class.getModule().getName());
        case "list" -> System.out.println("listed: " + isListed());
        case "default" -> System.out.println("default: " + defaultProvider());
        case "cell" -> use(step, () -> GcasProviders.named("offheap").newPairCell(0, 0));
        case "attach" -> use(step, () -> OffHeap.pairAt(Arena.ofAuto().allocate(16, 16), 0));
        case "refuse-executable" -> Seccomp.refuseToMakeExecutable();
        case "refuse-writable-executable" -> Seccomp.refuseWritableAndExecutable();
        default -> throw new IllegalArgumentException(step);
      }
    }
  }

  private static boolean isListed() {
    return GcasProviders.available().stream().anyMatch(found -> found.name().equals("offheap"));
  }

  private static String defaultProvider() {
    GcasProvider provider = GcasProviders.getDefault();
    provider.newPairCell(0, 0).set(1, 1);
    return provider.name();
  }

  private static void use(String step, Supplier<PairGcas> source) {
    try {
      Tally tally = new Tally(source.get());
      tally.add(3);
      System.out.println(step + ": counted " + tally.read());
    } catch (IllegalStateException e) {
      System.out.println(step + ": " + e.getMessage());
    }
  }
}
