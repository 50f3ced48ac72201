package org.rootscan.tools.files;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.rootscan.vm.config.UsageException;

/**
 * Takes back something temporary, when it is closed or when Ctrl-C or a signal ends the JVM.
 *
 * <p>The JVM lets other threads run on while it exits. The owner is held at its next step, so that
 * it neither makes again what was taken back nor reports the loss as an error.
 */
public final class Cleanup implements AutoCloseable {
  /** The JVM normally halts long before this. A host program's own hooks may keep it going. */
  private static final long HOLD_MILLISECONDS = 5000;

  /** Makes something that the cleanup takes back. */
  public interface Step<T> {
    T perform() throws IOException;
  }

  private final Runnable undo;
  private final Thread hook = new Thread(this::onExit);
  private final CountDownLatch exiting = new CountDownLatch(1);

  public Cleanup(Runnable undo) {
    this.undo = undo;
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException alreadyExiting) {
      throw hold();
    }
  }

  /** Does a brief step wholly before the cleanup, or not at all. */
  public <T> T step(Step<T> step) throws IOException {
    synchronized (this) {
      if (exiting.getCount() > 0) {
        return step.perform();
      }
    }
    throw hold();
  }

  /** Ctrl-C reaches a child process too, which may die of it before the JVM has begun to exit. */
  public void allowForSignal() {
    try {
      if (exiting.await(1, TimeUnit.SECONDS)) {
        throw hold();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    synchronized (this) {
      undo.run();
    }
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyExiting) {
      throw hold();
    }
  }

  private synchronized void onExit() {
    exiting.countDown();
    undo.run();
  }

  private static UsageException hold() {
    try {
      Thread.sleep(HOLD_MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return new UsageException("interrupted");
  }
}
