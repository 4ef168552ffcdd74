package io.gcas.offheap.internal;

import io.gcas.api.Comparison;
import io.gcas.api.PairGcas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Shows the scripts what the compiled provider holds. */
final class Listings {
  private Listings() {}

  /** With a folder, writes every routine there. Without, prints what runs on this processor. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length == 0) {
      OffHeapProvider provider = new OffHeapProvider();
      System.out.println(provider.unavailableReason().orElseGet(() -> tryOut(provider)));
      return;
    }
    Path folder = Path.of(arguments[0]);
    write(folder, "x86-64.cpuid", X86.CPUID);
    for (InstructionSet set : List.of(X86.BASELINE, X86.AVX, AArch64.BASELINE, AArch64.LSE)) {
      write(folder, set.name() + ".swap", set.swap());
      write(folder, set.name() + ".holds", set.holds());
    }
  }

  private static void write(Path folder, String name, Listing listing) throws IOException {
    Files.writeString(folder.resolve(name + ".txt"), listing.text());
    Files.write(folder.resolve(name + ".bin"), listing.bytes());
  }

  private static String tryOut(OffHeapProvider provider) {
    PairGcas cell = provider.newPairCell(1, 2);
    cell.compareAndSet(Comparison.LESS, 1, 3, 4, 5);
    return Routines.instructionSet().name() + " gives " + cell.get();
  }
}
