package org.rootscan.tools.files;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import org.rootscan.vm.config.UsageException;

/** Writes a file whole or not at all. */
public final class OutputFile {
  private OutputFile() {}

  /** Contents that are too large to hold. */
  public interface Contents {
    void writeTo(OutputStream out) throws IOException;
  }

  public static void write(String name, byte[] contents, Collection<String> inputs) {
    write(name, out -> out.write(contents), inputs);
  }

  /** Refuses to replace any of the files that the contents were made from. */
  public static void write(String name, Contents contents, Collection<String> inputs) {
    Path path = InputFiles.path(name).toAbsolutePath();
    try {
      if (!Files.exists(path)) {
        replace(path, contents);
        return;
      }
      for (String input : inputs) {
        if (Files.exists(InputFiles.path(input))
            && Files.isSameFile(path, InputFiles.path(input))) {
          throw new UsageException(
              "will not write over " + name + ", which is part of the program");
        }
      }
      if (Files.isRegularFile(path)) {
        replace(path.toRealPath(), contents);
      } else {
        // A device or a pipe must not be replaced by a file.
        try (OutputStream device = Files.newOutputStream(path)) {
          fill(device, contents);
        }
      }
    } catch (IOException e) {
      throw new UsageException("cannot write " + name + ": " + InputFiles.reason(e));
    }
  }

  private static void fill(OutputStream target, Contents contents) throws IOException {
    try {
      OutputStream out = new BufferedOutputStream(target);
      contents.writeTo(out);
      out.flush();
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  private static void replace(Path path, Contents contents) throws IOException {
    Path partial =
        path.resolveSibling(
            ".rootscan-"
                + ProcessHandle.current().pid()
                + "-"
                + Thread.currentThread().getId()
                + ".part");
    try (Cleanup cleanup = new Cleanup(() -> partial.toFile().delete())) {
      try (FileChannel file =
          cleanup.step(
              () ->
                  FileChannel.open(
                      partial,
                      StandardOpenOption.CREATE,
                      StandardOpenOption.TRUNCATE_EXISTING,
                      StandardOpenOption.WRITE))) {
        keepPermissions(path, partial);
        fill(Channels.newOutputStream(file), contents);
        // Some file systems only find that they are full when they store the bytes.
        file.force(false);
      }
      cleanup.step(() -> Files.move(partial, path, StandardCopyOption.ATOMIC_MOVE));
    }
  }

  private static void keepPermissions(Path earlier, Path partial) {
    try {
      Files.setPosixFilePermissions(partial, Files.getPosixFilePermissions(earlier));
    } catch (IOException | UnsupportedOperationException e) {
      // There is no earlier file, or its file system has no permissions to keep.
    }
  }
}
