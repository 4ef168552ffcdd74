package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.Gcas;
import io.gcas.api.GcasProvider;
import io.gcas.api.GcasProviders;
import io.gcas.api.Progress;
import io.gcas.testing.Child;
import io.gcas.testing.OnSupportedPlatform;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A write that runs out of stack leaves a non-blocking cell usable. */
class FullStackTest {
  /** The interpreter inlines nothing, so the stack overflows at each of a write's calls in turn. */
  @Test
  void aCellOutlivesAnOverflowAtEveryDepth() {
    List<String> flags = List.of("-Xint", "-Xss256k", "--enable-native-access=ALL-UNNAMED");
    String output = Child.run(Child.java(flags, FullStackTest.class)).succeeded();
    assertThat(output).contains("varhandle holds last");
    if (OnSupportedPlatform.IS_HERE && Runtime.version().feature() >= 22) {
      assertThat(output).contains("offheap holds last");
    }
  }

  public static void main(String[] args) throws InterruptedException {
    for (GcasProvider provider : GcasProviders.available()) {
      Gcas<String> cell = provider.newCell("first");
      if (cell.progress() == Progress.BLOCKING) {
        continue;
      }
      cell.set("linked"); // Links the code while there is room.
      setAtTheBrink(cell);
      Thread other = Thread.ofPlatform().start(() -> cell.set("last"));
      other.join();
      System.out.println(provider.name() + " holds " + cell.get());
    }
  }

  /** Tries a write with no stack left, and then with one frame more, until it returns. */
  @SuppressWarnings("InfiniteRecursion")
  private static void setAtTheBrink(Gcas<String> cell) {
    try {
      setAtTheBrink(cell);
    } catch (StackOverflowError e) {
      cell.set("deep");
    }
  }
}
