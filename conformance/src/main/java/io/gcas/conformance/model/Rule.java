package io.gcas.conformance.model;

/** The rules of {@code docs/specification.md}, in order. A number is never reused. */
public enum Rule {
  PROVIDER("1.1", "A provider keeps its name and makes independent objects"),
  READ_WRITE("1.2", "A read returns the value last written"),
  COMPARISON("1.3", "A comparison is signed, with the probe on the right"),
  COMPARED_FIELDS("1.4", "Each method compares its own fields"),
  SWAP("1.5", "A swap replaces everything and a refusal nothing"),
  WITNESS("1.6", "An exchange returns the value that it compared"),
  COMPARATOR("1.7", "The comparator alone decides"),
  REFERENCES("1.8", "References, null included, are kept as they are"),

  ATOMICITY("2.1", "Every operation is atomic"),
  NO_TORN_READ("2.2", "No read is torn"),
  NO_SPURIOUS_FAILURE("2.3", "No swap fails spuriously"),

  PUBLICATION("3.1", "A write publishes what came before it"),
  NO_STORE_BUFFERING("3.2", "A write is not overtaken by a later read"),
  TOTAL_ORDER("3.3", "All threads see writes in one order"),

  NULL_COMPARISON("4.1", "A null comparison is refused"),
  THROWING_COMPARATOR("4.2", "What a comparator throws reaches only its owner"),
  REENTRANT_COMPARATOR("4.3", "A comparator that writes its own cell never hangs"),

  COUNTER_SEQUENCE("5.1", "A counter counts up from its initial value"),
  COUNTER_ATOMICITY("5.2", "A counter hands out each value once"),

  DECLARED_PROGRESS("6.1", "Every cell declares its progress"),
  LOCK_FREEDOM("6.2", "A non-blocking object never waits for another thread"),
  WAIT_FREEDOM("6.3", "A wait-free cell cannot be starved"),
  HIDDEN_PROGRESS("6.4", "The declared progress also holds where no caller's code runs"),

  UNIVERSAL_SEQUENCE("7.1", "A universal object follows its sequential type"),
  UNIVERSAL_ATOMICITY("7.2", "A universal operation takes effect once, atomically"),
  UNIVERSAL_EXCEPTIONS("7.3", "What an operation throws reaches only its owner"),
  UNIVERSAL_REENTRY("7.4", "An operation that calls its own object never hangs"),
  UNIVERSAL_PROGRESS("7.5", "A universal object has the progress that it declares"),

  LIFETIME("8.1", "An object works for as long as it is reachable"),
  ANY_THREAD("8.2", "Any number of threads, of any kind, may call"),
  BOUNDED_MEMORY("8.3", "Memory does not grow with use"),
  INTERRUPTS("8.4", "A call leaves the interrupt status alone");

  private final String id;
  private final String title;

  Rule(String id, String title) {
    this.id = id;
    this.title = title;
  }

  /** Returns the rule's number, such as {@code 2.1}. */
  public String id() {
    return id;
  }

  /** Tells whether this rule binds only the objects that declare some progress. */
  public boolean isAboutProgress() {
    return id.startsWith("6.") || this == UNIVERSAL_PROGRESS;
  }

  /** Returns the rule in one line. */
  public String title() {
    return title;
  }

  /** Returns whether breaking the rule means that calls give wrong answers. */
  public boolean isAboutAnswers() {
    return switch (this) {
      case COUNTER_SEQUENCE, COUNTER_ATOMICITY, UNIVERSAL_SEQUENCE, UNIVERSAL_ATOMICITY, LIFETIME ->
          true;
      default -> compareTo(NO_SPURIOUS_FAILURE) <= 0; // These are rules 1.1 to 2.3.
    };
  }

  /** Returns the rule's anchor in {@code docs/specification.md}, without the {@code #}. */
  public String anchor() {
    return "rule-" + id;
  }
}
