package io.gcas.offheap;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Files;
import java.nio.file.Path;

/** Files that hold one cell. */
final class MappedFiles {
  private MappedFiles() {}

  static Path create(Path folder) throws IOException {
    return Files.write(folder.resolve("cell"), new byte[16]);
  }

  static MemorySegment map(Path file, MapMode mode, Arena arena) throws IOException {
    try (FileChannel channel = FileChannel.open(file, READ, WRITE)) {
      return channel.map(mode, 0, 16, arena);
    }
  }
}
