package org.rootscan.tools.debugger;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rootscan.gc.libc.Console;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.replay.Timeline;
import org.rootscan.tools.report.StatisticsReport;
import org.rootscan.tools.report.Style;
import org.rootscan.tools.report.Table;
import org.rootscan.tools.run.Setup;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Fault;

/**
 * One debugging session: it takes a line, and returns what to print. A command that cannot be done
 * throws {@link UsageException}.
 */
public final class Debugger implements AutoCloseable {
  private static final Pattern LINE = Pattern.compile("(?s)((?:info +)?[^\\s/]+)\\s*(.*)");
  private static final int USUAL_FRAMES = 50;

  private final Focus focus;
  private final Style style;
  private final Timeline timeline;
  private final Motion motion;
  private final HeapView heap;
  private final List<Verb> verbs = new ArrayList<>();
  private volatile boolean interrupted;
  private boolean finished;

  /** Pauses at the start of {@code main}. The program's input is opened afresh for each replay. */
  public Debugger(
      Setup setup,
      Assembler.Result build,
      Supplier<InputStream> input,
      Console console,
      Style style) {
    this.style = style;
    timeline = new Timeline(setup, build.image(), input, console);
    focus = new Focus(timeline, build.sources(), style);
    motion = new Motion(timeline, () -> interrupted);
    heap = new HeapView(timeline, setup.engine(), () -> interrupted, style);
    defineBreakpoints();
    defineMotion();
    defineViews();
    verb("help h", "", "Lists the commands", unused -> help().render());
    verb(
        "quit q exit",
        "",
        "Ends the session",
        unused -> {
          finished = true;
          return "";
        });
  }

  private void defineBreakpoints() {
    verb(
        "break b",
        "[WHERE]",
        "Stops at LINE, FILE:LINE, a function, a label, *ADDRESS, or 'collection [N]'",
        where -> added("Breakpoint", Breakpoint.parse(where, focus.machine(), focus.frame())));
    verb(
        "watch",
        "EXPRESSION",
        "Stops when a variable, or the word at *ADDRESS, changes",
        text -> {
          Expression.Result place = focus.evaluate(text);
          if (place.address() == 0) {
            throw new UsageException("only memory can be watched: a slot, a global or *ADDRESS");
          }
          return added("Watchpoint", new Breakpoint.Watch(place.address(), place.size(), text));
        });
    verb("delete d", "[N...]", "Removes these breakpoints, or all", this::delete);
    verb(
        "breakpoints",
        "",
        "Lists the breakpoints",
        unused ->
            motion.breakpoints().isEmpty()
                ? "There are no breakpoints.\n"
                : String.join(
                    "",
                    motion.breakpoints().entrySet().stream()
                        .map(
                            each ->
                                each.getKey()
                                    + "  "
                                    + Diagnostic.printable(each.getValue().description())
                                    + "\n")
                        .toList()));
  }

  private void defineMotion() {
    verb(
        "run r",
        "",
        "Starts again, forgetting forced collections, and continues",
        unused -> {
          motion.restart();
          return focus.arrived(motion.resume());
        });
    verb(
        "start",
        "",
        "Likewise, and stops at main",
        unused -> {
          motion.restart();
          return focus.arrived("");
        });
    move("continue c", "", "Goes on to a breakpoint, or the end", unused -> motion.resume());
    move(
        "step s",
        "[N]",
        "Goes to the next line, into calls",
        count -> motion.step(Stepping.Kind.STEP, count(count, 1)));
    move(
        "next n",
        "[N]",
        "Goes to the next line, over calls",
        count -> motion.step(Stepping.Kind.NEXT, count(count, 1)));
    move(
        "stepi si",
        "[N]",
        "Executes one instruction",
        count -> motion.stepInstructions(count(count, 1)));
    move(
        "finish fin",
        "",
        "Goes on until the innermost function returns",
        unused -> motion.step(Stepping.Kind.FINISH, 1));
    move(
        "reverse-continue rc",
        "",
        "Goes back to a breakpoint, or the start",
        unused -> motion.reverseContinue());
    move(
        "reverse-step rs",
        "[N]",
        "Goes back to the start of a line, into calls",
        count -> motion.reverseStep(true, count(count, 1)));
    move(
        "reverse-next rn",
        "[N]",
        "Likewise, over calls",
        count -> motion.reverseStep(false, count(count, 1)));
    move(
        "reverse-stepi rsi",
        "[N]",
        "Undoes one instruction",
        count -> motion.reverseInstructions(count(count, 1)));
    verb("gc collect", "", "Forces a full collection here", unused -> focus.collect());
  }

  private void defineViews() {
    verb(
        "backtrace bt where",
        "[N]",
        "Shows the calls in progress",
        count -> focus.view().backtrace(frames(count)));
    verb(
        "frame f",
        "[N]",
        "Chooses the frame whose variables and lines are shown",
        number ->
            focus.select(
                number.isEmpty() ? focus.selected() : number.equals("0") ? 0 : frames(number)));
    verb("up", "", "Chooses its caller", unused -> focus.select(focus.selected() + 1));
    verb("down", "", "Chooses its callee", unused -> focus.select(focus.selected() - 1));
    verb("list l", "[WHERE]", "Shows the source around a line", focus::list);
    verb(
        "disassemble",
        "",
        "Shows the function's instructions",
        unused -> {
          Routine routine = focus.machine().image().routineAt(focus.frame().pc());
          return routine == null
              ? focus.view().instructions(focus.frame().pc(), 1)
              : focus
                  .view()
                  .instructions(
                      routine.start(), (routine.end() - routine.start()) / Instruction.SIZE);
        });
    verb(
        "print p",
        "EXPRESSION",
        "Shows a value",
        text -> focus.view().value(focus.evaluate(text.replaceFirst("^/[xd]", ""))) + "\n");
    verb(
        "x",
        "[/NFU] ADDRESS",
        "Examines memory: N items in format x, d, u, c, s or i, of unit b, h, w or g",
        text -> {
          String[] parts =
              text.startsWith("/")
                  ? (text.substring(1) + " ").split("\\s", 2)
                  : new String[] {"", text};
          return focus.view().examine(parts[0], focus.evaluate(parts[1]).pointedAt());
        });
    verb("locals", "", "Shows the frame's slots", unused -> focus.view().locals(focus.frame()));
    verb("registers", "", "Shows the registers", unused -> focus.view().registers());
    verb(
        "windows",
        "[N]",
        "Shows each register window, and whether it has been spilled",
        count -> focus.view().windows(frames(count)));
    verb(
        "stack",
        "",
        "Shows each word that a collection would scan now, with its verdict",
        unused -> heap.stack());
    verb(
        "inspect",
        "VALUE",
        "Describes an object",
        text -> heap.inspect(focus.evaluate(text).value()));
    verb(
        "why",
        "VALUE",
        "Gives an object's shortest path from a root",
        text -> heap.why(focus.evaluate(text).value()));
    verb(
        "heap",
        "",
        "Shows the heap's figures",
        unused ->
            StatisticsReport.render(
                focus.machine().cpu().steps, focus.session().statistics(), style));
    verb(
        "program",
        "",
        "Shows the instruction count and the digest",
        unused ->
            Table.count(focus.machine().cpu().steps, "instruction")
                + ", digest "
                + focus.machine().digest()
                + "\n");
  }

  private void verb(String names, String operands, String help, UnaryOperator<String> action) {
    verbs.add(new Verb(List.of(names.split(" ", -1)), operands, help, false, action));
  }

  private void move(String names, String operands, String help, UnaryOperator<String> action) {
    verbs.add(
        new Verb(
            List.of(names.split(" ", -1)),
            operands,
            help,
            true,
            text -> focus.arrived(action.apply(text))));
  }

  /**
   * As in gdb, a view may be asked for as {@code info registers}. A {@code #} starts a comment
   * line.
   */
  public String execute(String line) {
    Matcher parts = LINE.matcher(line.strip());
    if (line.strip().startsWith("#") || !parts.matches()) {
      return "";
    }
    interrupted = false;
    Verb verb = verbOf(parts.group(1));
    if (verb.operands().isEmpty() && !parts.group(2).isEmpty() && !verb.name().equals("help")) {
      throw new UsageException(verb.name() + " takes nothing after it");
    }
    try {
      return verb.action().apply(parts.group(2));
    } catch (Fault damaged) {
      throw new UsageException(damaged.explanation());
    }
  }

  private Verb verbOf(String word) {
    String name = word.replaceFirst("^info +", "");
    return Verb.find(
        name,
        name.equals(word)
            ? verbs
            : verbs.stream()
                .filter(
                    verb ->
                        List.of(
                                "breakpoints",
                                "locals",
                                "registers",
                                "windows",
                                "stack",
                                "heap",
                                "program",
                                "frame")
                            .contains(verb.name()))
                .toList());
  }

  /** Where the program is. */
  public String where() {
    return focus.arrived("");
  }

  /** Whether an empty line should do this one again. */
  boolean repeats(String line) {
    Matcher parts = LINE.matcher(line.strip());
    return parts.matches()
        && verbs.stream().anyMatch(verb -> verb.repeats() && verb.names().contains(parts.group(1)));
  }

  /** Stops the command that is running. Any thread may call it. */
  public void interrupt() {
    interrupted = true;
  }

  public boolean isFinished() {
    return finished;
  }

  List<String> commandNames() {
    return verbs.stream().map(Verb::name).toList();
  }

  /** What an operand might name. */
  List<String> operandNames() {
    Stream<String> registers =
        IntStream.range(0, Register.COUNT)
            .filter(Register::isNamed)
            .mapToObj(register -> "$" + Register.name(register));
    return Stream.of(
            Expression.namesIn(focus.machine(), focus.frame()).stream(),
            focus.machine().image().imports().stream(),
            registers,
            Stream.of("collection"))
        .flatMap(names -> names)
        .toList();
  }

  private Table help() {
    Table table = new Table("lll");
    verbs.forEach(
        verb ->
            table.row(
                (verb.name() + " " + verb.operands()).strip(),
                String.join(", ", verb.names().subList(1, verb.names().size())),
                verb.help()));
    return table;
  }

  private String added(String kind, Breakpoint breakpoint) {
    return kind
        + " "
        + motion.add(breakpoint)
        + ": "
        + Diagnostic.printable(breakpoint.description())
        + "\n";
  }

  private String delete(String numbers) {
    List<Integer> chosen =
        numbers.isEmpty()
            ? List.copyOf(motion.breakpoints().keySet())
            : Stream.of(numbers.split("\\s+", -1)).map(Debugger::frames).toList();
    if (!motion.breakpoints().keySet().containsAll(chosen)) {
      throw new UsageException("there is no such breakpoint; 'breakpoints' lists them");
    }
    chosen.forEach(motion.breakpoints()::remove);
    return "";
  }

  private static long count(String text, long otherwise) {
    long count = text.isEmpty() ? otherwise : Quantity.parse(text).orElse(0);
    if (count < 1 || count > Long.MAX_VALUE / 2) {
      throw new UsageException("'" + text + "' is not a count");
    }
    return count;
  }

  private static int frames(String text) {
    return (int) Math.min(count(text, USUAL_FRAMES), Integer.MAX_VALUE / 2);
  }

  @Override
  public void close() {
    timeline.close();
  }
}
