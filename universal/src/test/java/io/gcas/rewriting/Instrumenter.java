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
import java.util.function.Function;

/** Rewrites a class to call {@link Hooks}. */
final class Instrumenter {
  private static final ClassDesc HOOKS = ClassDesc.of(Hooks.class.getName());
  private static final ClassDesc STAGES = ClassDesc.of("io.gcas.universal.Stages");
  private static final ClassDesc ACCESS = ClassDesc.of(Access.class.getName());

  /** The one class whose objects never leave their thread, and so may have plain fields. */
  private static final String CONFINED = "io/gcas/universal/ContentionManager$Visit";

  private static final Set<String> REPLACED =
      Set.of(
          "nanoTime",
          "onSpinWait",
          "currentThread",
          "interrupted",
          "initializers",
          "isVirtual",
          "startThread",
          "managedBlock",
          "park",
          "parkNanos",
          "unpark");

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
      if (!name.equals(CONFINED)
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
    return format.transformClass(
        format.parse(observed), ClassTransform.transformingMethodBodies(this::replace));
  }

  private static boolean isInitializer(MethodModel method) {
    return method.methodName().stringValue().startsWith("<");
  }

  private void replace(CodeBuilder code, CodeElement element) {
    String name = element instanceof InvokeInstruction call ? call.name().stringValue() : "";
    if (element instanceof InvokeInstruction call && REPLACED.contains(name)) {
      code.invokestatic(HOOKS, name, call.typeSymbol());
    } else if (element instanceof InvokeInstruction call
        && call.owner().name().equalsString("java/lang/ThreadLocal")
        && !name.equals("<init>")) {
      code.invokestatic(
          HOOKS, name, call.typeSymbol().insertParameterTypes(0, call.owner().asSymbol()));
    } else if (element instanceof InvokeInstruction call && name.equals("shared")) {
      code.invokestatic(STAGES, name, call.typeSymbol());
    } else if (name.equals("availableProcessors")) {
      code.pop().loadConstant(processors);
    } else {
      code.with(element);
    }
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
    if (access.name().equalsString("GREATER")) {
      code.invokestatic(HOOKS, "round", MTD_void); // Only line 7 names it.
    } else if (access.opcode() == Opcode.PUTFIELD
        && !access.owner().name().equalsString(CONFINED)) {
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
