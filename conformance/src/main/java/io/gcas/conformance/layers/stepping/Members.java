package io.gcas.conformance.layers.stepping;

import static net.bytebuddy.utility.OpenedClassReader.ASM_API;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.FieldVisitor;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.utility.OpenedClassReader;

/**
 * Finds how the fields and methods that one class uses are declared. It reads class files, since no
 * class may be loaded while another is being rewritten. A member is its name and its descriptor.
 */
final class Members {
  private record Declarations(String superclass, Map<String, Integer> flags) {}

  private static final Declarations UNKNOWN = new Declarations(null, Map.of());

  private final ClassLoader loader;
  private final Map<String, Declarations> classes = new HashMap<>();

  Members(ClassLoader loader, ClassReader user) {
    this.loader = loader != null ? loader : ClassLoader.getPlatformClassLoader();
    classes.put(user.getClassName(), declarations(user));
  }

  /** Opens a class file, even one whose version is newer than ASM knows. */
  static ClassReader read(byte[] bytes) {
    return OpenedClassReader.of(bytes, true);
  }

  /** Returns the class that declares a member, or the first superclass that is not rewritten. */
  String declarer(String owner, String member) {
    Declarations declared = of(owner);
    return declared.superclass() == null || declared.flags().containsKey(member)
        ? owner
        : declarer(declared.superclass(), member);
  }

  /** Returns the access flags of a member, or 0 if they are unknown. */
  int flags(String owner, String member) {
    return of(declarer(owner, member)).flags().getOrDefault(member, 0);
  }

  private Declarations of(String className) {
    Declarations known = classes.get(className);
    if (known == null) {
      known = Rewriter.applies(className) ? load(className) : UNKNOWN;
      classes.put(className, known);
    }
    return known;
  }

  private Declarations load(String className) {
    try (InputStream file = loader.getResourceAsStream(className + ".class")) {
      return file == null ? UNKNOWN : declarations(read(file.readAllBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Declarations declarations(ClassReader reader) {
    Map<String, Integer> flags = new HashMap<>();
    reader.accept(
        new ClassVisitor(ASM_API) {
          @Override
          public FieldVisitor visitField(
              int access, String name, String descriptor, String signature, Object value) {
            flags.put(name + descriptor, access);
            return null;
          }

          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            flags.put(name + descriptor, access);
            return null;
          }
        },
        ClassReader.SKIP_CODE);
    return new Declarations(reader.getSuperName(), flags);
  }
}
