package org.rootscan.tools.files;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.config.UsageException;

/** A file that a command writes: whole or not at all, and never in place of source. */
public final class OutputFile {
  private static final int MOST_LINKS = 40;

  /** Contents that are too large to hold. */
  public interface Contents {
    void writeTo(OutputStream out) throws IOException;
  }

  private final String name;
  private final Path path;
  private final OutputKind kind;
  private final Collection<String> inputs;

  /**
   * Refuses now, and not after a long run, a path that cannot or must not be written.
   *
   * @param inputs the files that the contents are made from
   */
  public OutputFile(String name, OutputKind kind, Collection<String> inputs) {
    this.name = name;
    this.kind = kind;
    this.inputs = inputs;
    path = InputFiles.path(name).toAbsolutePath();
    Path folder = path.getParent();
    if (folder == null || Files.isDirectory(path)) {
      throw new UsageException("cannot write " + name + ": it is a folder");
    }
    if (!Files.isDirectory(folder)) {
      throw new UsageException("cannot write " + name + ": there is no folder " + folder);
    }
    try {
      if (standardStream() == null
          && !Files.isWritable(isDevice() ? path : requireNonNull(target().getParent()))) {
        throw new UsageException("cannot write " + name + ": permission denied");
      }
      checkReplaceable();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Refuses two outputs of one command that are one file. */
  public void requireApartFrom(OutputFile other) {
    try {
      if (!isDevice()
          && standardStream() == null
          && (target().equals(other.target()) || isSameAs(other.path))) {
        throw new UsageException(
            "will not write two outputs to one file, as " + name + " and " + other.name + " are");
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public void write(byte[] contents) {
    write(out -> out.write(contents));
  }

  /** Likewise, and lets whoever may read it run it. */
  public void writeExecutable(byte[] contents) {
    write(contents);
    try {
      if (Files.isRegularFile(path) && standardStream() == null) {
        String permissions = PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
        Files.setPosixFilePermissions(
            path, PosixFilePermissions.fromString(permissions.replaceAll("(r.).", "$1x")));
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public void write(Contents contents) {
    try {
      checkReplaceable();
      FileDescriptor stream = standardStream();
      if (stream != null) {
        fill(new FileOutputStream(stream), contents);
      } else if (isDevice()) {
        try (OutputStream device = Files.newOutputStream(path)) {
          fill(device, contents);
        }
      } else {
        replace(target(), contents);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void checkReplaceable() throws IOException {
    for (String input : inputs) {
      if (isSameAs(InputFiles.path(input))) {
        throw refusal("is part of the program");
      }
    }
    if (!Files.isRegularFile(path) || standardStream() != null) {
      return;
    }
    if (isSameAs(Path.of("/dev/stdout")) || isSameAs(Path.of("/dev/stderr"))) {
      throw refusal("this command's other output is going to");
    }
    String reason = OverwriteRules.reasonToKeep(path, kind);
    if (reason != null) {
      throw refusal(reason + "; choose another name, or remove it first");
    }
  }

  /** A device or a pipe must not be replaced by a file. */
  private boolean isDevice() {
    return Files.exists(path) && !Files.isRegularFile(path);
  }

  /** Nor must the file that stdout or stderr has been sent to, which holds other output. */
  private @Nullable FileDescriptor standardStream() {
    return switch (path.toString()) {
      case "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1" -> FileDescriptor.out;
      case "/dev/stderr", "/dev/fd/2", "/proc/self/fd/2" -> FileDescriptor.err;
      default -> null;
    };
  }

  private boolean isSameAs(Path other) throws IOException {
    return Files.exists(path) && Files.exists(other) && Files.isSameFile(path, other);
  }

  /** Where the links lead, whether or not a file is there yet. */
  private Path target() throws IOException {
    Path end = path;
    for (int links = 0; links < MOST_LINKS && Files.isSymbolicLink(end); links++) {
      end = end.resolveSibling(Files.readSymbolicLink(end));
    }
    Path folder = end.getParent();
    return folder == null ? end : folder.toRealPath().resolve(requireNonNull(end.getFileName()));
  }

  private UsageException refusal(String reason) {
    return new UsageException("will not write over " + name + ", which " + reason);
  }

  private UsageException failure(IOException cause) {
    return new UsageException("cannot write " + name + ": " + InputFiles.reason(cause));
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
