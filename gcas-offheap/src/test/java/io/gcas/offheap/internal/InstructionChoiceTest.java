package io.gcas.offheap.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gcas.api.Progress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The feature words are spelt out, so that a wrong constant in the product fails here. */
class InstructionChoiceTest {
  @ParameterizedTest
  @CsvSource({
    "GenuineIntel, 0x10002000, false, x86-64-avx",
    "AuthenticAMD, 0x10002000, false, x86-64-avx",
    "GenuineIntel, 0x10002000, true,  x86-64",
    "GenuineIntel, 0x6fffffff, false, x86-64",
    "AuthenticAMD, 0x00002000, false, x86-64",
    "CentaurHauls, 0x7fffffff, false, x86-64",
  })
  void x86TakesTheVectorLoadOnlyWhereItsVendorSaysItIsAtomic(
      String vendor, int features, boolean baseline, String expected) {
    InstructionSet chosen = X86.choose(lastFourLetters(vendor), features, baseline);

    assertThat(chosen.name()).isEqualTo(expected);
  }

  @Test
  void x86WithoutCmpxchg16bIsUnsupported() {
    assertThatThrownBy(() -> X86.choose(lastFourLetters("AuthenticAMD"), 0xffffdfff, false))
        .isInstanceOf(UnsupportedOperationException.class)
        .hasMessageContaining("lacks cmpxchg16b");
  }

  @ParameterizedTest
  @CsvSource({
    "0x100,      false, aarch64-lse, WAIT_FREE",
    "0x100,      true,  aarch64,     LOCK_FREE",
    "0xfffffeff, false, aarch64,     LOCK_FREE",
  })
  void aarch64IsWaitFreeOnlyWithLse(
      long capabilities, boolean baseline, String expected, Progress progress) {
    InstructionSet chosen = AArch64.choose(capabilities, baseline);

    assertThat(chosen.name()).isEqualTo(expected);
    assertThat(chosen.progress()).isEqualTo(progress);
  }

  private static int lastFourLetters(String vendor) {
    byte[] letters = vendor.getBytes(StandardCharsets.US_ASCII);
    return ByteBuffer.wrap(letters).order(ByteOrder.LITTLE_ENDIAN).getInt(8);
  }
}
