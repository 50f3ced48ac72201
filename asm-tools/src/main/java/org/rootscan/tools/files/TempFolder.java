package org.rootscan.tools.files;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A temporary folder and the process that works in it. Both go when it is closed, or on Ctrl-C. */
public final class TempFolder implements AutoCloseable {
  /** What the folder that a gem is built in starts with. */
  public static final String BUILD_PREFIX = "rootscan-gem";

  /** A process that a signal has killed ends with this, plus the signal's number. */
  private static final int SIGNALLED = 128;

  private final Cleanup cleanup;
  private @Nullable Path folder;
  private @Nullable Process process;

  public TempFolder() throws IOException {
    cleanup = new Cleanup(this::remove);
    try {
      cleanup.step(() -> folder = Files.createTempDirectory("rootscan"));
    } catch (IOException e) {
      cleanup.close();
      throw e;
    }
  }

  public Path resolve(String name) {
    return requireNonNull(folder).resolve(name);
  }

  public Path write(String name, byte[] contents) throws IOException {
    Path file = resolve(name);
    return cleanup.step(
        () -> {
          Files.createDirectories(requireNonNull(file.getParent()));
          return Files.write(file, contents);
        });
  }

  /** Does some writing in the folder, which Ctrl-C waits for. */
  public <T> T fill(Cleanup.Step<T> writing) throws IOException {
    return cleanup.step(writing);
  }

  /**
   * Runs a command without some variables of the environment, and with both its outputs in a file.
   * Returns its status.
   */
  public int run(List<String> command, List<String> unset, Path messages) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(messages.toFile());
    unset.forEach(builder.environment()::remove);
    Process started = cleanup.step(() -> process = builder.start());
    started.getOutputStream().close();
    int status = started.onExit().join().exitValue();
    if (status > SIGNALLED) {
      cleanup.allowForSignal();
    }
    return status;
  }

  @Override
  public void close() {
    cleanup.close();
  }

  private void remove() {
    if (process != null && process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
      process.onExit().join();
    }
    if (folder != null) {
      delete(folder.toFile());
    }
  }

  /** With all that is in it, but not what its links lead to. */
  public static void delete(File file) {
    File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    for (File child : Objects.requireNonNullElse(children, new File[0])) {
      delete(child);
    }
    file.delete();
  }

  /** Text in which the name of every folder that a gem was built in is the same. */
  public static String anonymous(String text) {
    return text.contains(BUILD_PREFIX)
        ? text.replaceAll(BUILD_PREFIX + "\\d+", BUILD_PREFIX)
        : text;
  }
}
