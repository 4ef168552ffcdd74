package io.gcas.conformance.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.gcas.api.Comparison;
import io.gcas.api.Gcas;
import io.gcas.api.GcasProvider;
import io.gcas.api.GcasProviders;
import io.gcas.universal.CopyOnWrite;
import io.gcas.universal.Universal;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

/** A copy of the library in a class loader that does not always work. */
class FragileLoaderTest {
  private static final class Loader extends URLClassLoader {
    final List<String> loaded = new CopyOnWriteArrayList<>();
    volatile boolean failing;

    Loader() throws IOException {
      super(new URL[0], getPlatformClassLoader());
      for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
        addURL(Path.of(entry).toUri().toURL());
      }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      loaded.add(name);
      return super.findClass(name);
    }

    @Override
    public Enumeration<URL> findResources(String name) throws IOException {
      if (failing) {
        throw new ClosedByInterruptException();
      }
      return super.findResources(name);
    }

    Callable<?> start() throws Throwable {
      try {
        return (Callable<?>) loadClass(Program.class.getName()).getConstructor().newInstance();
      } catch (InvocationTargetException e) {
        throw e.getCause();
      }
    }
  }

  @Test
  void aPassingFaultFailsOneDiscoveryOnly() throws Throwable {
    try (Loader loader = new Loader()) {
      loader.failing = true;
      for (int i = 0; i < 3; i++) {
        assertThatIllegalStateException()
            .isThrownBy(loader::start)
            .withMessageContaining("ClosedByInterrupt");
      }
      loader.failing = false;
      assertThat(loader.start().call()).isEqualTo("done");
    }
  }

  @Test
  void theFirstCollisionLoadsNoClass() throws Throwable {
    try (Loader loader = new Loader()) {
      Callable<?> program = loader.start();
      loader.loaded.clear();
      assertThat(program.call()).isEqualTo("done");
      assertThat(loader.loaded).isEmpty();
    }
  }

  /** Makes its objects at once, and takes each down its slow paths when it is called. */
  public static final class Program implements Callable<String> {
    private final GcasProvider provider = GcasProviders.getDefault();
    private final Universal<Long> number = Universal.of(0L);
    private final CopyOnWrite<List<Long>> list = Universal.copyOnWrite(List.of(), ArrayList::new);
    private final Gcas<Object> cell = provider.newCell(Comparison.EQUAL);
    private Thread owner;

    @Override
    public String call() throws InterruptedException {
      owner = Thread.currentThread();
      number.updateAndGet(n -> lose(() -> number.updateAndGet(m -> m + 1)) ? n + 1 : n);
      list.update(mine -> lose(() -> list.mutate(other -> other.add(1L))));
      try {
        cell.compareAndSet(
            (current, probe) -> lose(() -> cell.set(new Object())) && fail(), null, null);
      } catch (ArithmeticException fromAHelper) {
        cell.set(fromAHelper);
      }
      try {
        return number.await(n -> n < 0, Duration.ofMillis(20)).toString();
      } catch (TimeoutException expected) {
        return cell.get() instanceof ArithmeticException ? "done" : "never helped";
      }
    }

    /** On the owner's thread, lets a whole rival update through. */
    private boolean lose(Runnable rival) {
      if (Thread.currentThread().equals(owner)) {
        CompletableFuture.runAsync(rival).join();
      }
      return true;
    }

    private boolean fail() {
      return 1 / (Thread.currentThread().equals(owner) ? 1 : 0) > 0;
    }
  }
}
