package io.gcas.conformance.harness;

import io.gcas.conformance.harness.TestCase.Body;
import io.gcas.conformance.harness.TestCase.Jvm;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import java.util.ArrayList;
import java.util.List;

/** The list to which a layer adds its tests, in the order in which they run. */
public record Catalog(List<TestCase> tests, boolean isFull, Jvm jvm, boolean isFatal) {
  /** Starts an empty list, for a full check or a quick one. */
  public Catalog(boolean isFull) {
    this(new ArrayList<>(), isFull, Jvm.PLAIN, false);
  }

  /** Returns a view that adds tests for another JVM. */
  public Catalog in(Jvm other) {
    return new Catalog(tests, isFull, other, isFatal);
  }

  /** Returns a view that adds tests after whose failure no other is run. */
  public Catalog fatal() {
    return new Catalog(tests, isFull, jvm, true);
  }

  public void add(Rule rule, Kind kind, String what, Body body) {
    tests.add(new TestCase(rule, List.of(kind), kind + ": " + what, jvm, isFatal, body));
  }

  /** Adds a test for each of the kinds. */
  public void add(Rule rule, List<Kind> kinds, String what, Body body) {
    kinds.forEach(kind -> add(rule, kind, what, body));
  }

  /** Adds one test that uses all the provider's own kinds together. */
  public void add(Rule rule, String name, Body body) {
    tests.add(new TestCase(rule, Kind.PRIMITIVES, name, jvm, isFatal, body));
  }
}
