package org.rootscan.tools.c;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.TreeMap;
import org.rootscan.tools.files.Resources;
import org.rootscan.tools.source.SourceFile;

/**
 * The part of the C library that is written in C. Its files are linked like the members of an
 * archive, and so cost nothing to a program that does not use them.
 */
public final class CLibrary {
  /** The library is what clang would turn its built-in functions into calls of. */
  static final List<String> FLAGS = List.of("-g0", "-fno-builtin");

  private static final String FOLDER = "org/rootscan/libc";

  /** The comment that a file starts with ends in the names that it defines. */
  private static final String DEFINES = "Defines:";

  private final Map<String, SourceFile> members = new TreeMap<>();

  public CLibrary() {
    this("");
  }

  /** A {@linkplain ExportTable#variant variant} adds its own files, which come first. */
  public CLibrary(String variant) {
    add(FOLDER, "libc/");
    if (!variant.isEmpty()) {
      add("org/rootscan/" + variant + "/lib", variant + "/");
    }
  }

  private void add(String folder, String prefix) {
    Resources.readAll(folder)
        .forEach(
            (file, text) -> {
              SourceFile member = new SourceFile(prefix + file, text, null);
              int start = text.indexOf(DEFINES) + DEFINES.length();
              StringTokenizer names =
                  new StringTokenizer(text.substring(start, text.indexOf("*/", start)), " \n*,.");
              while (names.hasMoreTokens()) {
                members.put(names.nextToken(), member);
              }
            });
  }

  /** The file that defines each name. */
  public Map<String, SourceFile> members() {
    return Collections.unmodifiableMap(members);
  }

  /** Of a program's macros, only those that give the version of Ruby reach the library. */
  static BuildSettings settings(BuildSettings program) {
    return new BuildSettings(
        program.defines().stream()
            .filter(define -> define.startsWith("RUBY_API_VERSION_"))
            .toList(),
        List.of(),
        BuildSettings.DEFAULT.optimisation(),
        program.clang(),
        FLAGS);
  }
}
