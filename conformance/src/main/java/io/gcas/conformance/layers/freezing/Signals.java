package io.gcas.conformance.layers.freezing;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import io.gcas.conformance.harness.Abort;
import io.gcas.conformance.harness.Slowdown;
import io.gcas.conformance.harness.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/**
 * Freezes and thaws one thread of this JVM. The freezing signal's handler is the C library's {@code
 * pause}, which sleeps until another signal is handled. The thawing signal's handler is {@code
 * getpid}, which does nothing. The calls go through JNA, which jcstress brings, so they work on
 * every JDK.
 *
 * <p>{@code pause} leaves {@code EINTR} in the thread's {@code errno}, and a handler that preserved
 * {@code errno} would need machine code. The specification names this limit.
 *
 * <p>A frozen thread holds up a safepoint, and with it every thread that could thaw it. So a timer
 * of the kernel thaws it too, unless that is {@linkplain #hold put off}.
 */
final class Signals implements AutoCloseable {
  private static final Duration HOLD = Duration.ofMillis(100);

  // From Linux's headers: the constants, and the layouts of sigaction and sigevent.
  private static final int SA_RESTART = 0x1000_0000;
  private static final int SIGACTION_BYTES = 152;
  private static final int MASK_OFFSET = 8;
  private static final int FLAGS_OFFSET = 136;
  private static final int CLOCK_MONOTONIC = 1;
  private static final int SIGEV_THREAD_ID = 4;
  private static final int SIGEVENT_BYTES = 64;
  private static final int SIGNAL_OFFSET = 8;

  /** Our first signal, counted from SIGRTMIN. Libraries take the first few, the JDK a late one. */
  private static final int FIRST_FREE_SIGNAL = 5;

  private final NativeLibrary libc = NativeLibrary.getProcess();
  private final Function kill = libc.getFunction("pthread_kill");
  private final Function setTimer = libc.getFunction("timer_settime");
  private final Pointer thread = libc.getFunction("pthread_self").invokePointer(new Object[0]);
  private final int freeze = call("__libc_current_sigrtmin") + FIRST_FREE_SIGNAL;
  private final int thaw = freeze + 1;
  private final Memory period = new Memory(4 * Long.BYTES);
  private final Pointer timer;

  private Signals() throws IOException {
    handle(freeze, "pause");
    handle(thaw, "getpid");

    Path self = Files.readSymbolicLink(Path.of("/proc/thread-self"));
    int[] toThisThread = {thaw, SIGEV_THREAD_ID, Integer.parseInt(self.getFileName().toString())};
    Memory event = new Memory(SIGEVENT_BYTES);
    event.clear();
    event.write(SIGNAL_OFFSET, toThisThread, 0, toThisThread.length);
    PointerByReference made = new PointerByReference();
    if (call("timer_create", CLOCK_MONOTONIC, event, made) != 0) {
      throw new IOException("timer_create failed with errno " + Native.getLastError());
    }
    timer = made.getValue();

    Duration hold = Slowdown.stretch(HOLD);
    long[] everyAndFirst = {hold.getSeconds(), hold.getNano(), hold.getSeconds(), hold.getNano()};
    period.write(0, everyAndFirst, 0, everyAndFirst.length);
  }

  /**
   * Installs a handler that masks the freezing signal. Otherwise a thread could freeze inside the
   * handler of a thaw, where the next thaw is masked and would never wake it.
   */
  private void handle(int signal, String function) throws IOException {
    Memory action = new Memory(SIGACTION_BYTES);
    action.clear();
    action.setPointer(0, libc.getFunction(function));
    action.setLong(MASK_OFFSET, 1L << (freeze - 1));
    action.setInt(FLAGS_OFFSET, SA_RESTART);
    if (call("sigaction", signal, action, null) != 0) {
      throw new IOException("sigaction failed with errno " + Native.getLastError());
    }
  }

  /** Returns the signals for the calling thread, which must outlive them. */
  static Signals forThisThread() {
    try {
      if (!Platform.isLinux() || !System.getProperty("os.arch").matches("amd64|aarch64")) {
        throw notChecked("that needs Linux on x86-64 or AArch64");
      }
      return new Signals();
    } catch (IOException | LinkageError e) {
      throw notChecked("signals cannot be set up: " + e);
    }
  }

  private static Abort notChecked(String why) {
    return new Abort(Status.NOT_RUN_HERE, "native code was not checked for locks; " + why);
  }

  void freeze() {
    hold();
    send(freeze);
  }

  /** Keeps the timer from thawing the thread for a while. */
  void hold() {
    require(setTimer.invokeInt(new Object[] {timer, 0, period, null}), "timer_settime");
  }

  /** Thaws the thread. This does nothing if it is not yet asleep, so repeat it until it moves. */
  void thaw() {
    send(thaw);
  }

  @Override
  public void close() {
    call("timer_delete", timer);
  }

  private void send(int signal) {
    require(kill.invokeInt(new Object[] {thread, signal}), "pthread_kill");
  }

  private static void require(int result, String function) {
    if (result != 0) {
      throw notChecked(function + " returned " + result);
    }
  }

  private int call(String function, Object... arguments) {
    return libc.getFunction(function).invokeInt(arguments);
  }
}
