package io.gcas.conformance.bench.jmh;

import io.gcas.api.GcasProvider;
import io.gcas.api.GcasProviders;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The provider being measured, and the contender if the benchmark has one method for all. */
@State(Scope.Benchmark)
public class Chosen {
  @Param("varhandle")
  String provider;

  @Param("universal")
  public String contender;

  public GcasProvider provider() {
    return GcasProviders.named(provider);
  }
}
