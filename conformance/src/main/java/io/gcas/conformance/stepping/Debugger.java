package io.gcas.conformance.stepping;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jdi.Bootstrap;
import com.sun.jdi.IncompatibleThreadStateException;
import com.sun.jdi.Location;
import com.sun.jdi.ReferenceType;
import com.sun.jdi.StackFrame;
import com.sun.jdi.ThreadReference;
import com.sun.jdi.VirtualMachine;
import com.sun.jdi.connect.Connector;
import com.sun.jdi.connect.IllegalConnectorArgumentsException;
import com.sun.jdi.connect.ListeningConnector;
import com.sun.jdi.event.BreakpointEvent;
import com.sun.jdi.event.ClassPrepareEvent;
import com.sun.jdi.event.Event;
import com.sun.jdi.event.EventSet;
import com.sun.jdi.request.BreakpointRequest;
import com.sun.jdi.request.ClassPrepareRequest;
import com.sun.jdi.request.EventRequest;
import io.gcas.conformance.fork.Fork;
import io.gcas.conformance.fork.Messages;
import io.gcas.conformance.fork.Patience;
import io.gcas.conformance.spec.Verdict;
import io.gcas.conformance.trial.Skip;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An {@link Arena} in a JVM of its own, with a breakpoint for its victim at each step. */
final class Debugger {
  /** Where the victim stands. It stays there until the next call of {@link #next}. */
  record Stop(Location location, Steps.Kind kind) {}

  private final Process process;
  private final VirtualMachine vm;
  private final BufferedReader answers;
  private final Writer orders;
  private ThreadReference victim;
  private EventSet held;

  private Debugger(Process process, VirtualMachine vm) {
    this.process = process;
    this.vm = vm;
    this.answers = process.inputReader(UTF_8);
    this.orders = process.outputWriter(UTF_8);
  }

  static Debugger start() throws IOException, IllegalConnectorArgumentsException {
    ListeningConnector connector =
        Bootstrap.virtualMachineManager().listeningConnectors().stream()
            .filter(each -> each.transport().name().equals("dt_socket"))
            .findAny()
            .orElseThrow();
    Map<String, Connector.Argument> arguments = connector.defaultArguments();
    arguments.get("localAddress").setValue("127.0.0.1");
    arguments.get("timeout").setValue("" + Patience.stretch(Duration.ofSeconds(15)).toMillis());
    String address = connector.startListening(arguments);
    String port = address.substring(address.lastIndexOf(':'));
    List<String> flags =
        List.of("-agentlib:jdwp=transport=dt_socket,suspend=y,address=127.0.0.1" + port);
    Process process =
        Fork.sibling(flags, Arena.class).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try {
      return new Debugger(process, connector.accept(arguments));
    } catch (IOException e) {
      process.destroyForcibly();
      throw new Skip(
          Verdict.DID_NOT_RUN, "no JVM could be debugged over the loopback interface: " + e);
    } finally {
      connector.stopListening(arguments);
    }
  }

  /** Lets the arena warm up, and then sets the breakpoints. */
  void prepare() throws IOException, InterruptedException {
    ClassPrepareRequest arenaLoads = vm.eventRequestManager().createClassPrepareRequest();
    arenaLoads.addClassFilter(Arena.class.getName());
    arenaLoads.enable();
    ReferenceType arena = nextEvent(ClassPrepareEvent.class).referenceType();
    arenaLoads.disable();
    breakAt(arena.methodsByName("ready").get(0).location(), null);
    nextEvent(BreakpointEvent.class);

    victim =
        vm.allThreads().stream().filter(t -> t.name().equals(Arena.VICTIM)).findAny().orElseThrow();
    breakAt(arena.methodsByName("returned").get(0).location(), null);
    // A class that loads later may be missed in one duel. To suspend its thread could stop the
    // rival.
    ClassPrepareRequest loads = vm.eventRequestManager().createClassPrepareRequest();
    loads.setSuspendPolicy(EventRequest.SUSPEND_NONE);
    loads.enable();
    for (ReferenceType type : vm.allClasses()) {
      follow(type);
    }
    release();
  }

  /** Lets the victim go on to its next step. Returns nothing if its call has returned. */
  Optional<Stop> next() throws IOException, InterruptedException {
    BreakpointEvent event = nextEvent(BreakpointEvent.class);
    Steps.Kind kind = (Steps.Kind) event.request().getProperty(Steps.Kind.class);
    return Optional.ofNullable(kind).map(step -> new Stop(event.location(), step));
  }

  /** Gives an order, and returns the fields of the answer. */
  List<String> order(Arena.Order order, Object argument) throws IOException {
    orders.append(order + " " + argument + "\n").flush();
    for (String line; (line = answers.readLine()) != null; ) {
      Optional<List<String>> message = Messages.in(line);
      if (message.isPresent()) {
        return message.get();
      }
      System.out.println(line);
    }
    throw new EOFException();
  }

  List<Location> victimsStack() throws IncompatibleThreadStateException {
    return victim.frames().stream().map(StackFrame::location).toList();
  }

  /** Ends the arena, and returns its exit status. */
  int close() throws InterruptedException {
    return process.destroyForcibly().waitFor();
  }

  private void release() {
    if (held != null) {
      held.resume();
      held = null;
    }
  }

  private <E extends Event> E nextEvent(Class<E> wanted) throws IOException, InterruptedException {
    while (true) {
      release();
      held = vm.eventQueue().remove();
      Event event = held.eventIterator().nextEvent();
      if (wanted.isInstance(event)) {
        return wanted.cast(event);
      }
      if (event instanceof ClassPrepareEvent loaded) {
        follow(loaded.referenceType());
      }
    }
  }

  private void follow(ReferenceType type) throws IOException {
    if (Steps.follows(type.name()) && type.isPrepared() && type.constantPool() != null) {
      Steps.in(type).forEach(this::breakAt);
    }
  }

  private void breakAt(Location location, Steps.Kind kind) {
    BreakpointRequest request = vm.eventRequestManager().createBreakpointRequest(location);
    if (victim != null) {
      request.addThreadFilter(victim);
    }
    request.setSuspendPolicy(EventRequest.SUSPEND_EVENT_THREAD);
    request.putProperty(Steps.Kind.class, kind);
    request.enable();
  }
}
