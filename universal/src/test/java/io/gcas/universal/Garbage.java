package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.Reference;

final class Garbage {
  private Garbage() {}

  /** Asserts that nothing keeps an object alive. */
  static void collect(Reference<?> reference) {
    for (int i = 0; i < 20 && !reference.refersTo(null); i++) {
      System.gc();
    }
    assertThat(reference.get()).as("what should have been collected").isNull();
  }
}
