package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;

import io.gcas.testing.Slow;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import org.junit.jupiter.api.Test;
import org.reactivestreams.tck.TestEnvironment;
import org.reactivestreams.tck.flow.FlowPublisherVerification;
import org.testng.ITestResult;
import org.testng.TestListenerAdapter;
import org.testng.TestNG;

/** Runs the Reactive Streams TCK on {@code states}. */
@Slow
class FlowTckTest {
  @Test
  void statesKeepsEveryRequiredRule() {
    TestListenerAdapter results = new TestListenerAdapter();
    TestNG tck = new TestNG(/* useDefaultListeners= */ false);
    tck.setTestClasses(new Class<?>[] {Verification.class});
    tck.addListener(results);
    tck.run();

    assertThat(results.getFailedTests()).extracting(ITestResult::getThrowable).isEmpty();
    assertThat(results.getSkippedTests())
        .extracting(ITestResult::getName)
        .allMatch(name -> name.matches("(untested|optional)_.*"));
    assertThat(results.getPassedTests()).hasSizeGreaterThan(20);
  }

  public static final class Verification extends FlowPublisherVerification<Long> {
    private static final Executor POOL = ForkJoinPool.commonPool();

    public Verification() {
      super(new TestEnvironment(5_000, 100));
    }

    /** The TCK needs a stream that ends. This one makes a new state after each that it delivers. */
    @Override
    public Flow.Publisher<Long> createFlowPublisher(long elements) {
      return subscriber -> {
        Universal<Long> count = Universal.of(0L);
        count
            .states(POOL)
            .subscribe(subscriber != null ? new Counting(subscriber, count, elements) : null);
      };
    }

    @Override
    public Flow.Publisher<Long> createFailedFlowPublisher() {
      Executor full =
          task -> {
            throw new RejectedExecutionException();
          };
      return subscriber ->
          Universal.of(0L).states(full).subscribe(new Counting(subscriber, null, -1));
    }
  }

  /** Passes every signal on, and ends the stream after the given number of states. */
  private static final class Counting implements Flow.Subscriber<Long> {
    private final Flow.Subscriber<? super Long> target;
    private final Universal<Long> count;
    private final long elements;
    private Flow.Subscription subscription;

    /** With a negative number it asks for a state itself, as an executor is needed only then. */
    Counting(Flow.Subscriber<? super Long> target, Universal<Long> count, long elements) {
      this.target = target;
      this.count = count;
      this.elements = elements;
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription = given;
      target.onSubscribe(given);
      if (elements < 0) {
        given.request(1);
      } else if (elements == 0) {
        onComplete();
      }
    }

    @Override
    public void onNext(Long state) {
      target.onNext(state);
      if (state + 1 == elements) {
        onComplete();
      } else {
        count.set(state + 1);
      }
    }

    @Override
    public void onError(Throwable failure) {
      target.onError(failure);
    }

    @Override
    public void onComplete() {
      subscription.cancel();
      target.onComplete();
    }
  }
}
