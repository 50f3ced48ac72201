package org.rootscan.tools.debugger;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rootscan.tools.debugger.value.FrameNames;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.machine.Backtrace;
import org.rootscan.vm.machine.Frame;
import org.rootscan.vm.machine.Machine;

/** The breakpoints of a session, by number. */
final class Breakpoints {
  private static final Pattern CONDITIONAL = Pattern.compile("(?s)(.*?)(?:^|\\s+)if\\b\\s*(.*)");

  /**
   * A breakpoint, and how it was asked for.
   *
   * @param condition empty for none
   * @param temporary whether the first stop there deletes it
   */
  record Entry(Breakpoint breakpoint, String condition, boolean temporary) {
    String kind() {
      return breakpoint instanceof Breakpoint.Watch
          ? "Watchpoint"
          : temporary ? "Temporary breakpoint" : "Breakpoint";
    }

    String description() {
      return Diagnostic.printable(
          breakpoint.description() + (condition.isEmpty() ? "" : " if " + condition));
    }
  }

  private final Selection selection;
  private final Map<Integer, Entry> entries = new TreeMap<>();
  private int numbered;

  Breakpoints(Selection selection) {
    this.selection = selection;
  }

  Map<Integer, Entry> entries() {
    return entries;
  }

  /** Reads a place and perhaps {@code if CONDITION}. */
  String add(String text, boolean temporary, Function<String, Breakpoint> place) {
    Matcher parts = CONDITIONAL.matcher(text);
    boolean conditional = parts.matches();
    Entry entry =
        new Entry(
            place.apply(conditional ? parts.group(1) : text),
            conditional ? parts.group(2) : "",
            temporary);
    if (conditional) {
      check(entry);
    }
    entries.put(++numbered, entry);
    return entry.kind() + " " + numbered + ": " + entry.description() + "\n";
  }

  /** A misspelt name is refused now, and not when the program gets there. */
  private void check(Entry entry) {
    if (entry.condition().isEmpty()) {
      throw new UsageException("a condition is needed after 'if'");
    }
    if (entry.breakpoint() instanceof Breakpoint.AtCode code) {
      Machine machine = selection.machine();
      Frame there =
          Backtrace.framesAt(machine.image(), Collections.min(code.addresses()), 0).get(0);
      new FrameNames(machine, selection.symbols(), List.of(there)).check(entry.condition());
    }
  }

  /** Whether a condition holds in a run, which need not be the one that the user sees. */
  boolean holds(Entry entry, Machine machine) {
    return entry.condition().isEmpty()
        || new FrameNames(machine, selection.symbols(), Backtrace.of(machine, 1).subList(0, 1))
            .isTrue(entry.condition());
  }

  void stoppedAt(int number) {
    if (entries.containsKey(number) && entries.get(number).temporary()) {
      entries.remove(number);
    }
  }

  /** With no numbers, deletes them all. */
  void delete(List<Integer> numbers) {
    if (!entries.keySet().containsAll(numbers)) {
      throw new UsageException("there is no such breakpoint; 'breakpoints' lists them");
    }
    entries.keySet().removeIf(number -> numbers.isEmpty() || numbers.contains(number));
  }

  String list() {
    StringBuilder out = new StringBuilder();
    entries.forEach(
        (number, entry) ->
            out.append(
                number
                    + "  "
                    + entry.description()
                    + (entry.temporary() ? " (temporary)\n" : "\n")));
    return entries.isEmpty() ? "There are no breakpoints.\n" : out.toString();
  }
}
