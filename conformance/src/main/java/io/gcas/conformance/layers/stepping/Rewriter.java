package io.gcas.conformance.layers.stepping;

import static net.bytebuddy.jar.asm.Opcodes.ACC_FINAL;
import static net.bytebuddy.jar.asm.Opcodes.ACC_NATIVE;
import static net.bytebuddy.jar.asm.Opcodes.ACC_SYNCHRONIZED;
import static net.bytebuddy.jar.asm.Opcodes.ACC_VOLATILE;
import static net.bytebuddy.jar.asm.Opcodes.IALOAD;
import static net.bytebuddy.jar.asm.Opcodes.IASTORE;
import static net.bytebuddy.jar.asm.Opcodes.INVOKESTATIC;
import static net.bytebuddy.jar.asm.Opcodes.INVOKEVIRTUAL;
import static net.bytebuddy.jar.asm.Opcodes.IRETURN;
import static net.bytebuddy.jar.asm.Opcodes.MONITORENTER;
import static net.bytebuddy.jar.asm.Opcodes.MONITOREXIT;
import static net.bytebuddy.jar.asm.Opcodes.POP;
import static net.bytebuddy.jar.asm.Opcodes.RETURN;
import static net.bytebuddy.jar.asm.Opcodes.SALOAD;
import static net.bytebuddy.jar.asm.Opcodes.SASTORE;
import static net.bytebuddy.utility.OpenedClassReader.ASM_API;

import java.util.regex.Pattern;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;

/**
 * Puts a {@link Step} before each instruction by which a thread can affect another or learn of it.
 *
 * <p>The step is {@code Thread.currentThread().equals(step)}, which {@link SteppedThread}
 * overrides. That call links in every module and class loader, the JDK's included, and does nothing
 * on any other thread.
 */
final class Rewriter extends ClassVisitor {
  /** The prefix of the atomic classes. Their retry loops, which take a function, get steps. */
  private static final String ATOMICS = "java/util/concurrent/atomic/Atomic";

  /** The classes not rewritten: the JDK, libraries, and the kit's code on a stepped thread. */
  private static final Pattern LEFT_ALONE =
      Pattern.compile(
          "(javax?|jdk|sun|com.sun|net.bytebuddy|org.(assertj|junit|opentest4j)"
              + "|io.gcas.conformance.(model|harness|layers))/.*");

  /** The classes whose methods each make one access to shared memory. */
  private static final Pattern SHARED =
      Pattern.compile(
          "java/lang/(invoke/VarHandle|foreign/MemorySegment)|.*/Unsafe|java/nio/\\w*Buffer|"
              + ATOMICS
              + ".*");

  /** The concurrent classes, and the interfaces through which a concurrent collection is called. */
  private static final Pattern JDK =
      Pattern.compile(
          "java/util/(concurrent/(?!ThreadLocalRandom|TimeUnit|locks/LockSupport).*"
              + "|(Abstract|Navigable|Sorted|Sequenced)?(Collection|List|Set|Map|Queue|Deque))");

  private static final Pattern NATIVE =
      Pattern.compile("java/lang/invoke/MethodHandle|com/sun/jna/.*");

  private final Members members;
  private final String className;
  private String file;
  private int steps;

  private Rewriter(ClassWriter writer, Members members, String className) {
    super(ASM_API, writer);
    this.members = members;
    this.className = className;
  }

  static boolean applies(String className) {
    return className.startsWith(ATOMICS) || !LEFT_ALONE.matcher(className).matches();
  }

  static byte[] rewrite(ClassLoader loader, byte[] bytes) {
    ClassReader reader = Members.read(bytes);
    ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
    reader.accept(new Rewriter(writer, new Members(loader, reader), reader.getClassName()), 0);
    return writer.toByteArray();
  }

  @Override
  public void visitSource(String source, String debug) {
    file = source;
    super.visitSource(source, debug);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
    boolean isOneStep = className.startsWith(ATOMICS) && !descriptor.contains("/function/");
    return isOneStep || name.startsWith("<") ? next : new Code(next, access, name);
  }

  private final class Code extends MethodVisitor {
    private final boolean isSynchronized;
    private final String method;
    private int line = -1;

    Code(MethodVisitor next, int access, String method) {
      super(ASM_API, next);
      this.isSynchronized = (access & ACC_SYNCHRONIZED) != 0;
      this.method = method;
    }

    @Override
    public void visitLineNumber(int number, Label start) {
      line = number;
      super.visitLineNumber(number, start);
    }

    @Override
    public void visitInsn(int opcode) {
      boolean returns = opcode >= IRETURN && opcode <= RETURN;
      if (opcode == MONITORENTER || opcode == MONITOREXIT || (returns && isSynchronized)) {
        step(Step.Access.SHARED);
      } else if ((opcode >= IALOAD && opcode <= SALOAD)
          || (opcode >= IASTORE && opcode <= SASTORE)) {
        step(Step.Access.PLAIN);
      }
      super.visitInsn(opcode);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
      int flags = applies(owner) ? members.flags(owner, name + descriptor) : ACC_FINAL;
      if ((flags & ACC_FINAL) == 0) {
        step((flags & ACC_VOLATILE) == 0 ? Step.Access.PLAIN : Step.Access.SHARED);
      }
      super.visitFieldInsn(opcode, owner, name, descriptor);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      String member = name + descriptor;
      String declarer = members.declarer(owner, member);
      int flags = applies(declarer) ? members.flags(owner, member) : 0;
      boolean isConstructor = name.equals("<init>");
      if (NATIVE.matcher(declarer).matches() || (flags & ACC_NATIVE) != 0) {
        step(Step.Access.NATIVE);
      } else if ((SHARED.matcher(declarer).matches() && !isConstructor)
          || (flags & ACC_SYNCHRONIZED) != 0) {
        step(Step.Access.SHARED);
      } else if (JDK.matcher(declarer).matches() && !isConstructor) {
        step(Step.Access.JDK);
      }
      super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    }

    private void step(Step.Access access) {
      StackTraceElement place =
          new StackTraceElement(className.replace('/', '.'), method, file, line);
      String thread = "java/lang/Thread";
      super.visitMethodInsn(INVOKESTATIC, thread, "currentThread", "()L" + thread + ";", false);
      super.visitLdcInsn(Step.encode(access, steps++, place));
      super.visitMethodInsn(INVOKEVIRTUAL, thread, "equals", "(Ljava/lang/Object;)Z", false);
      super.visitInsn(POP);
    }
  }
}
