package io.gcas.universal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.gcas.api.GcasProvider;
import io.gcas.api.GcasProviders;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What one thread sees, on every provider, with and without the fast path. */
@ParameterizedClass
@MethodSource("forms")
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class UniversalTest {
  @Parameter(0)
  GcasProvider provider;

  @Parameter(1)
  boolean fast;

  static Stream<Arguments> forms() {
    return GcasProviders.available().stream()
        .flatMap(provider -> Stream.of(true, false).map(fast -> Arguments.of(provider, fast)));
  }

  private <S> Universal<S> create(S initial) {
    return fast ? Universal.of(initial, provider) : Universal.withoutFastPath(initial, provider);
  }

  @Test
  void eachMethodRespondsAsItsNameSays() {
    Universal<String> text = create("a");
    assertThat(text.updateAndGet(s -> s + "b")).isEqualTo("ab");
    assertThat(text.getAndUpdate(s -> s + "c")).isEqualTo("ab");
    assertThat(text.<Integer>apply(s -> new Transition<>(s + "d", s.length()))).isEqualTo(3);
    assertThat(text.updateAndGet(s -> s)).isEqualTo("abcd");
    assertThat(text.get()).isEqualTo("abcd");
  }

  @Test
  void theVerbsOfAtomicReferenceCompareByIdentity() {
    List<String> first = new ArrayList<>(List.of("a"));
    Universal<List<String>> list = create(first);
    assertThat(list.compareAndSet(List.of("a"), null)).isFalse();
    assertThat(list).hasToString("[a]");
    assertThat(list.compareAndSet(first, null)).isTrue();
    assertThat(list).hasToString("null");
    assertThat(list.getAndSet(first)).isNull();
    list.set(List.of());
    assertThat(list.get()).isEmpty();
  }

  @Test
  void anExchangeReturnsWhatItCompared() {
    List<String> first = new ArrayList<>(List.of("a"));
    Universal<List<String>> list = create(first);
    assertThat(list.compareAndExchange(List.of("a"), null)).isSameAs(first);
    assertThat(list.get()).isSameAs(first);
    assertThat(list.compareAndExchange(first, null)).isSameAs(first);
    assertThat(list.get()).isNull();
  }

  @Test
  void anObjectKnowsItsProvider() {
    assertThat(create("a").provider()).isSameAs(provider);
  }

  @Test
  void anAccumulatorGetsTheStateFirst() {
    Universal<String> text = create("a");
    assertThat(text.accumulateAndGet("b", String::concat)).isEqualTo("ab");
    assertThat(text.getAndAccumulate("c", String::concat)).isEqualTo("ab");
    assertThatNullPointerException()
        .isThrownBy(() -> text.accumulateAndGet("d", null))
        .withMessage("accumulator");
    assertThat(text.get()).isEqualTo("abc");
  }

  @Test
  void theCellsShowTheirValues() {
    assertThat(provider.newCell("a")).hasToString("a");
    assertThat(provider.newKeyedCell(1, "a")).hasToString("Keyed[key=1, payload=a]");
    assertThat(provider.newPairCell(1, 2)).hasToString("LongPair[first=1, second=2]");
  }

  /** A provider whose cells are built on Universal stores one object's snapshots in another. */
  @Test
  void aSnapshotIsAStateLikeAnyOther() {
    Snapshot first = new Snapshot("first");
    Snapshot second = new Snapshot("second");
    Universal<Object> object = create(first);
    assertThat(object.getAndSet(second)).isSameAs(first);
    assertThat(object.<Object>apply(old -> new Transition<>(first, old))).isSameAs(second);
    assertThat(object.get()).isSameAs(first);
  }

  @Test
  void statesAndResponsesMayBeNull() {
    Universal<String> text = create(null);
    assertThat(text.getAndUpdate(s -> "a")).isNull();
    assertThat(text.<String>apply(s -> new Transition<>(null, null))).isNull();
    assertThat(text.get()).isNull();
  }

  @Test
  void aThrowableIsAResponseOnlyWhenReturned() {
    Universal<Integer> number = create(1);
    for (Throwable t : List.of(new ArithmeticException(), new IOException(), new LinkageError())) {
      assertThatThrownBy(
              () ->
                  number.updateAndGet(
                      n -> {
                        throw Caller.rethrow(t, false);
                      }))
          .isSameAs(t);
      assertThat(number.<Throwable>apply(n -> new Transition<>(n, t))).isSameAs(t);
    }
    assertThat(number.updateAndGet(n -> n + 1)).isEqualTo(2);
  }

  @Test
  void nullsAreRefusedByName() {
    Universal<Integer> number = create(1);
    assertThatNullPointerException().isThrownBy(() -> number.apply(null)).withMessage("operation");
    assertThatNullPointerException()
        .isThrownBy(() -> number.updateAndGet(null))
        .withMessage("update");
    assertThatNullPointerException()
        .isThrownBy(() -> number.apply(n -> null))
        .withMessageContaining("Return a Transition");
    assertThat(number.get()).isEqualTo(1);
  }

  @Test
  void anOperationMayReadItsOwnObjectButNotUpdateIt() {
    Universal<Integer> number = create(1);
    assertThat(number.updateAndGet(n -> n + number.get())).isEqualTo(2);
    assertThatIllegalStateException()
        .isThrownBy(() -> number.updateAndGet(n -> -number.updateAndGet(inner -> inner + 1)))
        .withMessageContaining("updated its own Universal");
    assertThat(number.get()).isPositive();
    assertThat(number.updateAndGet(n -> 0)).isZero();
  }

  @Test
  void aFinishedUpdateKeepsNeitherTheOldStateNorItsClosure() {
    Universal<Object> object = create(new Object());
    WeakReference<Object> oldState = new WeakReference<>(object.get());
    WeakReference<Object> closure = updateWithClosure(object);
    System.gc();
    assertThat(oldState.get()).isNull();
    assertThat(closure.get()).isNull();
    assertThat(object.get()).isInstanceOf(int[].class);
  }

  private static WeakReference<Object> updateWithClosure(Universal<Object> object) {
    int[] captured = {1};
    object.getAndUpdate(old -> new int[captured.length]);
    return new WeakReference<>(captured);
  }
}
