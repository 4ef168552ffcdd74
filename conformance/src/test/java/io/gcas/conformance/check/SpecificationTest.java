package io.gcas.conformance.check;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.conformance.harness.TestCase;
import io.gcas.conformance.model.Rule;
import io.gcas.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openjdk.jcstress.infra.runners.TestList;

/** Keeps the specification, the rules and the tests in step. */
class SpecificationTest {
  private static final Path SPECIFICATION = Child.ROOT.resolve("docs/specification.md");

  @Test
  void theSpecificationHasExactlyTheRulesInOrder() throws IOException {
    assertThat(Files.readAllLines(SPECIFICATION))
        .filteredOn(line -> line.startsWith("### "))
        .containsExactlyElementsOf(
            Arrays.stream(Rule.values()).map(rule -> heading(rule)).toList());
  }

  @ParameterizedTest
  @EnumSource
  void aRuleHasItsIntentAndNamesTheLayersThatTestIt(Rule rule) throws IOException {
    String layers =
        Arrays.stream(Layer.values())
            .filter(layer -> !Scope.of(rule).tests(layer, false).isEmpty())
            .map(Layer::label)
            .collect(joining(", "));
    String specification = Files.readString(SPECIFICATION);
    String section =
        specification.substring(specification.indexOf(heading(rule))).split("\n#", 2)[0];

    assertThat(layers).isNotEmpty();
    assertThat(section.replaceAll("\\s+", " ")).contains("*Intent:*", "*Layers:* " + layers + ".");
  }

  @Test
  void testNamesAreUniqueEvenInAFullCheck() {
    assertThat(testNames()).doesNotHaveDuplicates();
  }

  @Test
  void everyJcstressTestIsRun() {
    assertThat(TestList.tests())
        .isNotEmpty()
        .allSatisfy(
            test ->
                assertThat(testNames())
                    .anyMatch(name -> name.endsWith(" " + test.replaceAll(".*\\.", ""))));
  }

  private static List<String> testNames() {
    return Stream.of(Layer.values())
        .flatMap(layer -> layer.tests(true).stream())
        .map(TestCase::name)
        .toList();
  }

  private static String heading(Rule rule) {
    return "### <a id=\"%s\"></a>%s %s".formatted(rule.anchor(), rule.id(), rule.title());
  }
}
