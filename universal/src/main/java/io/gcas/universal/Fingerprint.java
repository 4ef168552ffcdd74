package io.gcas.universal;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/**
 * What strict mode sees of a state: each field and element, under a hash of the path to it. It is
 * read by reflection and through JDK classes that take no lock. The only user code that this can
 * reach is the ordering of a sorted set's range view, which has the class of the set itself.
 */
final class Fingerprint {
  /** Bounds the work on a huge state. */
  private static final int MOST_PARTS = 10_000;

  private static final String SCALAR =
      "java\\.(lang\\.(Boolean|Character|Byte|Short|Integer|Long|Float|Double|String)|math\\.Big\\w+)";
  private static final String PLAIN =
      "java\\.util\\.(Array(List|Deque|s\\$ArrayList)|LinkedList|PriorityQueue|\\w+EnumSet"
          + "|(Hash|LinkedHash|Tree|Enum|IdentityHash)(Map|Set)"
          + "|ImmutableCollections\\$((List|Set|Map)(1|12|N)|SubList))";
  private static final String CONCURRENT =
      "java\\.util\\.concurrent\\.(Concurrent|CopyOnWrite)\\w+";
  private static final Set<Object> BLANKS =
      Set.of(false, '\0', (byte) 0, (short) 0, 0, 0L, 0f, 0d, -1, -1L, Float.NaN, Double.NaN);
  private static final Set<String> WARNED = ConcurrentHashMap.newKeySet();

  /** Where a part lies decides how many runs in a row must change it to prove a mutation. */
  private enum Place {
    /** Behind nothing but arrays, records and collections, which hide no cache. */
    EXPOSED(1),
    /** Behind a final field of the state. Only a blank array element may be a cache here. */
    OWNED(1),
    /** May be a cache, but no other thread has any business with it. */
    CACHE(2),
    /** May also be changed by other threads, under a lock that reflection does not show. */
    REMOTE(8);

    final int runs;

    Place(int runs) {
      this.runs = runs;
    }
  }

  private record Part(Object value, Place place) {
    /** What is compared. A cache may be rebuilt, so identity counts only where there is none. */
    Object mark() {
      if (value == null || SHAPES.get(value.getClass()).scalar()) {
        return value;
      }
      return System.identityHashCode(place.runs == 1 ? value : value.getClass());
    }
  }

  /** A class is shared if it shows that it is made for several threads. */
  private record Shape(boolean scalar, boolean plain, boolean shared, List<Field> fields) {}

  private static final ClassValue<Shape> SHAPES =
      new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
          boolean scalar = Enum.class.isAssignableFrom(type) || type.getName().matches(SCALAR);
          boolean shared = false;
          List<Field> fields = new ArrayList<>();
          for (Class<?> c = type; c != null && !scalar; c = c.getSuperclass()) {
            try {
              for (Field field : c.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                  shared |= Modifier.isVolatile(field.getModifiers());
                  shared |= field.getType().getPackageName().equals("java.util.concurrent.locks");
                  if (!isIn("(java|jdk)\\..*", c)) {
                    fields.add(field);
                  }
                }
              }
              for (Method m : c.getDeclaredMethods()) {
                int flags = m.getModifiers();
                shared |= Modifier.isSynchronized(flags) && !Modifier.isStatic(flags);
              }
            } catch (LinkageError | SecurityException e) {
              warn(c.getName(), "cannot inspect all of " + c.getName() + ": " + e);
            }
          }
          return new Shape(scalar, type.getName().matches(PLAIN), shared, fields);
        }
      };

  private final Map<Long, Part> parts = new HashMap<>();

  Fingerprint(Object state) {
    // What one run can prove comes first, so that nothing else uses up the room.
    Queue<Long> near = new ArrayDeque<>(List.of(0L));
    Queue<Long> far = new ArrayDeque<>();
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    parts.put(0L, new Part(state, Place.EXPOSED));
    while (parts.size() <= MOST_PARTS && !(near.isEmpty() && far.isEmpty())) {
      long path = (near.isEmpty() ? far : near).remove();
      Part whole = parts.get(path);
      try {
        if (whole.value != null && seen.add(whole.value)) {
          for (Part part : partsOf(whole.value, whole.place, path == 0)) {
            path = (path + 1) * 0x9E3779B97F4A7C15L;
            long inner = Long.rotateLeft(path, 29);
            parts.put(inner, part);
            (part.place.runs == 1 ? near : far).add(inner);
          }
        }
      } catch (IllegalAccessException | RuntimeException | StackOverflowError e) {
        // Another thread is changing it, or the stack is full. What is unseen proves nothing.
      }
    }
  }

  /** Returns, for the path of each part, how many runs must change it. */
  Map<Long, Integer> suspects() {
    Map<Long, Integer> suspects = new HashMap<>();
    parts.forEach((path, part) -> suspects.put(path, part.place.runs));
    return suspects;
  }

  boolean differsAt(long path, Fingerprint later) {
    Part was = parts.get(path);
    Part is = later.parts.get(path);
    return was != null && is != null && !Objects.equals(was.mark(), is.mark());
  }

  private static List<Part> partsOf(Object whole, Place place, boolean isState)
      throws IllegalAccessException {
    Class<?> type = whole.getClass();
    Shape shape = SHAPES.get(type);
    boolean open = shape.plain || (isState && type.getName().matches(CONCURRENT));
    List<Part> parts = new ArrayList<>();
    if (type.isArray()) {
      int hash = 0; // Shows runs that each write to another element.
      for (int i = 0; i < Math.min(Array.getLength(whole), MOST_PARTS); i++) {
        Object element = Array.get(whole, i);
        Object mark = new Part(element, place).mark();
        boolean unfilled = place == Place.OWNED && (mark == null || BLANKS.contains(mark));
        parts.add(new Part(element, unfilled ? Place.CACHE : place));
        hash = 31 * hash + Objects.hashCode(mark);
      }
      parts.add(new Part(hash, place == Place.OWNED ? Place.CACHE : place));
    } else if (open && whole instanceof Collection<?> collection) {
      parts.add(new Part(collection.size(), place));
      for (var all = collection.iterator(); all.hasNext() && parts.size() < MOST_PARTS; ) {
        parts.add(new Part(all.next(), place));
      }
    } else if (open && whole instanceof Map<?, ?> map) {
      parts.add(new Part(map.size(), place));
      for (var all = map.entrySet().iterator(); all.hasNext() && parts.size() < MOST_PARTS; ) {
        Map.Entry<?, ?> entry = all.next();
        parts.add(new Part(entry.getKey(), place));
        parts.add(new Part(entry.getValue(), place));
      }
    } else if (type == StringBuilder.class || type == BitSet.class) {
      parts.add(new Part(type == BitSet.class ? whole.hashCode() : whole.toString(), place));
    } else if (isState && whole instanceof AtomicInteger number) {
      parts.add(new Part(number.get(), place));
    } else if (isState && whole instanceof AtomicLong number) {
      parts.add(new Part(number.get(), place));
    } else if (isState || !shape.shared) {
      for (Field field : shape.fields) {
        Object value = read(field, whole);
        if (!isState && !type.isRecord() && value != null && value.getClass() == Object.class) {
          return List.of(); // A private monitor.
        }
        Place mutable = field.getType().isPrimitive() ? Place.CACHE : Place.REMOTE;
        Place own = Modifier.isFinal(field.getModifiers()) ? Place.OWNED : mutable;
        parts.add(new Part(value, type.isRecord() ? place : isState ? own : Place.REMOTE));
      }
    }
    return parts;
  }

  private static Object read(Field field, Object whole) throws IllegalAccessException {
    if (field.trySetAccessible()) {
      return field.get(whole);
    }
    Class<?> owner = field.getDeclaringClass();
    boolean constant =
        Modifier.isFinal(field.getModifiers())
            && (field.getType().isPrimitive() || SHAPES.get(field.getType()).scalar);
    String closed = owner.getModule().getName() + "/" + owner.getPackageName();
    if (!constant && !WARNED.contains(closed) && !isIn("io\\.gcas\\..*", owner)) {
      String us = Fingerprint.class.getModule().getName();
      String line = "opens " + owner.getPackageName() + (us == null ? ";" : " to " + us + ";");
      String flag = "--add-opens " + closed + "=" + (us == null ? "ALL-UNNAMED" : us);
      warn(closed, "cannot see into " + owner + ". Declare '" + line + "' or run with " + flag);
    }
    return null;
  }

  private static void warn(String once, String text) {
    if (WARNED.add(once)) {
      System.getLogger("io.gcas").log(System.Logger.Level.WARNING, "Strict mode " + text);
    }
  }

  private static boolean isIn(String modules, Class<?> type) {
    return type.getModule().isNamed() && type.getModule().getName().matches(modules);
  }
}
