/**
 * The {@code offheap} provider: cells in native memory, swapped by the processor's 128-bit
 * instruction. Run with {@code --enable-native-access=io.gcas.offheap}, or {@code ALL-UNNAMED} on
 * the class path.
 *
 * @provides io.gcas.api.GcasProvider
 */
module io.gcas.offheap {
  requires transitive io.gcas.api;
  requires java.management;

  exports io.gcas.offheap;

  provides io.gcas.api.GcasProvider with
      io.gcas.offheap.internal.OffHeapProvider;
}
