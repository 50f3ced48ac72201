package org.rootscan.gc.libc.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Map;

/** Turns the host's failures into the program's. */
final class HostErrors {
  /** Java gives most errors only as the system's message. One in another language becomes EIO. */
  private static final Map<String, FileError> BY_MESSAGE =
      Map.of(
          "Operation not permitted", FileError.EPERM,
          "Device or resource busy", FileError.EBUSY,
          "Invalid cross-device link", FileError.EXDEV,
          "Not a directory", FileError.ENOTDIR,
          "Too many open files", FileError.EMFILE,
          "File too large", FileError.EFBIG,
          "No space left on device", FileError.ENOSPC,
          "Read-only file system", FileError.EROFS,
          "File name too long", FileError.ENAMETOOLONG,
          "Directory not empty", FileError.ENOTEMPTY);

  private HostErrors() {}

  static FileException of(IOException failure) {
    return errorOf(failure).exception();
  }

  private static FileError errorOf(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return FileError.ENOENT;
    } else if (failure instanceof AccessDeniedException) {
      return FileError.EACCES;
    } else if (failure instanceof FileAlreadyExistsException) {
      return FileError.EEXIST;
    } else if (failure instanceof DirectoryNotEmptyException) {
      return FileError.ENOTEMPTY;
    }
    for (Map.Entry<String, FileError> known : BY_MESSAGE.entrySet()) {
      if (String.valueOf(failure.getMessage()).endsWith(known.getKey())) {
        return known.getValue();
      }
    }
    return FileError.EIO;
  }
}
