package org.rootscan.vm.machine;

/** Ends a run, from however deep in an engine or in the host. It carries no Java stack trace. */
public abstract class Stop extends RuntimeException {
  private static final long serialVersionUID = 1;

  protected Stop(String message) {
    super(message, null, false, false);
  }

  /** The program ended by itself. */
  public static final class Exit extends Stop {
    private static final long serialVersionUID = 1;
    private final int status;

    /** As on Unix, only the low byte of the status counts. */
    public Exit(long status) {
      super("exit");
      this.status = (int) status & 0xff;
    }

    public int status() {
      return status;
    }
  }

  /** The program has run as many instructions as it may. */
  public static final class StepLimit extends Stop {
    private static final long serialVersionUID = 1;

    public StepLimit() {
      super("step limit");
    }
  }
}
