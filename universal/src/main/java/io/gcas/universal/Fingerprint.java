package io.gcas.universal;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.WeakHashMap;
import java.util.stream.IntStream;

/**
 * What strict mode can see of a state. It must never accuse an operation that keeps the rules, so
 * it leaves out whatever may change for an innocent reason: {@code toString}, which can show a
 * cache or the time, and the concurrent objects that a state refers to.
 *
 * @param contents a hash of arrays, records, the JDK's collections and text, and the hash codes of
 *     everything else; null if it could not be taken, or changes by itself
 * @param fields the state's own primitive fields
 */
record Fingerprint(Long contents, List<Object> fields) {
  /** Bounds the work on a state that is huge or cyclic. */
  private static final int MOST_PARTS = 10_000;

  static Fingerprint of(Object state) {
    try {
      long contents = hash(state);
      return new Fingerprint(contents == hash(state) ? contents : null, fields(state, true));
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
        if (part == null || (part != state && isLive(part)) || part instanceof WeakHashMap<?, ?>) {
          hash = 31 * hash + System.identityHashCode(part);
          continue;
        }
        List<?> inner = partsOf(part, Math.max(room, 0));
        hash = 31 * hash + (inner == null ? leafHash(part) : inner.size());
        if (inner != null && room > 0) {
          room -= inner.size();
          pending.add(inner);
        }
      }
    }
    return hash;
  }

  private static boolean isLive(Object part) {
    return part.getClass().getName().startsWith("java.util.concurrent.");
  }

  /** Returns the size and the first {@code most} parts of a container, or null for a leaf. */
  private static List<?> partsOf(Object part, int most) throws IllegalAccessException {
    boolean isJdks = part.getClass().getName().startsWith("java.util.");
    List<Object> parts = new ArrayList<>();
    if (part.getClass().isArray()) {
      int length = Math.min(Array.getLength(part), most);
      IntStream.range(0, length).forEach(i -> parts.add(Array.get(part, i)));
    } else if (isJdks && part instanceof Collection<?> collection) {
      parts.add(collection.size());
      collection.stream().limit(most).forEach(parts::add);
    } else if (isJdks && part instanceof Map<?, ?> map) {
      parts.add(map.size());
      for (var entries = map.entrySet().iterator(); entries.hasNext() && parts.size() < most; ) {
        Map.Entry<?, ?> entry = entries.next();
        parts.add(entry.getKey());
        parts.add(entry.getValue());
      }
    } else if (part instanceof Record) {
      parts.addAll(fields(part, false));
    }
    return parts.isEmpty() ? null : parts;
  }

  private static int leafHash(Object leaf) {
    boolean isJdks = leaf.getClass().getName().startsWith("java.");
    return isJdks && (leaf instanceof CharSequence || leaf instanceof Number)
        ? leaf.toString().hashCode() // StringBuilder and AtomicLong hash by identity.
        : leaf.hashCode();
  }

  /** Returns the values of the fields that this module may read. */
  private static List<Object> fields(Object object, boolean primitiveOnly)
      throws IllegalAccessException {
    List<Object> values = new ArrayList<>();
    Class<?> type = object == null ? null : object.getClass();
    for (; type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())
            && (field.getType().isPrimitive() || !primitiveOnly)
            && field.trySetAccessible()) {
          values.add(field.get(object));
        }
      }
    }
    return values;
  }
}
