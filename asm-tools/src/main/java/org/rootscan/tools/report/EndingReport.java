package org.rootscan.tools.report;

import java.util.ArrayList;
import java.util.List;
import org.rootscan.tools.format.Style;
import org.rootscan.tools.format.Table;
import org.rootscan.tools.run.Ending;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.vm.image.SourcePosition;

/** Explains a run that did not exit: the cause, the source line and the call stack. */
public final class EndingReport {
  private static final int INNERMOST = 16;
  private static final int OUTERMOST = 8;
  private static final int WIDEST = 120;

  private EndingReport() {}

  public static String render(Ending ending, Style style) {
    SourcePosition position = ending.position();
    String what =
        ending.outcome() == Ending.Outcome.FAULT
            ? "fault: " + ending.cause().replace('-', ' ')
            : "step limit";
    StringBuilder out = new StringBuilder(position == null ? "" : position + ": ");
    out.append(style.bad(what))
        .append(": ")
        .append(Diagnostic.printable(ending.message()))
        .append('\n');
    String line = Diagnostic.printable(ending.sourceLine().strip());
    if (!line.isEmpty()) {
      out.append("    ")
          .append(line.length() > WIDEST ? line.substring(0, WIDEST) + "..." : line)
          .append('\n');
    }
    for (Ending.Call call : shown(ending.stack())) {
      out.append("  in ").append(describe(call)).append('\n');
    }
    return out.toString();
  }

  /** One frame: {@code fib at fib.s:12 (30 times)}. */
  public static String describe(Ending.Call call) {
    String times = call.count() > 1 ? " (" + Table.count(call.count()) + " times)" : "";
    return Diagnostic.printable(
            call.function() + (call.position() == null ? "" : " at " + call.position()))
        + times;
  }

  /** The two ends of a long stack, with one entry that stands for the middle. */
  static List<Ending.Call> shown(List<Ending.Call> stack) {
    if (stack.size() <= INNERMOST + OUTERMOST + 1) {
      return stack;
    }
    List<Ending.Call> shown = new ArrayList<>(stack.subList(0, INNERMOST));
    int hidden =
        stack.subList(INNERMOST, stack.size() - OUTERMOST).stream()
            .mapToInt(Ending.Call::count)
            .sum();
    shown.add(new Ending.Call("...", null, hidden));
    shown.addAll(stack.subList(stack.size() - OUTERMOST, stack.size()));
    return shown;
  }
}
