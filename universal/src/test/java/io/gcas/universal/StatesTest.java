package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The publisher of states obeys the rules of Reactive Streams. The explorer covers its races. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StatesTest {
  private final Universal<String> text = Universal.of("a");
  private final ManualExecutor executor = new ManualExecutor();
  private final List<Recorder> recorders = new ArrayList<>();

  /** Puts states and errors into one queue. */
  private class Recorder implements Flow.Subscriber<String> {
    final BlockingQueue<Object> signals = new LinkedBlockingQueue<>();
    Flow.Subscription subscription;

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription = given;
      recorders.add(this);
    }

    @Override
    public void onNext(String state) {
      signals.add(state);
    }

    @Override
    public void onError(Throwable failure) {
      signals.add(failure);
    }

    @Override
    public void onComplete() {
      signals.add("complete");
    }

    /** Runs one task, and returns the one signal that it gave. */
    Object next() throws InterruptedException {
      executor.next().run();
      assertThat(signals).hasSize(1);
      return signals.take();
    }
  }

  private Recorder subscribe(Recorder recorder) {
    text.states(executor).subscribe(recorder);
    return recorder;
  }

  @AfterEach
  void cancelAll() {
    recorders.forEach(recorder -> recorder.subscription.cancel());
  }

  @Test
  void aSubscriberGetsOnlyWhatItRequestsAndNothingIsBuffered() throws InterruptedException {
    Recorder recorder = subscribe(new Recorder());
    text.set("b");
    assertThat(executor.isIdle()).isTrue();

    recorder.subscription.request(1);
    assertThat(recorder.next()).isEqualTo("b");
    text.set("c");
    text.set("d");
    assertThat(executor.isIdle()).isTrue();

    recorder.subscription.request(2);
    assertThat(recorder.next()).isEqualTo("d");
    assertThat(executor.isIdle()).isTrue();
    text.set("e");
    assertThat(recorder.next()).isEqualTo("e");
  }

  @Test
  void demandDoesNotOverflow() throws InterruptedException {
    Recorder recorder = subscribe(new Recorder());
    recorder.subscription.request(Long.MAX_VALUE);
    recorder.subscription.request(Long.MAX_VALUE);
    assertThat(recorder.next()).isEqualTo("a");
  }

  @Test
  void aStateIsComparedByIdentity() throws InterruptedException {
    Recorder recorder = subscribe(new Recorder());
    recorder.subscription.request(9);
    assertThat(recorder.next()).isEqualTo("a");
    text.set("a");
    assertThat(executor.isIdle()).isTrue();
    text.set(new String(new char[] {'a'}));
    assertThat(recorder.next()).isSameAs(text.get());
  }

  @ParameterizedTest
  @ValueSource(longs = {0, -1, Long.MIN_VALUE})
  void aRequestThatIsNotPositiveIsAnError(long n) throws InterruptedException {
    Recorder recorder = subscribe(new Recorder());
    recorder.subscription.request(n);
    assertThat((Throwable) recorder.next())
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("requested " + n);
    recorder.subscription.request(1);
    assertThat(executor.isIdle()).isTrue();
  }

  @Test
  void aCancelledSubscriberHearsNothingMore() throws InterruptedException {
    Recorder recorder = subscribe(new Recorder());
    recorder.subscription.request(1);
    Runnable task = executor.next();
    recorder.subscription.cancel();
    recorder.subscription.cancel();
    recorder.subscription.request(0);
    task.run();
    assertThat(executor.isIdle()).isTrue();
    assertThat(recorder.signals).isEmpty();
  }

  @Test
  void aNullStateIsAnError() throws InterruptedException {
    Recorder recorder = subscribe(new Recorder());
    text.set(null);
    recorder.subscription.request(1);
    assertThat((Throwable) recorder.next())
        .isInstanceOf(NullPointerException.class)
        .hasMessageContaining("Use watch");
  }

  @Test
  void aRejectionReachesOnError() throws InterruptedException {
    RuntimeException rejection = new RejectedExecutionException();
    Recorder recorder = new Recorder();
    text.states(
            task -> {
              throw rejection;
            })
        .subscribe(recorder);
    recorder.subscription.request(1);
    assertThat(recorder.signals.take()).isSameAs(rejection);
  }

  @Test
  void whatOnSubscribeThrowsReachesOnError() {
    RuntimeException thrown = new IllegalStateException();
    Recorder recorder =
        new Recorder() {
          @Override
          public void onSubscribe(Flow.Subscription given) {
            given.request(1);
            throw thrown;
          }
        };
    assertThat(subscribe(recorder).signals).containsExactly(thrown);
    assertThat(executor.isIdle()).isTrue();
  }

  @Test
  void whatOnErrorThrowsReachesTheThreadsHandler() throws Exception {
    RuntimeException thrown = new IllegalStateException();
    Recorder recorder =
        new Recorder() {
          @Override
          public void onError(Throwable failure) {
            throw thrown;
          }
        };
    subscribe(recorder).subscription.request(0);
    CompletableFuture<Throwable> handled = new CompletableFuture<>();
    Thread.ofPlatform()
        .uncaughtExceptionHandler((t, e) -> handled.complete(e))
        .start(executor.next());
    assertThat(handled.get()).isSameAs(thrown);
  }

  @Test
  void whatOnNextThrowsAfterACancelReachesTheThreadsHandler() throws Exception {
    RuntimeException thrown = new IllegalStateException();
    Recorder recorder =
        new Recorder() {
          @Override
          public void onNext(String state) {
            subscription.cancel();
            throw thrown;
          }
        };
    subscribe(recorder).subscription.request(1);
    CompletableFuture<Throwable> handled = new CompletableFuture<>();
    Thread.ofPlatform()
        .uncaughtExceptionHandler((t, e) -> handled.complete(e))
        .start(executor.next());
    assertThat(handled.get()).isSameAs(thrown);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSubscriberWithNoDemandOrThatHasCancelledKeepsNoState(boolean cancels)
      throws InterruptedException {
    text.set(new String(new char[] {'b'}));
    Recorder recorder = subscribe(new Recorder());
    recorder.subscription.request(cancels ? 9 : 1);
    WeakReference<Object> state = new WeakReference<>(recorder.next());
    if (cancels) {
      recorder.subscription.cancel();
    }
    text.set("c");
    Garbage.collect(state);
    assertThat(executor.isIdle()).isTrue();
  }

  @Test
  void nullArgumentsAreRejected() {
    assertThatNullPointerException().isThrownBy(() -> text.states(null)).withMessage("executor");
    assertThatNullPointerException()
        .isThrownBy(() -> text.states(executor).subscribe(null))
        .withMessage("subscriber");
  }
}
