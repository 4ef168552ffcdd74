package io.gcas.testing;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Skips a test where the off-heap provider does not claim to run. */
@Retention(RetentionPolicy.RUNTIME)
@EnabledOnOs(
    value = OS.LINUX,
    architectures = {"amd64", "aarch64"})
public @interface OnSupportedPlatform {
  /** For tests of which only a part needs that provider. */
  boolean IS_HERE =
      OS.LINUX.isCurrentOs() && System.getProperty("os.arch").matches("amd64|aarch64");
}
