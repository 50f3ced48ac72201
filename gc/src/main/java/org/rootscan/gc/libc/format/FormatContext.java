package org.rootscan.gc.libc.format;

/** What a few conversions need of the rest of the library. */
public interface FormatContext {
  /** The C locale, with no error and no memory to give. */
  FormatContext NONE = new FormatContext() {};

  default int errno() {
    return 0;
  }

  /** Whether wide characters are encoded in UTF-8. If not, only ASCII can be. */
  default boolean isUtf8() {
    return false;
  }

  /** A block for the program to free, or 0. */
  default long allocate(long bytes) {
    return 0;
  }
}
