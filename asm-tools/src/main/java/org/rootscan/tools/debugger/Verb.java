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
record Verb(
    List<String> names,
    String operands,
    String help,
    boolean repeats,
    UnaryOperator<String> action) {
  String name() {
    return names.get(0);
  }

  /** The one that a word names, or is the start of. */
  static Verb find(String word, List<Verb> verbs) {
    List<Verb> exact = verbs.stream().filter(verb -> verb.names().contains(word)).toList();
    List<Verb> found =
        !exact.isEmpty()
            ? exact
            : verbs.stream().filter(verb -> verb.name().startsWith(word)).toList();
    if (found.size() == 1) {
      return found.get(0);
    }
    throw new UsageException(
        found.isEmpty()
            ? "there is no command '"
                + word
                + "'"
                + Spelling.suggest(word, verbs.stream().map(Verb::name).toList())
                + " ('help' lists them)"
            : "'"
                + word
                + "' could be "
                + Spelling.either(found.stream().map(Verb::name).toList()));
  }
}
