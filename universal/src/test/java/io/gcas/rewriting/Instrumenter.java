package io.gcas.rewriting;

import static java.lang.constant.ConstantDescs.CD_Object;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.MTD_void;

import io.gcas.rewriting.Machine.Access;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.FieldModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.TypeKind;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.NewObjectInstruction;
import java.lang.classfile.instruction.TypeCheckInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.AccessFlag;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Function;

/** Rewrites a class to call {@link Hooks}. */
final class Instrumenter {
  private static final ClassDesc HOOKS = ClassDesc.of(Hooks.class.getName());
  private static final ClassDesc ACCESS = ClassDesc.of(Access.class.getName());

  /** The classes whose objects never leave their thread, and so may have plain fields. */
  private static final Set<String> CONFINED =
      Set.of("io/gcas/universal/ContentionManager$Visit", "io/gcas/universal/Timeout");

  /** The methods for which one of the same name in {@link Hooks} stands in. */
  private static final Set<String> REPLACED =
      Set.of(
          "java/lang/System.nanoTime",
          "java/lang/Thread.onSpinWait",
          "java/lang/Thread.currentThread",
          "java/lang/Thread.interrupted",
          "java/lang/ThreadLocal.get",
          "java/lang/ThreadLocal.set",
          "java/util/concurrent/ForkJoinPool.managedBlock",
          "java/util/concurrent/ThreadLocalRandom.nextInt",
          "java/util/concurrent/locks/LockSupport.park",
          "java/util/concurrent/locks/LockSupport.parkNanos",
          "java/util/concurrent/locks/LockSupport.unpark",
          "io/gcas/api/internal/Request.isInitializing",
          "io/gcas/universal/Caller.initializers",
          "io/gcas/universal/Spin.isVirtual");

  private final Function<String, byte[]> classFiles;
  private final int processors;
  private final boolean reportsFinalReads;
  private final ClassFile format =
      ClassFile.of(
          ClassFile.ClassHierarchyResolverOption.of(
              ClassHierarchyResolver.ofResourceParsing(Instrumenter.class.getClassLoader())));

  /** Takes a map from internal names to class files. */
  Instrumenter(Function<String, byte[]> classFiles, int processors, boolean reportsFinalReads) {
    this.classFiles = classFiles;
    this.processors = processors;
    this.reportsFinalReads = reportsFinalReads;
  }

  byte[] instrument(String name) {
    ClassModel model = format.parse(classFiles.apply(name));
    for (FieldModel field : model.fields()) {
      if (!CONFINED.contains(name)
          && !field.flags().has(AccessFlag.FINAL)
          && !field.flags().has(AccessFlag.VOLATILE)) {
        throw new AssertionError(
            name + "." + field.fieldName() + " is a plain field, whose races would go unexplored");
      }
    }
    // An initializer works on what no other thread can see yet.
    byte[] observed =
        format.transformClass(
            model,
            ClassTransform.transformingMethodBodies(
                method -> !isInitializer(method), this::observe));
    ClassTransform rounds =
        ClassTransform.transformingMethodBodies(
            method -> method.methodName().equalsString("doOp"), Instrumenter::countRound);
    byte[] counted = format.transformClass(format.parse(observed), rounds);
    return format.transformClass(
        format.parse(counted), ClassTransform.transformingMethodBodies(this::replace));
  }

  /** Algorithm 1 reads the announcement once in each round. */
  private static void countRound(CodeBuilder code, CodeElement element) {
    if (element instanceof InvokeInstruction call
        && nameOf(call).equals("io/gcas/api/KeyedGcas.get")) {
      code.invokestatic(HOOKS, "round", MTD_void);
    }
    code.with(element);
  }

  private static boolean isInitializer(MethodModel method) {
    return method.methodName().stringValue().startsWith("<");
  }

  private void replace(CodeBuilder code, CodeElement element) {
    if (!(element instanceof InvokeInstruction call)) {
      code.with(element);
    } else if (REPLACED.contains(nameOf(call))) {
      MethodTypeDesc type = call.typeSymbol();
      boolean isStatic = call.opcode() == Opcode.INVOKESTATIC;
      code.invokestatic(
          HOOKS,
          call.name().stringValue(),
          isStatic ? type : type.insertParameterTypes(0, call.owner().asSymbol()));
    } else if (nameOf(call).equals("java/util/concurrent/ForkJoinPool.commonPool")) {
      code.invokestatic(
          HOOKS, "commonPool", MethodTypeDesc.of(ClassDesc.of(Executor.class.getName())));
    } else if (nameOf(call).equals("java/lang/Runtime.availableProcessors")) {
      code.pop().loadConstant(processors);
    } else {
      code.with(element);
    }
  }

  private static String nameOf(InvokeInstruction call) {
    return call.owner().asInternalName() + "." + call.name().stringValue();
  }

  private void observe(CodeBuilder code, CodeElement element) {
    if (element instanceof FieldInstruction access) {
      beforeField(code, access);
    } else if (element instanceof InvokeInstruction call) {
      beforeCall(code, call);
    } else if (element instanceof TypeCheckInstruction) {
      report(code, List.of(), Access.FINAL); // It reads the object's header.
    } else if (element instanceof NewObjectInstruction
        || element instanceof InvokeDynamicInstruction) {
      code.invokestatic(HOOKS, "mayRunOut", MTD_void);
    }
    code.with(element);
    if (element instanceof InvokeInstruction call && call.name().equalsString("<init>")) {
      code.dup().invokestatic(HOOKS, "made", MethodTypeDesc.of(CD_void, CD_Object));
    }
  }

  private void beforeField(CodeBuilder code, FieldInstruction access) {
    if (access.opcode() == Opcode.PUTFIELD && !CONFINED.contains(access.owner().asInternalName())) {
      report(code, List.of(access.typeSymbol()), Access.WRITE);
    } else if (access.opcode() == Opcode.GETFIELD) {
      boolean shared = isVolatile(access.owner().asInternalName(), access.name().stringValue());
      report(code, List.of(), shared ? Access.READ : Access.FINAL);
    }
  }

  private void beforeCall(CodeBuilder code, InvokeInstruction call) {
    String owner = call.owner().asInternalName();
    String name = call.name().stringValue();
    // The fence compiles to nothing, and follows a native call that needed far more stack.
    if (!name.equals("reachabilityFence")) {
      code.invokestatic(HOOKS, "mayRunOut", MTD_void);
    }
    List<ClassDesc> arguments = call.typeSymbol().parameterList();
    Access access = name.equals("get") || name.equals("getVolatile") ? Access.READ : Access.ATOMIC;
    if (owner.equals("java/lang/invoke/VarHandle")) {
      report(
          code,
          arguments.subList(1, arguments.size()),
          name.startsWith("set") ? Access.WRITE : access);
    } else if (owner.equals("java/lang/invoke/MethodHandle") // The native swap and load.
        || owner.equals("io/gcas/api/FetchAndIncrement")
        || (owner.startsWith("java/util/concurrent/atomic/") && !name.equals("<init>"))) {
      report(code, arguments, access);
    } else if (owner.equals("io/gcas/api/Keyed") && !name.equals("<init>")) {
      report(code, arguments, Access.FINAL);
    }
  }

  /** Reports an access to the object that lies on the stack under values of the given types. */
  private void report(CodeBuilder code, List<ClassDesc> above, Access access) {
    if (access == Access.FINAL && !reportsFinalReads) {
      return;
    }
    List<TypeKind> kinds = above.stream().map(TypeKind::from).toList();
    int[] locals = kinds.stream().mapToInt(code::allocateLocal).toArray();
    for (int i = locals.length - 1; i >= 0; i--) {
      code.storeLocal(kinds.get(i), locals[i]);
    }
    code.dup().getstatic(ACCESS, access.name(), ACCESS);
    code.invokestatic(HOOKS, "access", MethodTypeDesc.of(CD_void, CD_Object, ACCESS));
    for (int i = 0; i < locals.length; i++) {
      code.loadLocal(kinds.get(i), locals[i]);
    }
  }

  private boolean isVolatile(String owner, String name) {
    if (!owner.startsWith("io/gcas/")) {
      return false;
    }
    ClassModel model = format.parse(classFiles.apply(owner));
    return model.fields().stream()
        .filter(field -> field.fieldName().equalsString(name))
        .map(field -> field.flags().has(AccessFlag.VOLATILE))
        .findAny()
        .orElseGet(() -> isVolatile(model.superclass().orElseThrow().asInternalName(), name));
  }
}
