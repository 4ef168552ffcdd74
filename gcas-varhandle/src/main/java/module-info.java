/**
 * The {@code varhandle} provider: wait-free cells on the heap. A comparison that comes out false
 * writes and allocates nothing.
 *
 * @provides io.gcas.api.GcasProvider
 */
module io.gcas.varhandle {
  requires io.gcas.api;

  provides io.gcas.api.GcasProvider with
      io.gcas.varhandle.VarHandleProvider;
}
