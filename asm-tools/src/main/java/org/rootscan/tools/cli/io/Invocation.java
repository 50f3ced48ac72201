package org.rootscan.tools.cli.io;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.run.Program;
import org.rootscan.vm.config.MachineSpec;

/**
 * What a command is given besides its options.
 *
 * @param programArguments the words after {@code --}
 */
public record Invocation(Terminal terminal, Progress progress, List<String> programArguments) {
  /** The program's {@code argv}. */
  public List<String> argv(Program program) {
    List<String> argv = new ArrayList<>(List.of(program.name()));
    argv.addAll(programArguments);
    return argv;
  }

  /** The program's arguments as the end of a command line; empty if it has none. */
  public String spellArguments() {
    return programArguments.isEmpty() ? "" : " -- " + quoted(programArguments);
  }

  /** Words as a shell needs them. */
  public static String quoted(List<String> words) {
    return String.join(
        " ",
        words.stream()
            .map(
                word ->
                    word.matches("[\\w./:=,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
            .toList());
  }

  /** Builds a program for each machine, and shows each warning once. */
  public List<Assembler.Result> build(Program program, List<MachineSpec> machines) {
    List<Assembler.Result> builds = new ArrayList<>();
    Set<String> shown = new HashSet<>();
    for (MachineSpec machine : machines) {
      progress.doing("building for " + machine.name());
      program.reportTo(done -> progress.doing("building for " + machine.name() + ": " + done));
      Assembler.Result build = program.build(machine);
      if (shown.add(build.warnings())) {
        terminal.printError(build.warnings());
      }
      builds.add(build);
    }
    return builds;
  }
}
