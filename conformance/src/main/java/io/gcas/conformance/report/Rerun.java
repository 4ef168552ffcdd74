package io.gcas.conformance.report;

import static java.util.stream.Collectors.joining;

import io.gcas.conformance.bench.BenchResult;
import io.gcas.conformance.check.CheckResult;
import io.gcas.conformance.harness.Slowdown;
import io.gcas.conformance.model.Rule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Spells the command that repeats a failure.
 *
 * @param command how the user started the kit
 * @param benchOptions the words by which the user chose threads, scenarios and rivals
 */
public record Rerun(
    String command, List<Path> providerPath, List<String> jvmArgs, List<String> benchOptions) {
  String of(CheckResult check, Rule rule) {
    List<String> words = start("check", check.provider(), check.options().full());
    words.addAll(check.options().scope().options());
    words.addAll(List.of("--rule", rule.id(), "--seed", Long.toString(check.options().seed())));
    return quoted(words);
  }

  String of(BenchResult bench, BenchResult.Failure failure) {
    String provider = failure.provider().orElse(bench.plan().focus());
    List<String> words = start("bench", provider, bench.plan().full());
    words.addAll(benchOptions);
    return quoted(words);
  }

  private List<String> start(String job, String provider, boolean full) {
    List<String> words = new ArrayList<>(List.of(command, job, "--provider", provider));
    providerPath.forEach(path -> words.addAll(List.of("--provider-path", path.toString())));
    jvmArgs.forEach(flag -> words.addAll(List.of("--jvm-arg", flag)));
    if (Slowdown.factor() > 1) {
      words.addAll(List.of("--slowdown", Integer.toString(Slowdown.factor())));
    }
    if (full) {
      words.add("--full");
    }
    return words;
  }

  private static String quoted(List<String> words) {
    return words.stream().map(Text::shellWord).collect(joining(" "));
  }
}
