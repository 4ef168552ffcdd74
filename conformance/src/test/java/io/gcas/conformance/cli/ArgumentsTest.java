package io.gcas.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gcas.conformance.check.Layer;
import io.gcas.conformance.check.Scope;
import io.gcas.conformance.model.Kind;
import io.gcas.conformance.model.Rule;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArgumentsTest {
  @Test
  void nothingMeansAQuickRunOfEverything() throws CommandException {
    Arguments arguments = Arguments.parse();

    assertThat(arguments.job).isEqualTo(Arguments.Job.EVERYTHING);
    assertThat(arguments.options().full()).isFalse();
    assertThat(arguments.options().scope().rules()).containsExactlyInAnyOrder(Rule.values());
    assertThat(arguments.options().outputDirectory()).isEqualTo(Path.of("gcas-report"));
  }

  @Test
  void anEmptyEntryOfAPathIsNamed() {
    assertThatThrownBy(
            () -> Arguments.parse("--provider-path=src" + File.pathSeparator.repeat(2) + "src"))
        .hasMessageContaining("--provider-path has an empty path");
  }

  @Test
  void aCheckCanBeLimitedToLayersAndKinds() throws CommandException {
    Scope scope = Arguments.parse("--layer", "racing,jcstress", "--kind", "PAIR").options().scope();

    assertThat(scope)
        .isEqualTo(new Scope(Set.of(), Set.of(Layer.RACING, Layer.STRESS), Set.of(Kind.PAIR)));
    assertThat(Arguments.parse(scope.options().toArray(String[]::new)).options().scope())
        .isEqualTo(scope);
  }

  @Test
  void theJarsThatAShellHasExpandedAreAllOnThePath(@TempDir Path folder) throws Exception {
    Path one = Files.createFile(folder.resolve("one.jar"));
    Path other = Files.createFile(folder.resolve("other.jar"));
    Arguments arguments =
        Arguments.parse("check", "--provider-path", one.toString(), other.toString());

    assertThat(arguments.job).isEqualTo(Arguments.Job.CHECK);
    assertThat(arguments.providerPath).containsExactly(one, other);
  }

  @Test
  void threadCountsAreAList() throws CommandException {
    assertThat(Arguments.parse("--threads", "1, 16", "--threads=4").threads)
        .containsExactly(1, 16, 4);
  }

  @Test
  void optionsRepeatAndTakeValuesThatLookLikeOptions() throws CommandException {
    Arguments arguments =
        Arguments.parse(
            "--jvm-arg",
            "-Da=b,c",
            "check",
            "--jvm-arg=--enable-preview",
            "--jvm-arg",
            "--add-modules=x",
            "--seed",
            "-5",
            "--rule",
            "2.1",
            "--rule",
            "1.1",
            "--provider-path",
            "src" + File.pathSeparator + "pom.xml",
            "--provider-path",
            ".",
            "--full",
            "--full",
            "--fail-fast");

    assertThat(arguments.job).isEqualTo(Arguments.Job.CHECK);
    assertThat(arguments.jvmArgs).containsExactly("-Da=b,c", "--enable-preview", "--add-modules=x");
    assertThat(arguments.providerPath).hasSize(3).allMatch(Path::isAbsolute);
    assertThat(arguments.options().seed()).isEqualTo(-5);
    assertThat(arguments.options().scope().rules()).containsOnly(Rule.ATOMICITY, Rule.PROVIDER);
    assertThat(arguments.options().full()).isTrue();
    assertThat(arguments.options().failFast()).isTrue();
  }

  @Test
  void aValueStaysText(@TempDir Path folder) throws Exception {
    String file = "@" + Files.writeString(folder.resolve("flags"), "--full");
    String[] flags = {file, "--verbose", "-Da=${sys:user.dir}", "-Db=\"c d\""};

    for (String flag : flags) {
      assertThat(Arguments.parse("--jvm-arg", flag).jvmArgs).containsExactly(flag);
    }
    assertThatThrownBy(() -> Arguments.parse(file)).hasMessageContaining("unknown command '@");
  }

  @Test
  void theOptionsOfBenchCanBeTypedAgain() throws CommandException {
    assertThat(Arguments.parse("--rival=a,b", "--threads=1", "--threads", "2").benchOptions())
        .containsExactly("--threads", "1,2", "--rival", "a,b");
  }

  @Test
  void theHelpDescribesEveryOption() throws CommandException {
    Arguments arguments = Arguments.parse("check", "--help");

    assertThat(arguments.job).isEqualTo(Arguments.Job.HELP);
    assertThat(arguments.helpText().lines())
        .filteredOn(line -> line.matches(" {2,6}--.*"))
        .hasSize(16)
        .allMatch(line -> line.matches(" +--[a-z-]+( [A-Z]+)? +[a-z]+ .+"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          chek                        | unknown command 'chek'
          check bench                 | unknown command 'check bench'
          check --ful                 | unknown option --ful
          check -x                    | unknown option -x
          check --full=false          | --full takes no value
          check --provider            | --provider needs a value
          --provider a --provider b   | --provider is given 2 times
          --provider-path missing.jar | --provider-path missing.jar: no such jar
          --provider-path lib/*.jar   | does not expand *
          --seed soon                 | --seed needs a whole number
          --rule 99                   | no rule '99'; the rules are 1.1
          --jvm-arg Xmx1g             | is not a flag
          --threads 1,,2              | --threads needs numbers from 1 to
          --rule 2.1,                 | no rule '2.1,'
          --seed %s                   | not '%s'
          --out=                      | --out has an empty path
          bench --fail-fast           | --fail-fast applies only to check
          --threads 0                 | --threads needs numbers
          --threads 99999999999       | --threads needs numbers
          --slowdown 0.5              | --slowdown needs a whole number from 1 to 1000
          check --threads 2           | --threads applies only to bench
          check --rival none          | --rival applies only to bench
          check --layer race          | no layer 'race'; the layers are contract racing
          check --kind cell           | no kind 'cell'; the kinds are gcas keyed pair counter
          --rule 5.1 --kind pair      | no test fits
          bench --layer racing        | --layer applies only to check
          bench --rule 2.1            | --rule applies only to check
          """)
  void wrongUsageIsNamed(String line, String message) {
    assertThatThrownBy(() -> Arguments.parse(line.split(" ", -1)))
        .isInstanceOfSatisfying(
            CommandException.class, refusal -> assertThat(refusal.status.code).isEqualTo(2))
        .hasMessageContaining(message);
  }
}
