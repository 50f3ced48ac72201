package org.rootscan.tools.c;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.object.Archive;
import org.rootscan.tools.c.object.NativeFiles;
import org.rootscan.tools.c.object.ObjectFile;
import org.rootscan.tools.c.object.ObjectFormat;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.image.Image;

/** One of the things that a program is linked from. */
public sealed interface Input {
  /** How messages name it. */
  String name();

  /** What it has been linked into, if it is an executable. */
  default @Nullable Image image() {
    return null;
  }

  /** What source can be written in. */
  enum Language {
    ASSEMBLY,
    C,
    IR;

    /** What a file's name says that it is. */
    static Language of(String name) {
      String lower = name.toLowerCase(Locale.ROOT);
      return lower.endsWith(".c") ? C : lower.endsWith(".ll") ? IR : ASSEMBLY;
    }
  }

  /** Text. */
  record Source(SourceFile file, Language language) implements Input {
    public Source(SourceFile file) {
      this(file, Language.of(file.name()));
    }

    @Override
    public String name() {
      return file.name();
    }
  }

  /**
   * An object file, a shared library, or the members of an archive.
   *
   * @param ifNeeded whether a file is left out unless it defines something that is missing
   */
  record Compiled(String name, List<ObjectFile> files, boolean ifNeeded) implements Input {
    @Override
    public @Nullable Image image() {
      return ifNeeded || files.isEmpty() ? null : files.get(0).image();
    }
  }

  /** Reads a file of any kind but an image. What it is called matters only if it is source. */
  static Input read(String name) {
    return of(name, InputFiles.read(InputFiles.path(name), name, SourceDecoder.LARGEST));
  }

  /** Likewise, given as much of the file as source can be. */
  static Input of(String name, byte[] start) {
    Path path = InputFiles.path(name);
    NativeFiles.refuse(name, start);
    if (!ObjectFormat.isObject(start) && !Archive.isArchive(start)) {
      return new Source(SourceDecoder.decode(name, start, path.toAbsolutePath().getParent()));
    }
    byte[] bytes =
        start.length > SourceDecoder.LARGEST
            ? InputFiles.read(path, name, ObjectFormat.LARGEST)
            : start;
    if (ObjectFormat.isObject(bytes)) {
      return new Compiled(name, List.of(ObjectFormat.read(name, bytes)), false);
    }
    Function<String, byte[]> beside =
        member ->
            InputFiles.read(
                path.resolveSibling(InputFiles.path(member)),
                name + "(" + member + ")",
                ObjectFormat.LARGEST);
    return new Compiled(name, Archive.read(name, bytes, beside), true);
  }
}
