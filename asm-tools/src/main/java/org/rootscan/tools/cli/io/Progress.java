package org.rootscan.tools.cli.io;

import java.util.Timer;
import java.util.TimerTask;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.tools.format.Table;
import org.rootscan.vm.machine.Cpu;

/** Says what is going on, on a screen only, once a command has taken two seconds. */
public final class Progress implements AutoCloseable {
  private static final long QUIET_MILLISECONDS = 2000;
  private static final long EVERY_MILLISECONDS = 250;

  private final Terminal terminal;
  private final @Nullable Timer timer;
  private volatile String activity = "";
  private volatile @Nullable Cpu watched;
  private boolean closed;

  public Progress(Terminal terminal) {
    this.terminal = terminal;
    timer = terminal.canShowProgress() ? new Timer("rootscan progress", true) : null;
    if (timer != null) {
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              show();
            }
          },
          QUIET_MILLISECONDS,
          EVERY_MILLISECONDS);
    }
  }

  public void doing(String what) {
    activity = what;
    watched = null;
  }

  /** Adds a machine's instruction count to the line. */
  public void watch(RubyProcess process) {
    watched = process.machine().cpu();
  }

  private synchronized void show() {
    Cpu cpu = watched;
    if (!closed && !activity.isEmpty()) {
      terminal.showProgress(
          activity + (cpu == null ? "" : ": " + Table.count(cpu.steps, "instruction")));
    }
  }

  @Override
  public void close() {
    stop();
  }

  /** Shows nothing more. */
  public synchronized void stop() {
    closed = true;
    if (timer != null) {
      timer.cancel();
      terminal.showProgress("");
    }
  }
}
