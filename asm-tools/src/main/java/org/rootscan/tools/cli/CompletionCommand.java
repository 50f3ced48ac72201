package org.rootscan.tools.cli;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.tools.bench.Shape;
import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.report.Catalogue;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.tools.run.Examples;
import org.rootscan.vm.config.Machines;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** {@code rootscan completion}. */
@Command(
    name = "completion",
    description = "Print a script that completes commands, options and names in bash or zsh.",
    footer = {"  rootscan completion > ~/.rootscan-completion", "  source <(rootscan completion)"})
final class CompletionCommand extends Subcommand {
  /** Bash splits a word at a colon, which picocli's script does not expect. */
  private static final String EXAMPLES =
      """

      function _complete_rootscan_or_example() {
        local line=${COMP_LINE:0:COMP_POINT}
        local word=${line##* }
        if [[ $word == example:* ]]; then
          local prefix=example:
          [[ -n ${BASH_VERSION:-} && $COMP_WORDBREAKS == *:* ]] && prefix=
          COMPREPLY=($(compgen -P "$prefix" -W "NAMES" -- "${word#example:}"))
        else
          _complete_rootscan "$@"
        fi
      }
      complete -F _complete_rootscan_or_example -o default rootscan
      """;

  private final Function<String, Subcommand> commands;

  CompletionCommand(Function<String, Subcommand> commands) {
    this.commands = commands;
  }

  @Override
  int run(Invocation invocation) {
    Map<String, List<String>> values =
        Map.of(
            "--machine",
            Machines.names(),
            "--gc",
            Collectors.names(),
            "--engine",
            ids(EngineChoice.values()),
            "--shape",
            ids(Shape.values()));
    CommandLine all = new CommandLine(CommandSpec.create().name("rootscan"));
    for (String name : Main.COMMANDS) {
      CommandSpec spec = CommandSpec.forAnnotatedObject(commands.apply(name));
      CommandSpec copy = CommandSpec.create().name(name);
      spec.options()
          .forEach(
              option ->
                  copy.addOption(
                      option.toBuilder()
                          .completionCandidates(values.get(option.longestName()))
                          .build()));
      spec.positionalParameters()
          .forEach(
              parameter ->
                  copy.addPositional(
                      parameter.toBuilder()
                          .completionCandidates(name.equals("list") ? Catalogue.TOPICS : null)
                          .build()));
      all.addSubcommand(name, copy);
    }
    invocation
        .terminal()
        .print(
            AutoComplete.bash("rootscan", all)
                + EXAMPLES.replace("NAMES", String.join(" ", Examples.names())));
    return ExitCode.OK;
  }

  private static List<String> ids(Enum<?>[] constants) {
    return Stream.of(constants).map(constant -> constant.name().toLowerCase(Locale.ROOT)).toList();
  }
}
