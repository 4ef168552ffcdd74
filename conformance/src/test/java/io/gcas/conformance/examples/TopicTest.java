package io.gcas.conformance.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.conformance.examples.Topic.Post;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TopicTest {
  private static final Post NOTHING = new Post(0, "");
  private static final Duration LONG = Duration.ofHours(1);

  private final Topic topic = new Topic(ForkJoinPool.commonPool());

  @Test
  void onePostAnswersAThousandPolls() {
    List<CompletableFuture<Post>> polls =
        Stream.generate(() -> topic.poll(NOTHING, LONG)).limit(1_000).toList();
    assertThat(polls).noneMatch(CompletableFuture::isDone);

    topic.publish("hello");
    assertThat(polls.stream().map(CompletableFuture::join)).containsOnly(new Post(1, "hello"));
  }

  @Test
  void aClientThatIsBehindGetsTheLatestPost() {
    topic.publish("first");
    topic.publish("second");
    assertThat(topic.poll(NOTHING, LONG).join()).isEqualTo(new Post(2, "second"));
  }

  @Test
  void aPollThatTimesOutGetsWhatItHad() {
    assertThat(topic.poll(NOTHING, Duration.ofMillis(1)).join()).isSameAs(NOTHING);
  }
}
