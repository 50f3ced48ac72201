package org.rootscan.tools.c;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** A temporary folder, which goes when it is closed or the program is interrupted. */
final class Scratch implements AutoCloseable {
  private final Path folder = Files.createTempDirectory("rootscan");
  private final Thread onInterrupt = new Thread(this::delete);

  Scratch() throws IOException {
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  Path resolve(String name) {
    return folder.resolve(name);
  }

  @Override
  public void close() {
    delete();
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException exiting) {
      // The hook is running, and finds nothing to delete.
    }
  }

  private void delete() {
    delete(folder.toFile());
  }

  private static void delete(File file) {
    for (File child : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
      delete(child);
    }
    file.delete();
  }
}
