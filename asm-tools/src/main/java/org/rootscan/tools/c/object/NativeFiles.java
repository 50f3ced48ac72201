package org.rootscan.tools.c.object;

import java.util.HexFormat;
import java.util.List;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceException;

/** Knows other compilers' output, which a tree that was once built with gcc is full of. */
public final class NativeFiles {
  /** ELF, Mach-O of 64 bits and for several processors, and LLVM's bitcode. */
  private static final List<String> MAGIC_NUMBERS =
      List.of("7f454c46", "cffaedfe", "cafebabe", "4243c0de");

  private NativeFiles() {}

  public static boolean isNative(byte[] start) {
    return MAGIC_NUMBERS.contains(
        HexFormat.of().formatHex(start, 0, Math.min(start.length, Integer.BYTES)));
  }

  public static void refuse(String name, byte[] start) {
    if (isNative(start)) {
      throw new SourceException(
          Diagnostic.about(
              name,
              "this is a binary file from another compiler; build it from source with rootscan cc,"
                  + " after make clean"));
    }
  }
}
