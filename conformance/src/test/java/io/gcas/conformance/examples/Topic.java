package io.gcas.conformance.examples;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.gcas.universal.Universal;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** The latest post on a topic, for clients that poll. A poll that is waiting holds no thread. */
final class Topic {
  record Post(long number, String text) {}

  private final Universal<Post> latest = Universal.of(new Post(0, ""));
  private final Executor executor;

  Topic(Executor executor) {
    this.executor = executor;
  }

  void publish(String text) {
    latest.updateAndGet(last -> new Post(last.number() + 1, text));
  }

  /**
   * Answers with a newer post than the client has, or with the one it has if none comes in time.
   */
  CompletableFuture<Post> poll(Post known, Duration timeout) {
    return latest
        .awaitAsync(post -> post.number() > known.number(), executor)
        .completeOnTimeout(known, timeout.toMillis(), MILLISECONDS);
  }
}
