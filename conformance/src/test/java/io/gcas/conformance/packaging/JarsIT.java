package io.gcas.conformance.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.gcas.api.GcasProvider;
import java.io.File;
import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.constantpool.MethodRefEntry;
import java.lang.classfile.constantpool.PoolEntry;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What is inside the jars that {@code mvn install} publishes. */
class JarsIT {
  @ParameterizedTest
  @EnumSource
  void isAVersionedModuleThatNeedsOnlyTheJdkAndTheApi(Library library) {
    ModuleDescriptor module = descriptor(library);
    assertThat(module.isAutomatic()).isFalse();
    assertThat(module.rawVersion()).contains(System.getProperty("gcas.version"));
    assertThat(module.requires())
        .extracting(ModuleDescriptor.Requires::name)
        .allMatch(name -> name.startsWith("java.") || name.equals(Library.API.module()));
    assertThat(exported(library)).noneMatch(name -> name.contains("internal"));
  }

  @ParameterizedTest
  @EnumSource(names = {"VARHANDLE", "OFFHEAP", "LOCKING"})
  void theServiceFileAgreesWithTheDescriptorAndCanBeConcatenated(Library library)
      throws IOException {
    byte[] file = read(library.jar(), "META-INF/services/" + GcasProvider.class.getName());
    assertThat(descriptor(library).provides())
        .singleElement()
        .extracting(provides -> String.join("\n", provides.providers()) + "\n")
        .isEqualTo(new String(file, UTF_8));
  }

  @ParameterizedTest
  @EnumSource
  void classesAreBuiltForTheOldestJdkPromised(Library library) throws IOException {
    for (String name : names(library.jar(), ".class")) {
      boolean needs22 =
          library == Library.OFFHEAP && !name.matches("module-info.class|.*/OffHeapProvider.class");
      assertThat(ClassFile.of().parse(read(library.jar(), name)).majorVersion())
          .as(name)
          .isEqualTo(needs22 ? ClassFile.JAVA_22_VERSION : ClassFile.JAVA_17_VERSION);
    }
  }

  @ParameterizedTest
  @EnumSource
  void noEntryCarriesTheTimeOfTheBuild(Library library) throws IOException {
    Set<LocalDateTime> fixed = times(Library.API.jar());
    assertThat(fixed).hasSize(1);
    assertThat(times(library.jar())).isEqualTo(fixed);
  }

  @ParameterizedTest
  @EnumSource
  void theSourcesJarHoldsEverySource(Library library) throws IOException {
    assumeFalse(Boolean.getBoolean("maven.source.skip"));
    try (Stream<Path> files = Files.walk(library.sources())) {
      List<String> sources =
          files
              .filter(Files::isRegularFile)
              .map(file -> library.sources().relativize(file).toString())
              .map(name -> name.replace(File.separatorChar, '/'))
              .toList();
      assertThat(names(library.jar("-sources"), ".java")).hasSameElementsAs(sources);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theJavadocCoversExactlyWhatIsExported(Library library) throws IOException {
    assumeFalse(Boolean.getBoolean("maven.javadoc.skip"));
    String list = new String(read(library.jar("-javadoc"), "element-list"), UTF_8);
    Stream<String> expected =
        Stream.concat(Stream.of("module:" + library.module()), exported(library).stream());
    assertThat(list.lines()).containsExactlyInAnyOrderElementsOf(expected.toList());
  }

  @ParameterizedTest
  @EnumSource
  void aJarThatFindsFieldsByNameSaysSoToShrinkersAndGraalVm(Library library) throws IOException {
    List<String> finders = new ArrayList<>();
    for (String name : names(library.jar(), ".class")) {
      for (PoolEntry entry : ClassFile.of().parse(read(library.jar(), name)).constantPool()) {
        if (entry instanceof MethodRefEntry method
            && method.owner().asInternalName().endsWith("/Handles")
            && method.name().equalsString("field")) {
          finders.add(name.replace(".class", "").replace('/', '.'));
        }
      }
    }
    if (finders.isEmpty()) {
      assertThat(entries(library.jar()))
          .noneMatch(entry -> entry.getName().contains("native-image"));
      return;
    }
    String metadata = names(library.jar(), "/reflect-config.json").get(0);
    assertThat(metadata).startsWith("META-INF/native-image/io.gcas/");
    assertThat(new String(read(library.jar(), metadata), UTF_8))
        .isEqualToIgnoringWhitespace(
            finders.stream()
                .sorted()
                .map("{\"name\": \"%s\", \"allDeclaredFields\": true}"::formatted)
                .collect(joining(",", "[", "]")));
    assertThat(names(library.jar(), ".pro"))
        .singleElement()
        .asString()
        .startsWith("META-INF/proguard/");
    assertThat(new String(read(library.jar(), names(library.jar(), ".pro").get(0)), UTF_8))
        .containsIgnoringWhitespaces("class " + library.module() + ".** { volatile <fields>; }");
  }

  private static ModuleDescriptor descriptor(Library library) {
    return ModuleFinder.of(library.jar()).find(library.module()).orElseThrow().descriptor();
  }

  private static List<String> exported(Library library) {
    return descriptor(library).exports().stream()
        .filter(exports -> !exports.isQualified())
        .map(ModuleDescriptor.Exports::source)
        .toList();
  }

  private static Set<LocalDateTime> times(Path jar) throws IOException {
    return entries(jar).stream().map(ZipEntry::getTimeLocal).collect(toSet());
  }

  private static List<String> names(Path jar, String suffix) throws IOException {
    List<String> names =
        entries(jar).stream().map(ZipEntry::getName).filter(name -> name.endsWith(suffix)).toList();
    assertThat(names).as("%s files in %s", suffix, jar).isNotEmpty();
    return names;
  }

  private static List<? extends ZipEntry> entries(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().toList();
    }
  }

  private static byte[] read(Path jar, String name) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      assertThat(zip.getEntry(name)).as("%s in %s", name, jar).isNotNull();
      return zip.getInputStream(zip.getEntry(name)).readAllBytes();
    }
  }
}
