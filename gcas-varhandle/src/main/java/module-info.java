/**
 * The {@code varhandle} provider: wait-free cells on the heap. A comparison that comes out false
 * leaves the value as it is. Unless the call had lost so many races that it asked for help, or it
 * helped another, it also writes nothing.
 *
 * @provides io.gcas.api.GcasProvider
 */
module io.gcas.varhandle {
  requires io.gcas.api;

  provides io.gcas.api.GcasProvider with
      io.gcas.varhandle.VarHandleProvider;
}
