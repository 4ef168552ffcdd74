/**
 * The {@code locking} provider: the definition of GCAS under a lock, to read and to compare with.
 *
 * @provides io.gcas.api.GcasProvider
 */
module io.gcas.locking {
  requires io.gcas.api;

  provides io.gcas.api.GcasProvider with
      io.gcas.locking.LockingProvider;
}
