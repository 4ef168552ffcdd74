package io.gcas.conformance.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.universal.Transition;
import io.gcas.universal.Universal;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The example on the README's first screen. */
class ReadmeExampleTest {
  @Test
  void everySeatIsSoldOnce() {
    record Hall(int sold, int seats) {
      Transition<Hall, String> sell() {
        return sold == seats
            ? new Transition<>(this, "sold out")
            : new Transition<>(new Hall(sold + 1, seats), "seat " + (sold + 1));
      }
    }

    Universal<Hall> hall = Universal.of(new Hall(0, 500));
    String ticket = hall.apply(Hall::sell); // "seat 1": atomic and wait-free, from any thread

    assertThat(ticket).isEqualTo("seat 1");
    List<String> rest =
        IntStream.range(0, 1_000).parallel().mapToObj(i -> hall.apply(Hall::sell)).toList();
    assertThat(rest.stream().filter(answer -> !answer.equals("sold out")))
        .containsExactlyInAnyOrderElementsOf(
            IntStream.rangeClosed(2, 500).mapToObj(seat -> "seat " + seat).toList());
    assertThat(hall.get().sold()).isEqualTo(500);
  }
}
