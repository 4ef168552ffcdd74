package io.gcas.explorer;

import io.gcas.explorer.Call.Verb;
import io.gcas.rewriting.Hooks;
import io.gcas.rewriting.Machine.Access;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The listeners of one object and their executors, which check everything that they are told. */
public final class Audience {
  /** The object's methods, without its class, of which each build has its own copy. */
  public interface Source {
    String get();

    Flow.Publisher<String> states(Executor executor);

    CompletableFuture<?> watch(Consumer<String> listener, Executor executor);

    CompletableFuture<?> watchEvery(Consumer<String> listener, Executor executor, int maxBacklog);

    CompletableFuture<String> awaitAsync(Predicate<String> condition, Executor executor);
  }

  private final List<Member> members = new ArrayList<>();
  private final Executor direct = Runnable::run;
  private final Executor pool = this::submit;

  /** The calls in which a thread has submitted a task. */
  private final List<String> submitters = new ArrayList<>();

  /** Without a reset, a later state is a longer log. */
  private final boolean logOnlyGrows;

  /** The call that shut the pool down, and the state at that time. Both are null until then. */
  private Call shutdown;

  private String stateAtShutdown;
  private String complaint;

  public Audience(Scenario scenario) {
    logOnlyGrows =
        scenario.threads().stream().flatMap(List::stream).noneMatch(c -> c.verb() == Verb.RESET);
  }

  /** Performs a call that concerns listeners. A REQUEST or a CANCEL is for the newest of them. */
  public void perform(Call call, Source source) {
    switch (call.verb()) {
      case REQUEST -> newest().ifPresent(member -> member.request(call.value()));
      case CANCEL -> newest().ifPresent(Member::cancel);
      case SHUTDOWN -> {
        Hooks.access(null, Access.WRITE);
        shutdown = call;
        Hooks.unseen(() -> stateAtShutdown = source.get());
      }
      default -> new Member(call, source).listen(call.has('-') ? pool : direct);
    }
  }

  private Optional<Member> newest() {
    return members.stream().reduce((older, newer) -> newer);
  }

  private void submit(Runnable task) {
    Actor actor = (Actor) Hooks.currentThread();
    String submitter = actor.id + "/" + actor.finishedCalls;
    require(
        !actor.call().writes() || !submitters.contains(submitter), "got two tasks from one update");
    submitters.add(submitter);
    Hooks.access(null, Access.WRITE);
    if (shutdown == null) {
      Hooks.machine().start(task);
    } else if (!shutdown.has('-')) {
      throw new RejectedExecutionException();
    }
  }

  /** Returns the first thing that a listener should not have been told. */
  Optional<String> complaint() {
    return Optional.ofNullable(complaint);
  }

  /**
   * Call this when nothing can run any more. It looks for a listener that is still owed a state.
   */
  Optional<String> leftBehind(String latest) {
    String owed = shutdown != null ? stateAtShutdown : latest;
    return members.stream()
        .filter(member -> member.isOwed(owed))
        .findFirst()
        .map(member -> "A listener was left on " + member.last + ", and not on " + owed);
  }

  /** Cancels every subscription, after which the object must keep nothing of them. */
  void dismiss() {
    members.forEach(Member::cancel);
  }

  private void require(boolean condition, String otherwise) {
    if (!condition && complaint == null) {
      complaint = "A listener " + otherwise;
    }
  }

  private static long entries(String log) {
    return log.chars().filter(c -> c == '<').count();
  }

  private final class Member implements Flow.Subscriber<String> {
    private final Call call;
    private final Source source;
    private Flow.Subscription subscription;
    private CompletableFuture<?> future;
    private long demand;
    private long mostBehind;
    private boolean hasEnded;
    private boolean isInCall;
    private String last;

    /** The state when the listener had subscribed, or null. The first state may be no later. */
    private String stateAtTheStart;

    Member(Call call, Source source) {
      this.source = source;
      this.call = call;
    }

    void listen(Executor executor) {
      if (call.verb() == Verb.SUBSCRIBE) {
        source.states(executor).subscribe(this);
      } else {
        demand = Long.MAX_VALUE;
        future =
            switch (call.verb()) {
              case WATCH -> source.watch(this::onNext, executor);
              case FOLLOW -> source.watchEvery(this::onNext, executor, (int) call.value());
              default -> source.awaitAsync(call::isReady, executor);
            };
        var unused = future.whenComplete(this::onEnd);
        members.add(this);
      }
      if (call.verb() != Verb.SUBSCRIBE || call.value() > 0) {
        Hooks.unseen(() -> stateAtTheStart = source.get());
      }
    }

    private void onEnd(Object state, Throwable failure) {
      if (failure instanceof IllegalStateException && !hasEnded) {
        noteTheBacklog();
        require(mostBehind > call.value(), "was dropped within its limit");
      } else if (failure != null && !hasEnded) {
        onError(failure);
        return;
      }
      require(state == null || call.isReady((String) state), "was answered too early");
      hasEnded = true;
    }

    private void noteTheBacklog() {
      Hooks.unseen(
          () ->
              mostBehind =
                  Math.max(mostBehind, entries(source.get()) - (last != null ? entries(last) : 0)));
    }

    boolean isOwed(String state) {
      if (hasEnded || demand == 0) {
        return false;
      } else if (call.verb() == Verb.POLL) {
        return call.isReady(state);
      }
      return last == null || !(shutdown != null ? last.startsWith(state) : last.equals(state));
    }

    void request(long n) {
      demand += n;
      subscription.request(n);
    }

    void cancel() {
      hasEnded = true;
      if (future != null) {
        future.complete(null);
      } else {
        subscription.cancel();
      }
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription = given;
      members.add(this);
      duringACall(
          () -> {
            if (call.value() > 0) {
              request(call.value());
            }
          });
    }

    @Override
    public void onNext(String state) {
      require(demand-- > 0, "got more than it asked for");
      require(!state.equals(last), "got " + state + " twice in a row");
      if (logOnlyGrows && last != null) {
        require(state.startsWith(last), "got " + state + " after " + last);
        require(
            call.verb() != Verb.FOLLOW || entries(state) == entries(last) + 1,
            "missed a state before " + state);
      } else if (logOnlyGrows && stateAtTheStart != null) {
        require(stateAtTheStart.startsWith(state), "missed the first state");
      }
      noteTheBacklog();
      last = state;
      duringACall(() -> Hooks.machine().work(call.has('=') ? 2_000_000 : 0));
    }

    /** Lets other threads run while the call is under way. */
    private void duringACall(Runnable body) {
      require(!isInCall, "got two calls at once");
      isInCall = true;
      body.run();
      Hooks.access(null, Access.WRITE);
      isInCall = false;
    }

    /** A rejection excuses only the states that came after the shutdown. */
    @Override
    public void onError(Throwable failure) {
      boolean isRejection = failure instanceof RejectedExecutionException;
      require(isRejection || failure instanceof StackOverflowError, "got " + failure);
      hasEnded |= !isRejection;
    }

    @Override
    public void onComplete() {
      require(false, "was completed");
    }
  }
}
