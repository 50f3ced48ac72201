package org.rootscan.tools.debugger;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rootscan.tools.debugger.value.FrameNames;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.vm.config.UsageException;

/** The expressions that are shown whenever the program stops. */
final class Displays {
  /**
   * One of them.
   *
   * @param function the only one that it is shown in, if it names a local; else empty
   */
  private record Display(String text, String function) {}

  private final Selection selection;
  private final Map<Integer, Display> displays = new TreeMap<>();
  private int numbered;

  Displays(Selection selection) {
    this.selection = selection;
  }

  String add(String text) {
    FrameNames names = selection.names();
    selection.print(text, names);
    displays.put(
        ++numbered, new Display(text, names.hasUsedLocal() ? selection.frame().function() : ""));
    return show(numbered, text);
  }

  /** With no numbers, removes them all. */
  void remove(List<Integer> numbers) {
    if (!displays.keySet().containsAll(numbers)) {
      throw new UsageException("there is no such display");
    }
    displays.keySet().removeIf(number -> numbers.isEmpty() || numbers.contains(number));
  }

  String show() {
    StringBuilder out = new StringBuilder();
    displays.forEach(
        (number, display) -> {
          if (display.function().isEmpty()
              || display.function().equals(selection.frame().function())) {
            out.append(show(number, display.text()));
          }
        });
    return out.toString();
  }

  private String show(int number, String text) {
    String title = number + ": " + Diagnostic.printable(text) + " = ";
    try {
      return title + selection.print(text, selection.names()) + "\n";
    } catch (UsageException unreadable) {
      return title + "<error: " + unreadable.getMessage() + ">\n";
    }
  }
}
