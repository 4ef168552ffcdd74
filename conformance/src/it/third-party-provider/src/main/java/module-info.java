module com.example.seqlock {
  requires io.gcas.api;

  provides io.gcas.api.GcasProvider with
      com.example.seqlock.SeqlockProvider;
}
