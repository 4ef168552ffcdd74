package io.gcas.conformance.stepping;

/** An instruction of the provider before which a victim stops. */
record Step(Kind kind, int number, String place) {
  enum Kind {
    /**
     * An access to an array or to a field that is not volatile. It is not held against a wait-free
     * call, since it may belong to a back-off.
     */
    PLAIN,
    /** A volatile or atomic access, or the taking or releasing of a lock. */
    SHARED,
    /** A call of a native method or a method handle, whose inside cannot be seen. */
    NATIVE
  }

  /** Returns a constant for a class file. The number tells apart the steps of one line. */
  static String encode(Kind kind, int number, StackTraceElement place) {
    return String.join(" ", kind.name(), Integer.toString(number), place.toString());
  }

  static Step decode(String encoded) {
    String[] fields = encoded.split(" ", 3);
    return new Step(Kind.valueOf(fields[0]), Integer.parseInt(fields[1]), fields[2]);
  }

  boolean isPlain() {
    return kind == Kind.PLAIN;
  }
}
