package io.gcas.conformance.report;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes maps, lists, strings, numbers, booleans and optionals as indented JSON. */
final class Json {
  private Json() {}

  /** Returns an ordered map of alternating names and values. */
  static Map<String, Object> object(Object... members) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < members.length; i += 2) {
      object.put((String) members[i], members[i + 1]);
    }
    return object;
  }

  static String of(Object value) {
    return of(value, "\n") + "\n";
  }

  private static String of(Object value, String newline) {
    String inner = newline + "  ";
    if (value instanceof Map<?, ?> map) {
      Stream<String> members =
          map.entrySet().stream()
              .map(
                  member ->
                      Text.json(member.getKey().toString()) + ": " + of(member.getValue(), inner));
      return map.isEmpty()
          ? "{}"
          : members.collect(joining("," + inner, "{" + inner, newline + "}"));
    } else if (value instanceof List<?> list) {
      Stream<String> elements = list.stream().map(element -> of(element, inner));
      return list.isEmpty()
          ? "[]"
          : elements.collect(joining("," + inner, "[" + inner, newline + "]"));
    } else if (value instanceof Optional<?> optional) {
      return optional.map(present -> of(present, newline)).orElse("null");
    } else if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? number.toString() : "null";
    }
    return value instanceof Boolean ? value.toString() : Text.json(value.toString());
  }
}
