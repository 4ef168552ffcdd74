package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.testing.Child;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** A plug-in that bundles the library and never cancels its listener leaves nothing behind. */
class PlugInTest {
  @Test
  void listeningStartsNoThreadAndPinsNoClassLoader() {
    List<String> flags = List.of("-XX:SoftRefLRUPolicyMSPerMB=0");
    assertThat(Child.run(Child.java(flags, PlugInTest.class)).succeeded())
        .contains("[first, next]");
  }

  public static void main(String[] arguments) throws Exception {
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    List<Object> heard = new ArrayList<>();
    WeakReference<ClassLoader> loader = deploy(heard::add);
    assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before);
    Garbage.collect(loader);
    System.out.println(heard);
  }

  private static WeakReference<ClassLoader> deploy(Consumer<Object> listener) throws Exception {
    try (var loader = Bundle.open()) {
      Class<?> type = loader.loadClass(Universal.class.getName());
      Object object = type.getMethod("of", Object.class).invoke(null, "first");
      Executor direct = Runnable::run;
      type.getMethod("watch", Consumer.class, Executor.class).invoke(object, listener, direct);
      type.getMethod("set", Object.class).invoke(object, "next");
      return new WeakReference<>(loader);
    }
  }
}
