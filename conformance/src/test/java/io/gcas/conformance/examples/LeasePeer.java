package io.gcas.conformance.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gcas.testing.Child;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Scanner;
import java.util.stream.Stream;

/** A second process on a lease. It answers one command per line, so a test sets the schedule. */
final class LeasePeer implements AutoCloseable {
  private final Process process;
  private final PrintStream commands;
  private final BufferedReader replies;

  LeasePeer(Path file) throws IOException {
    List<String> flags = List.of("--enable-native-access=ALL-UNNAMED");
    process =
        Child.java(flags, LeasePeer.class, file.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    commands = new PrintStream(process.getOutputStream(), true, UTF_8);
    replies = process.inputReader(UTF_8);
  }

  String ask(String command) throws IOException {
    send(command);
    return reply();
  }

  void send(String command) {
    commands.println(command);
  }

  String reply() throws IOException {
    return replies.readLine();
  }

  /** Kills the process, which gets no chance to tidy up. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  /** Takes the lease many times, each for no time at all, and returns the tokens. */
  static long[] churn(Lease lease, long times) {
    return Stream.generate(() -> lease.tryAcquire(0, 0))
        .flatMapToLong(OptionalLong::stream)
        .limit(times)
        .toArray();
  }

  public static void main(String[] args) throws IOException {
    Lease lease = new Lease(Path.of(args[0]), Arena.global());
    Scanner in = new Scanner(System.in, UTF_8);
    while (in.hasNext()) {
      String command = in.next();
      Object reply =
          switch (command) {
            case "acquire" -> lease.tryAcquire(in.nextLong(), in.nextLong()).orElse(-1);
            case "renew" -> lease.renew(in.nextLong(), in.nextLong());
            case "write" -> lease.write(in.nextLong(), in.nextLong());
            case "read" -> lease.read();
            case "churn" ->
                Arrays.toString(churn(lease, in.nextLong())).replaceAll("[\\[\\],]", "");
            default -> throw new IllegalArgumentException(command);
          };
      System.out.println(reply);
    }
  }
}
