package io.gcas.conformance.layers.stepping;

/** An instruction of the provider before which a thread can be stopped. */
record Step(Access access, int number, String place) {
  enum Access {
    /**
     * An access to an array or to a field that is not volatile. It may be part of a back-off, so a
     * wait-free call may repeat it any number of times.
     */
    PLAIN,
    /** A volatile or atomic access, or the taking or releasing of a lock. */
    SHARED,
    /** A call of a collection or a concurrent class of the JDK, whose inside cannot be seen. */
    JDK,

    /** A call of a native method or a method handle, whose inside cannot be seen. */
    NATIVE
  }

  /** Returns a step as a string constant. The number tells apart the steps of one line. */
  static String encode(Access access, int number, StackTraceElement place) {
    return String.join(" ", access.name(), Integer.toString(number), place.toString());
  }

  static Step decode(String encoded) {
    String[] fields = encoded.split(" ", 3);
    return new Step(Access.valueOf(fields[0]), Integer.parseInt(fields[1]), fields[2]);
  }

  boolean isPlain() {
    return access == Access.PLAIN;
  }
}
