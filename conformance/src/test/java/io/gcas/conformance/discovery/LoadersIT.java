package io.gcas.conformance.discovery;

import static io.gcas.conformance.packaging.Library.API;
import static io.gcas.conformance.packaging.Library.LOCKING;
import static io.gcas.conformance.packaging.Library.OFFHEAP;
import static io.gcas.conformance.packaging.Library.VARHANDLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.api.GcasProvider;
import io.gcas.api.GcasProviders;
import io.gcas.api.KeyedGcas;
import io.gcas.conformance.packaging.Library;
import io.gcas.testing.OnSupportedPlatform;
import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The same jars give the same working providers in child loaders and child layers. Each test loads
 * a copy of the API of its own, so its first call is that copy's first, and is made by reflection.
 */
class LoadersIT {
  private static final List<String> ALL =
      OnSupportedPlatform.IS_HERE
          ? List.of("varhandle", "offheap", "locking")
          : List.of("varhandle", "locking");
  private static final ClassLoader JDK_ONLY = ClassLoader.getPlatformClassLoader();

  enum Loaders {
    ONE_FOR_THE_LAYER,
    ONE_FOR_EACH_MODULE
  }

  @Test
  void inAChildLoaderWhenACommonPoolThreadAsksFirst() throws Exception {
    try (URLClassLoader child = loader(JDK_ONLY, Library.values())) {
      FutureTask<List<String>> first = new FutureTask<>(() -> providersOf(child));
      ForkJoinPool.commonPool().execute(first); // Unlike a ForkJoinTask, get() never runs it here.
      assertThat(first.get()).isEqualTo(ALL);
      assertThat(providersOf(child)).isEqualTo(ALL);
    }
  }

  @Test
  void inALoaderBelowTheApiWhenThatLoaderIsGiven() throws Exception {
    try (URLClassLoader host = loader(JDK_ONLY, API);
        URLClassLoader plugins = loader(host, VARHANDLE, OFFHEAP, LOCKING)) {
      assertThat(providersOf(host)).isEmpty();
      assertThat(providersOf(host, ClassLoader.class, plugins)).isEqualTo(ALL);
    }
  }

  @ParameterizedTest
  @EnumSource
  void inAChildLayer(Loaders loaders) throws Exception {
    ModuleLayer layer = layer(ModuleLayer.boot(), loaders, Library.values());
    assertThat(providersOf(layer.findLoader(API.module()))).isEqualTo(ALL);
  }

  @ParameterizedTest
  @EnumSource
  void inALayerBelowTheApiWhenThatLayerIsGiven(Loaders loaders) throws Exception {
    ModuleLayer host = layer(ModuleLayer.boot(), loaders, API, LOCKING);
    ModuleLayer plugins = layer(host, loaders, VARHANDLE, OFFHEAP);
    ClassLoader api = host.findLoader(API.module());
    assertThat(providersOf(api)).containsExactly("locking");
    assertThat(providersOf(api, ModuleLayer.class, plugins)).isEqualTo(ALL);
  }

  @Test
  void onAClassPathWhileTheApiIsAModule() throws Exception {
    ClassLoader api =
        layer(ModuleLayer.boot(), Loaders.ONE_FOR_THE_LAYER, API).findLoader(API.module());
    try (URLClassLoader classPath = loader(api, VARHANDLE, OFFHEAP, LOCKING)) {
      assertThat(providersOf(api, ClassLoader.class, classPath)).isEqualTo(ALL);
    }
  }

  private static URLClassLoader loader(ClassLoader parent, Library... libraries)
      throws IOException {
    URL[] jars = new URL[libraries.length];
    for (int i = 0; i < jars.length; i++) {
      jars[i] = libraries[i].jar().toUri().toURL();
    }
    return new URLClassLoader(jars, parent);
  }

  @SuppressWarnings("restricted") // The tests' JVM has native access to hand on.
  private static ModuleLayer layer(ModuleLayer parent, Loaders loaders, Library... libraries) {
    Path[] jars = Arrays.stream(libraries).map(Library::jar).toArray(Path[]::new);
    List<String> roots = Arrays.stream(libraries).map(Library::module).toList();
    Configuration modules =
        parent.configuration().resolve(ModuleFinder.of(jars), ModuleFinder.of(), roots);
    ClassLoader host = parent.findModule(API.module()).map(Module::getClassLoader).orElse(JDK_ONLY);
    ModuleLayer.Controller controller =
        loaders == Loaders.ONE_FOR_THE_LAYER
            ? ModuleLayer.defineModulesWithOneLoader(modules, List.of(parent), host)
            : ModuleLayer.defineModulesWithManyLoaders(modules, List.of(parent), host);
    controller.layer().findModule(OFFHEAP.module()).ifPresent(controller::enableNativeAccess);
    return controller.layer();
  }

  private static List<String> providersOf(ClassLoader api) throws ReflectiveOperationException {
    return tryEach(api, in(api, GcasProviders.class).getMethod("available").invoke(null));
  }

  private static <T> List<String> providersOf(ClassLoader api, Class<T> type, T where)
      throws ReflectiveOperationException {
    return tryEach(
        api, in(api, GcasProviders.class).getMethod("available", type).invoke(null, where));
  }

  /** Writes and reads a cell of each provider, since loading alone links little. Returns names. */
  private static List<String> tryEach(ClassLoader api, Object providers)
      throws ReflectiveOperationException {
    Class<?> providerType = in(api, GcasProvider.class);
    Class<?> cellType = in(api, KeyedGcas.class);
    List<String> names = new ArrayList<>();
    for (Object provider : (List<?>) providers) {
      Object cell =
          providerType
              .getMethod("newKeyedCell", long.class, Object.class)
              .invoke(provider, 1L, "a");
      cellType.getMethod("set", long.class, Object.class).invoke(cell, 2L, "b");
      assertThat(cellType.getMethod("get").invoke(cell)).hasToString("Keyed[key=2, payload=b]");
      names.add((String) providerType.getMethod("name").invoke(provider));
    }
    return names;
  }

  private static Class<?> in(ClassLoader api, Class<?> ours) throws ClassNotFoundException {
    Class<?> theirs = api.loadClass(ours.getName());
    assertThat(theirs).isNotSameAs(ours);
    return theirs;
  }
}
