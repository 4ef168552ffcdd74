package io.gcas.offheap.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a JVM denies and does not warn, the provider must find that out before it is chosen. */
class AvailabilityTest {
  @ParameterizedTest
  @CsvSource({
    "22, --enable-native-access=other, true",
    "23, --enable-native-access=other, true",
    "23, -ea, false",
    "24, --enable-native-access=other, false",
    "24, --illegal-native-access=deny, true"
  })
  void aGrantToOthersIsADenialBeforeJdk24(int release, String flag, boolean expected) {
    assertThat(Availability.neverWarns(release, List.of(flag))).isEqualTo(expected);
  }
}
