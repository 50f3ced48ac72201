package org.rootscan.tools.gem;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.files.Cleanup;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.files.Resources;
import org.rootscan.tools.files.TempFolder;
import org.rootscan.vm.config.UsageException;

/**
 * The private folder in which a gem is built and run, and the programs that are run to that end.
 */
final class BuildFolder implements AutoCloseable {
  /** How a program ended, with both its outputs. */
  record Outcome(int status, String said) {}

  private static final String RESOURCES = "org/rootscan/gem";

  private final Cleanup cleanup = new Cleanup(this::remove);
  private final Queue<Process> started = new ConcurrentLinkedQueue<>();
  private final AtomicInteger logs = new AtomicInteger();
  private final Map<String, String> resources = Resources.readAll(RESOURCES);
  private @Nullable Path folder;

  BuildFolder() {
    try {
      cleanup.step(() -> folder = Files.createTempDirectory(TempFolder.BUILD_PREFIX).toRealPath());
    } catch (IOException e) {
      cleanup.close();
      throw cannotWrite(e);
    }
  }

  Path resolve(String name) {
    return requireNonNull(folder).resolve(name);
  }

  Path write(String name, String text) {
    return write(name, text.getBytes(UTF_8));
  }

  Path write(String name, byte[] contents) {
    try {
      return cleanup.step(
          () -> {
            Files.createDirectories(requireNonNull(resolve(name).getParent()));
            return Files.write(resolve(name), contents);
          });
    } catch (IOException e) {
      throw cannotWrite(e);
    }
  }

  static byte[] read(Path file) {
    return InputFiles.read(file, file.toString(), Integer.MAX_VALUE - 16);
  }

  /** The bundled files under a folder, by their paths in it. */
  Map<String, String> bundled(String prefix) {
    Map<String, String> found = new TreeMap<>();
    resources.forEach(
        (name, text) -> {
          if (name.startsWith(prefix)) {
            found.put(name.substring(prefix.length()), text);
          }
        });
    return found;
  }

  String script(String name) {
    return requireNonNull(resources.get(name));
  }

  /** Starts a program that is not to outlive this. */
  Process start(ProcessBuilder builder) throws IOException {
    return cleanup.step(
        () -> {
          Process process = builder.start();
          started.add(process);
          return process;
        });
  }

  /** Runs a program to its end. The failure is thrown if it cannot be started. */
  Outcome run(ProcessBuilder builder, Supplier<RuntimeException> failure) {
    Path log = write("logs/" + logs.incrementAndGet(), "");
    try {
      Process process = start(builder.redirectErrorStream(true).redirectOutput(log.toFile()));
      process.getOutputStream().close();
      return new Outcome(finish(process), new String(read(log), UTF_8));
    } catch (IOException e) {
      throw failure.get();
    }
  }

  /** Waits for a program. Ctrl-C may have ended it, and is then about to end rootscan too. */
  int finish(Process process) {
    int status = process.onExit().join().exitValue();
    if (status > Byte.MAX_VALUE) {
      cleanup.allowForSignal();
    }
    return status;
  }

  static UsageException cannotWrite(IOException e) {
    return new UsageException("cannot write a temporary file: " + InputFiles.reason(e));
  }

  @Override
  public void close() {
    cleanup.close();
  }

  private void remove() {
    for (Process process : started) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
      process.onExit().join();
    }
    if (folder != null) {
      TempFolder.delete(folder.toFile());
    }
  }
}
