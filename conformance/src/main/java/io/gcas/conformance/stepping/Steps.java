package io.gcas.conformance.stepping;

import com.sun.jdi.Field;
import com.sun.jdi.Location;
import com.sun.jdi.Method;
import com.sun.jdi.ReferenceType;
import com.sun.jdi.VirtualMachine;
import io.gcas.conformance.stepping.Bytecode.Instruction;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Finds the instructions at which a thread can learn something from another, or let go of a lock.
 */
final class Steps {
  enum Kind {
    JAVA,
    /** A native method or a method handle, whose inside cannot be seen. */
    NATIVE
  }

  /** The JDK's atomics and locks have loops of their own, so a victim is followed into them. */
  private static final Pattern FOLLOWED =
      Pattern.compile("java\\.util\\.concurrent\\.(atomic\\.|locks\\.(?!LockSupport)).*");

  private static final Pattern NOT_FOLLOWED =
      Pattern.compile(
          "(java|javax|jdk|sun|com\\.sun|io\\.gcas\\.conformance\\.(stepping|fork))\\..*|.*(/|\\[]).*");

  /** Calls into the JDK that may touch shared memory. Each is one step. */
  private static final Pattern SHARING =
      Pattern.compile(
          "java\\.lang\\.(invoke\\.VarHandle|foreign\\.MemorySegment)|.*\\.Unsafe|java\\.nio\\.\\w*Buffer"
              + "|java\\.util\\.concurrent\\.(?!ThreadLocalRandom|TimeUnit)\\w+");

  private Steps() {}

  static boolean follows(String className) {
    return FOLLOWED.matcher(className).matches() || !NOT_FOLLOWED.matcher(className).matches();
  }

  static Map<Location, Kind> in(ReferenceType type) throws IOException {
    Map<Location, Kind> steps = new LinkedHashMap<>();
    Bytecode code = new Bytecode(type);
    for (Method method : type.methods()) {
      if (method.isNative() || method.isAbstract() || method.name().startsWith("<")) {
        continue;
      }
      for (Instruction instruction : code.of(method)) {
        if (isNative(instruction, type.virtualMachine())) {
          steps.put(method.locationOfCodeIndex(instruction.index()), Kind.NATIVE);
        } else if (isShared(instruction, type.virtualMachine())
            || (method.isSynchronized() && instruction.index() == 0)) {
          steps.put(method.locationOfCodeIndex(instruction.index()), Kind.JAVA);
        }
      }
    }
    return steps;
  }

  private static boolean isNative(Instruction instruction, VirtualMachine vm) {
    String owner = instruction.owner();
    if (!instruction.isCall()) {
      return false;
    }
    return owner.equals("java.lang.invoke.MethodHandle")
        || owner.startsWith("com.sun.jna.")
        || (follows(owner)
            && vm.classesByName(owner).stream()
                .filter(ReferenceType::isPrepared)
                .flatMap(type -> type.methodsByName(instruction.name()).stream())
                .anyMatch(Method::isNative));
  }

  private static boolean isShared(Instruction instruction, VirtualMachine vm) {
    if (!instruction.isFieldAccess()) {
      return instruction.leavesMonitor() || SHARING.matcher(instruction.owner()).matches();
    }
    List<ReferenceType> owners = vm.classesByName(instruction.owner());
    if (owners.isEmpty() || !owners.get(0).isPrepared()) {
      return follows(instruction.owner()); // It is not loaded yet, so it may be volatile.
    }
    Field field = owners.get(0).fieldByName(instruction.name());
    return field != null && field.isVolatile();
  }
}
