package io.gcas.conformance.bench.jmh;

import io.gcas.api.GcasProvider;
import io.gcas.api.GcasProviders;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The provider being measured. The JDK's contenders do not use it, so they never load one. */
@State(Scope.Benchmark)
public class Chosen {
  @Param("varhandle")
  String provider;

  GcasProvider provider() {
    return GcasProviders.named(provider);
  }
}
