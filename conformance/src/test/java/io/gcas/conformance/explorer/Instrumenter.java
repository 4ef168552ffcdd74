package io.gcas.conformance.explorer;

import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.FieldModel;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDescs;
import java.lang.reflect.AccessFlag;
import java.util.function.Function;

/** Rewrites a class to call {@link Hooks#step} before each access to shared memory. */
final class Instrumenter {
  private static final ClassDesc HOOKS = ClassDesc.of(Hooks.class.getName());

  private final Function<String, byte[]> classFiles;
  private final ClassFile format;

  /** Takes a map from internal names to class files. */
  Instrumenter(Function<String, byte[]> classFiles) {
    this.classFiles = classFiles;
    this.format =
        ClassFile.of(
            ClassFile.ClassHierarchyResolverOption.of(
                ClassHierarchyResolver.ofResourceParsing(Instrumenter.class.getClassLoader())));
  }

  byte[] instrument(String name) {
    ClassModel model = format.parse(classFiles.apply(name));
    for (FieldModel field : model.fields()) {
      if (!field.flags().has(AccessFlag.FINAL) && !field.flags().has(AccessFlag.VOLATILE)) {
        throw new AssertionError(
            name + "." + field.fieldName() + " is a plain field, whose races would go unexplored");
      }
    }
    return format.transformClass(
        model,
        // An initializer works on what no other thread can see yet.
        ClassTransform.transformingMethodBodies(
            method -> !method.methodName().stringValue().startsWith("<"), this::rewrite));
  }

  private void rewrite(CodeBuilder code, CodeElement element) {
    if (element instanceof InvokeInstruction call && call.name().equalsString("nanoTime")) {
      code.invokestatic(HOOKS, "nanoTime", call.typeSymbol());
      return;
    }
    if (element instanceof FieldInstruction access && access.name().equalsString("GREATER")) {
      code.invokestatic(HOOKS, "round", ConstantDescs.MTD_void); // Only line 7 names it.
    }
    if ((element instanceof InvokeInstruction call && isAtomic(call))
        || (element instanceof FieldInstruction access && isVolatile(access))) {
      code.invokestatic(HOOKS, "step", ConstantDescs.MTD_void);
    }
    code.with(element);
  }

  private static boolean isAtomic(InvokeInstruction call) {
    String owner = call.owner().asInternalName();
    return owner.equals("java/lang/invoke/VarHandle")
        || owner.equals("java/lang/invoke/MethodHandle") // The native swap and load.
        || owner.equals("io/gcas/api/FetchAndIncrement")
        || owner.startsWith("java/util/concurrent/");
  }

  private boolean isVolatile(FieldInstruction access) {
    String owner = access.owner().asInternalName();
    return owner.startsWith("io/gcas/")
        && format.parse(classFiles.apply(owner)).fields().stream()
            .filter(field -> field.fieldName().equalsString(access.name().stringValue()))
            .anyMatch(field -> field.flags().has(AccessFlag.VOLATILE));
  }
}
