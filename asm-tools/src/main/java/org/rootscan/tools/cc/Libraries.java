package org.rootscan.tools.cc;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.object.Archive;
import org.rootscan.tools.c.object.ObjectFormat;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceException;

/** Finds what {@code -l} names. */
final class Libraries {
  /** The parts of the C library, and Ruby, which every program has. */
  private static final Pattern BUILT_IN =
      Pattern.compile("c|m|pthread|dl|rt|util|atomic|gcc(_s|_eh)?|ruby[-.\\d]*(-static)?");

  private Libraries() {}

  /**
   * The first file in the folders that is not another compiler's; null if the library is built in.
   */
  static @Nullable String find(String library, List<String> folders, boolean archivesOnly) {
    List<String> names =
        library.startsWith(":")
            ? List.of(library.substring(1))
            : archivesOnly
                ? List.of("lib" + library + ".a")
                : List.of("lib" + library + ".so", "lib" + library + ".a");
    String foreign = null;
    for (String folder : folders) {
      for (String name : names) {
        Path file = InputFiles.path(folder).resolve(InputFiles.path(name));
        if (Files.isRegularFile(file) && isOwn(file)) {
          return file.toString();
        }
        foreign = foreign == null && Files.exists(file) ? file.toString() : foreign;
      }
    }
    if (BUILT_IN.matcher(library).matches()) {
      return null;
    }
    throw new SourceException(
        Diagnostic.about(
            "-l" + library,
            (foreign != null
                    ? foreign + " is from another compiler"
                    : "there is no " + String.join(" or ", names) + " in any folder that -L names")
                + "; the host's libraries cannot be linked, so build this one with rootscan cc"));
  }

  private static boolean isOwn(Path file) {
    byte[] bytes = InputFiles.read(file, file.toString(), ObjectFormat.LARGEST);
    return ObjectFormat.isObject(bytes)
        || (Archive.isArchive(bytes) && !Archive.holdsNative(file.toString(), bytes));
  }
}
