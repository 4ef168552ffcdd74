package io.gcas.offheap.internal;

import java.util.HexFormat;
import java.util.stream.Collectors;

/** Machine code, an instruction a line: {@code bytes in memory order | mnemonic | remark}. */
record Listing(String text) {
  Listing then(Listing rest) {
    return new Listing(text + rest.text);
  }

  byte[] bytes() {
    String hex =
        text.lines()
            .map(line -> line.substring(0, line.indexOf('|')).strip())
            .collect(Collectors.joining(" "));
    return HexFormat.ofDelimiter(" ").parseHex(hex);
  }
}
