package io.gcas.conformance.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import io.gcas.conformance.report.Report;
import io.gcas.testing.Child;
import io.gcas.testing.Slow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A program can read the {@code gcas.json} of a real run, and finds what the manual shows. */
@Slow
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs a POSIX shell")
class JsonReportIT {
  @Test
  void hasEveryMemberOfTheManualsExcerpt(@TempDir Path folder) throws IOException {
    Kit kit = Kit.copyInto(folder);
    kit.run("--provider varhandle --rule 5.1 --scenario cell".split(" ", -1)).succeeded();
    String page = Files.readString(Child.ROOT.resolve("docs/conformance.md"));
    JsonObject report = parse(kit.report(Report.JSON));

    assertHas(report, parse(page.split("```json", -1)[1].split("```", -1)[0]), "gcas.json");
    assertThat(report.get("verdict").getAsString()).isEqualTo("PASSED");
  }

  private static JsonObject parse(String text) {
    return new GsonBuilder()
        .setStrictness(Strictness.STRICT)
        .create()
        .fromJson(text, JsonObject.class);
  }

  /** Compares names and types. A null in the excerpt stands for a value of any type. */
  private static void assertHas(JsonElement actual, JsonElement shown, String path) {
    assertThat(actual).as(path).isNotNull();
    if (shown.isJsonNull()) {
      return;
    }
    assertThat(type(actual)).as(path).isEqualTo(type(shown));
    if (shown.isJsonObject()) {
      shown
          .getAsJsonObject()
          .asMap()
          .forEach(
              (name, value) ->
                  assertHas(actual.getAsJsonObject().get(name), value, path + "." + name));
    } else if (shown.isJsonArray() && !shown.getAsJsonArray().isEmpty()) {
      assertThat(actual.getAsJsonArray().isEmpty() && !path.endsWith(".limits")).as(path).isFalse();
      actual.getAsJsonArray().forEach(each -> assertHas(each, shown.getAsJsonArray().get(0), path));
    }
  }

  private static String type(JsonElement value) {
    if (!value.isJsonPrimitive()) {
      return value.getClass().getSimpleName();
    }
    return value.getAsJsonPrimitive().isString()
        ? "text"
        : value.getAsJsonPrimitive().isNumber() ? "number" : "boolean";
  }
}
