package org.rootscan.tools.c;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rootscan.vm.config.UsageException;

/**
 * How source files are built.
 *
 * @param defines each {@code NAME} or {@code NAME=VALUE}
 * @param optimisation 0, 1 or 2, for C
 * @param clang the compiler's path, or its name on PATH
 * @param flags for clang, after all the others
 * @param keptWhole functions whose every call must stay a call, with all its arguments
 */
public record BuildSettings(
    List<String> defines,
    List<Path> includeFolders,
    int optimisation,
    String clang,
    List<String> flags,
    List<String> keptWhole) {
  public static final BuildSettings DEFAULT = new BuildSettings(List.of(), List.of(), 2, "clang");

  public BuildSettings {
    if (optimisation < 0 || optimisation > 2) {
      throw new UsageException("there is no -O" + optimisation + "; there are -O0, -O1 and -O2");
    }
  }

  public BuildSettings(
      List<String> defines, List<Path> includeFolders, int optimisation, String clang) {
    this(defines, includeFolders, optimisation, clang, List.of());
  }

  public BuildSettings(
      List<String> defines,
      List<Path> includeFolders,
      int optimisation,
      String clang,
      List<String> flags) {
    this(defines, includeFolders, optimisation, clang, flags, List.of());
  }

  public BuildSettings keepingWhole(List<String> functions) {
    return new BuildSettings(defines, includeFolders, optimisation, clang, flags, functions);
  }

  /** With these defined too. */
  public BuildSettings defining(List<String> more) {
    return new BuildSettings(
        Stream.concat(defines.stream(), more.stream()).toList(),
        includeFolders,
        optimisation,
        clang,
        flags,
        keptWhole);
  }

  /** The options that give these settings. */
  public List<String> options() {
    List<String> words = new ArrayList<>();
    defines.forEach(define -> words.addAll(List.of("-D", define)));
    includeFolders.forEach(folder -> words.addAll(List.of("-I", folder.toString())));
    if (optimisation != DEFAULT.optimisation) {
      words.add("-O" + optimisation);
    }
    if (!clang.equals(DEFAULT.clang)) {
      words.addAll(List.of("--clang", clang));
    }
    return words;
  }

  public BuildSettings optimising(int level) {
    return new BuildSettings(defines, includeFolders, level, clang, flags, keptWhole);
  }
}
