package org.rootscan.vm.machine;

import java.util.Locale;

/** The program did something that it cannot go on from. The machine is left as it then was. */
public final class Fault extends Stop {
  private static final long serialVersionUID = 1;

  /** A kind of fault. The host adds its own to those of {@link MachineFault}. */
  public interface Cause {
    /** The name of the enum constant. */
    String name();

    /** The name that reports and test programs use: {@code division-by-zero}. */
    default String id() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    default Fault because(String message) {
      return new Fault(this, message);
    }
  }

  private final transient Cause cause;
  private final String explanation;

  private Fault(Cause cause, String explanation) {
    super(explanation);
    this.cause = cause;
    this.explanation = explanation;
  }

  public boolean is(Cause kind) {
    return cause.equals(kind);
  }

  public String causeId() {
    return cause.id();
  }

  public String explanation() {
    return explanation;
  }
}
