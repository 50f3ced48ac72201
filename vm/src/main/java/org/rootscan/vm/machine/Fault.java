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
      return new Fault(id(), message);
    }
  }

  private final String causeId;
  private final String explanation;

  private Fault(String causeId, String explanation) {
    super(explanation);
    this.causeId = causeId;
    this.explanation = explanation;
  }

  public String causeId() {
    return causeId;
  }

  public String explanation() {
    return explanation;
  }
}
