package org.rootscan.gc.libc.files;

/** A failure that the program is to see in {@code errno}. It carries no Java stack trace. */
public final class FileException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final FileError error;

  FileException(FileError error) {
    super(error.name(), null, false, false);
    this.error = error;
  }

  public FileError error() {
    return error;
  }
}
