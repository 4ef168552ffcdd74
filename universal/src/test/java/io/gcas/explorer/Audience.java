package io.gcas.explorer;

import io.gcas.explorer.Call.Verb;
import io.gcas.rewriting.Hooks;
import io.gcas.rewriting.Machine.Access;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.function.Function;
import java.util.function.Supplier;

/** The subscribers of one object, which check everything that they are told. */
public final class Audience {
  private final List<Member> members = new ArrayList<>();

  /** Without a reset, a later state is a longer log. */
  private final boolean logOnlyGrows;

  private String complaint;

  public Audience(Scenario scenario) {
    logOnlyGrows =
        scenario.threads().stream().flatMap(List::stream).noneMatch(c -> c.verb() == Verb.RESET);
  }

  /** Performs a SUBSCRIBE, a REQUEST or a CANCEL. The last two are for the newest subscription. */
  public void perform(
      Call call, Function<Executor, Flow.Publisher<String>> states, Supplier<String> state) {
    if (call.verb() == Verb.SUBSCRIBE) {
      Member member = new Member(call.value());
      states.apply(call.has('-') ? Hooks::startThread : Runnable::run).subscribe(member);
      if (call.value() > 0) {
        Hooks.unseen(() -> member.stateAtTheStart = state.get());
      }
    } else if (!members.isEmpty() && call.verb() == Verb.REQUEST) {
      members.getLast().request(call.value());
    } else if (!members.isEmpty()) {
      members.getLast().isCancelled = true;
      members.getLast().subscription.cancel();
    }
  }

  /** Returns the first thing that a subscriber should not have been told. */
  Optional<String> complaint() {
    return Optional.ofNullable(complaint);
  }

  boolean isListening() {
    return members.stream().anyMatch(member -> !member.isCancelled);
  }

  /**
   * Call this when nothing can run any more. It looks for a subscriber that is still owed a state.
   */
  Optional<String> leftBehind(String latest) {
    return members.stream()
        .filter(member -> !member.isCancelled && member.demand > 0 && !latest.equals(member.last))
        .findFirst()
        .map(member -> "A subscriber was left on " + member.last + ", and not on " + latest);
  }

  private void require(boolean condition, String otherwise) {
    if (!condition && complaint == null) {
      complaint = "A subscriber " + otherwise;
    }
  }

  private final class Member implements Flow.Subscriber<String> {
    private final long firstRequest;
    Flow.Subscription subscription;
    long demand;
    boolean isCancelled;
    boolean isInCall;
    String last;

    /** The state when {@code subscribe} returned, or null. The first state may be no later. */
    String stateAtTheStart;

    Member(long firstRequest) {
      this.firstRequest = firstRequest;
    }

    void request(long n) {
      demand += n;
      subscription.request(n);
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription = given;
      members.add(this);
      duringACall(
          () -> {
            if (firstRequest > 0) {
              request(firstRequest);
            }
          });
    }

    @Override
    public void onNext(String state) {
      require(((Actor) Hooks.currentThread()).isServer(), "ran on a caller's thread");
      require(demand-- > 0, "got more than it asked for");
      require(!state.equals(last), "got " + state + " twice in a row");
      if (logOnlyGrows && last != null) {
        require(state.startsWith(last), "got " + state + " after " + last);
      } else if (logOnlyGrows && stateAtTheStart != null) {
        require(stateAtTheStart.startsWith(state), "missed the first state");
      }
      last = state;
      duringACall(() -> {});
    }

    /** Lets other threads run while the call is under way. */
    private void duringACall(Runnable body) {
      require(!isInCall, "got two calls at once");
      isInCall = true;
      body.run();
      Hooks.access(null, Access.WRITE);
      isInCall = false;
    }

    @Override
    public void onError(Throwable failure) {
      require(false, "got " + failure);
    }

    @Override
    public void onComplete() {
      require(false, "was completed");
    }
  }
}
