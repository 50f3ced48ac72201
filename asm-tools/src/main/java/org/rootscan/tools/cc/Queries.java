package org.rootscan.tools.cc;

import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Settings;

/** Answers the flags by which a build asks about its compiler. */
final class Queries {
  private Queries() {}

  static String answer(String query, String version, MachineSpec machine) {
    String value = query.substring(query.indexOf('=') + 1);
    return switch (query.split("=", -1)[0]) {
      // Scripts look for the word clang before they use gcc's flags.
      case "-v", "--version" ->
          "rootscan cc " + version + ", a driver of clang\nTarget: " + triple(machine) + "\n";
      case "-dumpversion", "-dumpfullversion" -> version + "\n";
      case "-dumpmachine" -> triple(machine) + "\n";
      case "-print-prog-name", "-print-file-name" -> value + "\n";
      case "-print-multi-directory", "-print-multi-os-directory" -> ".\n";
      case "-print-search-dirs" -> "programs: =\nlibraries: =\n";
      default -> "\n";
    };
  }

  private static String triple(MachineSpec machine) {
    return Settings.nameOf(machine.name()).replace('-', '_') + "-rootscan-none";
  }
}
