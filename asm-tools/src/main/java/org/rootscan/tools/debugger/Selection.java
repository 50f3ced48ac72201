package org.rootscan.tools.debugger;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rootscan.gc.check.own.OwnCollector;
import org.rootscan.gc.event.Statistics;
import org.rootscan.gc.run.InspectedProcess;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.debugger.value.FrameNames;
import org.rootscan.tools.debugger.value.ValueText;
import org.rootscan.tools.format.Style;
import org.rootscan.tools.format.Table;
import org.rootscan.tools.replay.Timeline;
import org.rootscan.tools.report.EndingReport;
import org.rootscan.tools.run.Ending;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.tools.symbols.Symbols;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.image.SourcePosition;
import org.rootscan.vm.machine.Frame;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Stop;

/** The moment and the frame that the user is looking at. */
final class Selection {
  static final int MOST_RUNTIME_FRAMES = 50;
  private static final Pattern FORMATTED = Pattern.compile("(?s)(?:/(\\S*))?(.*)");

  private final Timeline timeline;
  private final Map<String, SourceFile> sources;
  private final Symbols symbols;
  private final Style style;
  private int selected;

  Selection(Timeline timeline, Assembler.Result build, Style style) {
    this.timeline = timeline;
    sources = build.sources();
    symbols = build.symbols();
    this.style = style;
  }

  int selected() {
    return selected;
  }

  /** Says where the program has stopped, and chooses the innermost frame that is its own. */
  String arrived(String why) {
    selected = 0;
    Stop stop = timeline.current().ending();
    if (stop instanceof Stop.Exit exit) {
      return "The program exited with status " + exit.status() + ".\n";
    } else if (stop != null) {
      return EndingReport.render(Ending.of(stop, machine(), sources), style);
    }
    long collection = timeline.current().now().collection();
    if (collection == 0) {
      return why + style.strong(MachineView.title(frame())) + "\n" + view().line(frame());
    }
    List<Frame> frames = view().frames(MOST_RUNTIME_FRAMES);
    return why
        + "Collection "
        + collection
        + " is starting, in "
        + frames.get(0).function()
        + ".\n"
        + select(
            IntStream.range(0, frames.size())
                .filter(i -> !frames.get(i).runtime())
                .findFirst()
                .orElse(0));
  }

  String collect() {
    if (timeline.current().ending() != null
        || timeline.current().now().collection() != 0
        || process().isCollecting()
        || builtIn().space().gcFlags().isDisabled()) {
      throw new UsageException(
          "no collection can start here: one is under way, they are disabled, or the program has"
              + " ended");
    }
    OwnCollector own = builtIn().own();
    if (own != null) {
      own.functions().requireForce();
    }
    long before = builtIn().statistics().get("freed");
    timeline.forceCollection();
    Statistics after = builtIn().statistics();
    return timeline.current().ending() != null
        ? arrived("")
        : "Collection "
            + after.get("collections")
            + " freed "
            + Table.count(after.get("freed") - before, "object")
            + ", and left "
            + Table.count(after.get("live"))
            + ".\n";
  }

  String list(String where) {
    SourcePosition position =
        where.isEmpty()
            ? frame().position()
            : Breakpoint.parse(where, this) instanceof Breakpoint.AtCode code
                ? machine().image().positionOf(Collections.min(code.addresses()))
                : null;
    if (position == null) {
      throw new UsageException("that is in the runtime, which has no source; try 'up'");
    }
    return view().list(position, frame().position());
  }

  String select(int index) {
    if (index < 0 || index >= view().frames(index + 1).size()) {
      throw new UsageException("there is no such frame");
    }
    selected = index;
    return "#"
        + index
        + "  "
        + style.strong(MachineView.title(frame()))
        + "\n"
        + view().line(frame());
  }

  /** The names of the chosen frame. */
  FrameNames names() {
    List<Frame> frames = view().frames(selected + 1);
    return new FrameNames(machine(), symbols, frames.isEmpty() ? List.of(frame()) : frames);
  }

  /** An expression's value; a format such as {@code /x} may come before it. */
  String print(String text, FrameNames names) {
    Matcher parts = FORMATTED.matcher(text);
    String format = parts.matches() && parts.group(1) != null ? parts.group(1) : "";
    if (format.length() > 1 || !ValueText.FORMATS.contains(format)) {
      throw new UsageException(
          "there is no format '" + format + "'; there are x, d, u, o, t and c");
    }
    return new ValueText(process(), format).alone(names.evaluate(parts.group(2)));
  }

  Symbols symbols() {
    return symbols;
  }

  Frame frame() {
    List<Frame> frames = view().frames(selected + 1);
    return frames.isEmpty()
        ? new Frame(machine().cpu().pc, 0, "?", null)
        : frames.get(frames.size() - 1);
  }

  MachineView view() {
    return new MachineView(process(), sources);
  }

  /** For what only the built-in runtime knows. */
  RubyProcess builtIn() {
    if (process() instanceof RubyProcess ruby) {
      return ruby;
    }
    throw new UsageException("a recording cannot do that: its heap and its threads were Ruby's");
  }

  InspectedProcess process() {
    return timeline.current().process();
  }

  Machine machine() {
    return timeline.current().machine();
  }
}
