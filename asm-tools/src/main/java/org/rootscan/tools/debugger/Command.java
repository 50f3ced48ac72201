package org.rootscan.tools.debugger;

import java.util.List;
import java.util.function.UnaryOperator;
import org.rootscan.vm.config.Spelling;
import org.rootscan.vm.config.UsageException;

/**
 * A command.
 *
 * @param names its name, and then its short forms
 * @param repeats whether an empty line at a terminal does it again
 * @param action is given what follows the name, and returns what to print
 */
record Command(
    List<String> names,
    String operands,
    String help,
    boolean repeats,
    UnaryOperator<String> action) {
  String name() {
    return names.get(0);
  }

  /** The one that a word names, or is the start of. */
  static Command find(String word, List<Command> commands) {
    List<Command> exact =
        commands.stream().filter(command -> command.names().contains(word)).toList();
    List<Command> found =
        !exact.isEmpty()
            ? exact
            : commands.stream().filter(command -> command.name().startsWith(word)).toList();
    if (found.size() == 1) {
      return found.get(0);
    }
    throw new UsageException(
        found.isEmpty()
            ? "there is no command '"
                + word
                + "'"
                + Spelling.suggest(word, commands.stream().map(Command::name).toList())
                + " ('help' lists them)"
            : "'"
                + word
                + "' could be "
                + Spelling.either(found.stream().map(Command::name).toList()));
  }
}
