package io.gcas.universal;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What strict mode can see of a state. It must never accuse or block an operation that keeps the
 * rules. So it looks only into what can be read without a lock, in bounded time, and cannot change
 * for an innocent reason: not into {@code toString}, wrappers, or concurrent objects that a state
 * refers to.
 *
 * @param contents a hash of all that it may look into; null if that failed, or changes by itself
 * @param fields the state's own primitive fields
 */
record Fingerprint(Long contents, List<Object> fields) {
  /** Bounds the work on a state that is huge or cyclic. */
  private static final int MOST_PARTS = 10_000;

  private static final Pattern OPEN =
      Pattern.compile(
          "java\\.util\\.(Array(List|Deque|s\\$ArrayList)|LinkedList|PriorityQueue|ImmutableCollections\\$\\w+"
              + "|(Hash|LinkedHash|Tree|Enum|IdentityHash)(Map|Set))");

  /** Nobody else should change these if they are the state itself. */
  private static final Pattern OPEN_AS_THE_STATE =
      Pattern.compile("java\\.util\\.concurrent\\.(Concurrent|CopyOnWrite)[A-Za-z]+");

  static Fingerprint of(Object state) {
    try {
      long contents = hash(state);
      return new Fingerprint(
          contents == hash(state) ? contents : null,
          fields(state, field -> field.getType().isPrimitive()));
    } catch (ReflectiveOperationException
        | RuntimeException
        | LinkageError
        | StackOverflowError e) {
      return new Fingerprint(null, List.of());
    }
  }

  boolean differsFrom(Fingerprint later) {
    return contents != null && later.contents != null && !contents.equals(later.contents);
  }

  /** A field that changes once may be a cache. One that changes in two runs in a row is not. */
  boolean keepsChanging(Fingerprint earlier, Fingerprint later) {
    int common = Math.min(fields.size(), Math.min(earlier.fields.size(), later.fields.size()));
    return differsFrom(later)
        || IntStream.range(0, common)
            .anyMatch(
                i ->
                    !fields.get(i).equals(earlier.fields.get(i))
                        && !fields.get(i).equals(later.fields.get(i)));
  }

  private static long hash(Object state) throws IllegalAccessException {
    long hash = 0;
    int room = MOST_PARTS;
    Queue<List<?>> pending = new ArrayDeque<>();
    pending.add(Collections.singletonList(state));
    while (!pending.isEmpty()) {
      for (Object part : pending.remove()) {
        List<?> inner = part == null ? null : partsOf(part, part == state, Math.max(room, 0));
        hash = 31 * hash + (inner == null ? leafHash(part, part == state) : inner.size());
        if (inner != null && room > 0) {
          room -= inner.size();
          pending.add(inner);
        }
      }
    }
    return hash;
  }

  /** Returns about the first {@code most} parts of a container, or null for a leaf. */
  private static List<?> partsOf(Object part, boolean isState, int most)
      throws IllegalAccessException {
    String type = part.getClass().getName();
    boolean isOpen =
        OPEN.matcher(type).matches() || (isState && OPEN_AS_THE_STATE.matcher(type).matches());
    List<Object> parts = new ArrayList<>();
    if (part.getClass().isArray()) {
      int length = Math.min(Array.getLength(part), most);
      IntStream.range(0, length).forEach(i -> parts.add(Array.get(part, i)));
    } else if (isOpen && part instanceof Collection<?> collection) {
      parts.add(collection.size());
      collection.stream().limit(most).forEach(parts::add);
    } else if (isOpen && part instanceof Map<?, ?> map) {
      parts.add(map.size());
      for (var entries = map.entrySet().iterator(); entries.hasNext() && parts.size() < most; ) {
        Map.Entry<?, ?> entry = entries.next();
        parts.add(entry.getKey());
        parts.add(entry.getValue());
      }
    } else if (part instanceof Record || (isState && !type.startsWith("java.") && !isFlat(part))) {
      parts.addAll(fields(part, field -> Modifier.isFinal(field.getModifiers())));
    }
    return parts.isEmpty() ? null : parts;
  }

  private static int leafHash(Object leaf, boolean isState) {
    if (leaf instanceof StringBuilder
        || (isState && (leaf instanceof AtomicInteger || leaf instanceof AtomicLong))) {
      return leaf.toString().hashCode(); // Their own hash codes are by identity.
    }
    boolean isSafe =
        leaf != null
            && (Values.isScalar(leaf.getClass()) || leaf instanceof BitSet || isFlat(leaf));
    return isSafe ? leaf.hashCode() : System.identityHashCode(leaf);
  }

  /**
   * The hash code of an object that holds only scalars is quick, and ignores any cache of its own.
   */
  private static boolean isFlat(Object object) {
    return object.getClass().getSuperclass() == Object.class
        && Arrays.stream(object.getClass().getDeclaredFields())
            .allMatch(
                field ->
                    Modifier.isStatic(field.getModifiers()) || Values.isScalar(field.getType()));
  }

  /** Returns the values of those fields that are wanted and that this module may read. */
  private static List<Object> fields(Object object, Predicate<Field> wanted)
      throws IllegalAccessException {
    List<Object> values = new ArrayList<>();
    Class<?> type = object == null ? null : object.getClass();
    for (; type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())
            && wanted.test(field)
            && field.trySetAccessible()) {
          values.add(field.get(object));
        }
      }
    }
    return values;
  }
}
