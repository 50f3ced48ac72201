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
import org.rootscan.tools.format.Style;
import org.rootscan.tools.format.Table;
import org.rootscan.tools.replay.Timeline;
import org.rootscan.tools.report.StatisticsReport;
import org.rootscan.tools.run.Setup;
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

  private final Selection selection;
  private final Style style;
  private final Timeline timeline;
  private final RunCommands runCommands;
  private final HeapView heap;
  private final Breakpoints breakpoints;
  private final Displays displays;
  private final List<Command> commands = new ArrayList<>();
  private volatile boolean interrupted;
  private boolean finished;

  /** Pauses at the start of {@code main}. The program's input is opened afresh for each replay. */
  public Debugger(
      Setup setup,
      Assembler.Result build,
      Supplier<InputStream> input,
      Console console,
      Style style) {
    this(
        new Timeline(streams -> setup.load(build.image(), streams), setup.engine(), input, console),
        build,
        style);
  }

  /** Takes a timeline that has not started. */
  public Debugger(Timeline timeline, Assembler.Result build, Style style) {
    this.style = style;
    this.timeline = timeline;
    selection = new Selection(timeline, build, style);
    breakpoints = new Breakpoints(selection);
    displays = new Displays(selection);
    runCommands = new RunCommands(timeline, breakpoints, () -> interrupted);
    heap = new HeapView(timeline, () -> interrupted, style);
    defineBreakpoints();
    defineMotion();
    defineViews();
    command("help h", "", "Lists the commands", unused -> help().render());
    command(
        "quit q exit",
        "",
        "Ends the session",
        unused -> {
          finished = true;
          return "";
        });
  }

  private void defineBreakpoints() {
    command(
        "break b",
        "[WHERE] [if TEST]",
        "Stops at LINE, FILE:LINE, a function, a label, *ADDRESS, or 'collection [N]'",
        text -> breakpoints.add(text, false, where -> Breakpoint.parse(where, selection)));
    command(
        "tbreak",
        "[WHERE] [if TEST]",
        "As break, for one stop",
        text -> breakpoints.add(text, true, where -> Breakpoint.parse(where, selection)));
    command(
        "watch",
        "EXPRESSION",
        "Stops when a variable, or the word at *ADDRESS, changes",
        text ->
            breakpoints.add(
                text, false, what -> Breakpoint.Watch.of(selection.names().evaluate(what), what)));
    command(
        "delete d",
        "[N...]",
        "Removes these breakpoints, or all",
        text -> {
          breakpoints.delete(numbers(text));
          return "";
        });
    command("breakpoints", "", "Lists the breakpoints", unused -> breakpoints.list());
  }

  private void defineMotion() {
    command(
        "run r",
        "",
        "Starts again, forgetting forced collections, and continues",
        unused -> {
          runCommands.restart();
          return arrived(runCommands.resume());
        });
    command(
        "start",
        "",
        "Starts again as run does, and stops at main",
        unused -> {
          runCommands.restart();
          return arrived("");
        });
    move("continue c", "", "Goes on to a breakpoint, or the end", unused -> runCommands.resume());
    move(
        "step s",
        "[N]",
        "Goes to the next line, into calls",
        count -> runCommands.step(Stepping.Kind.STEP, count(count, 1)));
    move(
        "next n",
        "[N]",
        "Goes to the next line, over calls",
        count -> runCommands.step(Stepping.Kind.NEXT, count(count, 1)));
    move(
        "until",
        "[WHERE]",
        "As next, but out of a loop; or goes on to a place in this call",
        this::until);
    move(
        "stepi si",
        "[N]",
        "Executes one instruction",
        count -> runCommands.stepInstructions(count(count, 1)));
    move(
        "finish fin",
        "",
        "Goes on until the innermost function returns",
        unused -> runCommands.step(Stepping.Kind.FINISH, 1));
    move(
        "reverse-continue rc",
        "",
        "Goes back to a breakpoint, or the start",
        unused -> runCommands.reverseContinue());
    move(
        "reverse-step rs",
        "[N]",
        "Goes back to the start of a line, into calls",
        count -> runCommands.reverseStep(true, count(count, 1)));
    move(
        "reverse-next rn",
        "[N]",
        "Goes back to the start of a line, over calls",
        count -> runCommands.reverseStep(false, count(count, 1)));
    move(
        "reverse-stepi rsi",
        "[N]",
        "Undoes one instruction",
        count -> runCommands.reverseInstructions(count(count, 1)));
    command("gc collect", "", "Forces a full collection here", unused -> selection.collect());
  }

  private void defineViews() {
    command(
        "backtrace bt where",
        "[N]",
        "Shows the calls in progress",
        count -> selection.view().backtrace(frames(count)));
    command(
        "frame f",
        "[N]",
        "Chooses the frame whose variables and lines are shown",
        number ->
            selection.select(
                number.isEmpty() ? selection.selected() : number.equals("0") ? 0 : frames(number)));
    command("up u", "", "Chooses its caller", unused -> selection.select(selection.selected() + 1));
    command("down", "", "Chooses its callee", unused -> selection.select(selection.selected() - 1));
    command("list l", "[WHERE]", "Shows the source around a line", selection::list);
    command(
        "disassemble di dis",
        "",
        "Shows the function's instructions",
        unused -> {
          Routine routine = selection.machine().image().routineAt(selection.frame().pc());
          return routine == null
              ? selection.view().instructions(selection.frame().pc(), 1)
              : selection
                  .view()
                  .instructions(
                      routine.start(), (routine.end() - routine.start()) / Instruction.SIZE);
        });
    command(
        "print p",
        "[/F] EXPRESSION",
        "Shows a value by its type, or in format x, d, u, o, t or c",
        text -> selection.print(text, selection.names()) + "\n");
    command(
        "display",
        "[EXPRESSION]",
        "Shows a value at every stop",
        text -> text.isEmpty() ? displays.show() : displays.add(text));
    command(
        "undisplay",
        "[N...]",
        "Removes these displays, or all",
        text -> {
          displays.remove(numbers(text));
          return "";
        });
    command(
        "x",
        "[/NFU] ADDRESS",
        "Examines memory: N items in format x, d, u, c, s or i, of unit b, h, w or g",
        text -> {
          String[] parts =
              text.startsWith("/")
                  ? (text.substring(1) + " ").split("\\s", 2)
                  : new String[] {"", text};
          return selection.view().examine(parts[0], selection.names().pointedAt(parts[1]));
        });
    command(
        "locals",
        "",
        "Shows the frame's variables, or its slots",
        unused ->
            selection
                .view()
                .variables(
                    selection.names().locals(),
                    selection.names().isDescribed()
                        ? "This frame has no variables."
                        : "This frame has no slots."));
    command(
        "args",
        "",
        "Shows a C function's arguments",
        unused ->
            selection
                .view()
                .variables(
                    selection.names().arguments(),
                    selection.names().isDescribed()
                        ? "This function has no arguments."
                        : "This frame has no debug information; its arguments are in i0 to i5."));
    command(
        "threads",
        "",
        "Lists the threads",
        unused -> selection.view().threads(selection.builtIn().control()));
    command("registers", "", "Shows the registers", unused -> selection.view().registers());
    command(
        "windows",
        "[N]",
        "Shows each register window, and whether it has been spilled",
        count -> selection.view().windows(frames(count)));
    command(
        "stack",
        "",
        "Shows each word that a collection would scan now, with its verdict",
        unused -> heap.stack());
    command(
        "inspect",
        "VALUE",
        "Describes an object",
        text -> heap.inspect(selection.names().word(text)));
    command(
        "why",
        "VALUE",
        "Gives an object's shortest path from a root",
        text -> heap.why(selection.names().word(text)));
    command(
        "heap",
        "",
        "Shows the heap's figures",
        unused ->
            StatisticsReport.render(
                selection.machine().cpu().steps, selection.builtIn().statistics(), style));
    command(
        "program",
        "",
        "Shows the instruction count and the digest",
        unused ->
            Table.count(selection.machine().cpu().steps, "instruction")
                + ", digest "
                + selection.machine().digest()
                + "\n");
  }

  private void command(String names, String operands, String help, UnaryOperator<String> action) {
    commands.add(new Command(List.of(names.split(" ", -1)), operands, help, false, action));
  }

  private void move(String names, String operands, String help, UnaryOperator<String> action) {
    commands.add(
        new Command(
            List.of(names.split(" ", -1)),
            operands,
            help,
            true,
            text -> arrived(action.apply(text))));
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
    Command command = commandOf(parts.group(1));
    if (command.operands().isEmpty()
        && !parts.group(2).isEmpty()
        && !command.name().equals("help")) {
      throw new UsageException(command.name() + " takes nothing after it");
    }
    try {
      return command.action().apply(parts.group(2));
    } catch (Fault damaged) {
      throw new UsageException(damaged.explanation());
    }
  }

  private Command commandOf(String word) {
    String name = word.replaceFirst("^info +", "");
    return Command.find(
        name,
        name.equals(word)
            ? commands
            : commands.stream()
                .filter(
                    command ->
                        List.of(
                                "breakpoints",
                                "args",
                                "threads",
                                "display",
                                "locals",
                                "registers",
                                "windows",
                                "stack",
                                "heap",
                                "program",
                                "frame")
                            .contains(command.name()))
                .toList());
  }

  /** Where the program is. */
  public String where() {
    return selection.arrived("");
  }

  /** Whether an empty line should do this one again. */
  boolean repeats(String line) {
    Matcher parts = LINE.matcher(line.strip());
    return parts.matches()
        && commands.stream()
            .anyMatch(command -> command.repeats() && command.names().contains(parts.group(1)));
  }

  /** Stops the command that is running. Any thread may call it. */
  public void interrupt() {
    interrupted = true;
  }

  public boolean isFinished() {
    return finished;
  }

  List<String> commandNames() {
    return commands.stream().map(Command::name).toList();
  }

  /** What an operand might name. */
  List<String> operandNames() {
    Stream<String> registers =
        IntStream.range(0, Register.COUNT)
            .filter(Register::isNamed)
            .mapToObj(register -> "$" + Register.name(register));
    return Stream.of(
            selection.names().names().stream(),
            selection.machine().image().imports().stream(),
            registers,
            Stream.of("collection"))
        .flatMap(names -> names)
        .toList();
  }

  private Table help() {
    Table table = new Table("lll");
    commands.forEach(
        command ->
            table.row(
                (command.name() + " " + command.operands()).strip(),
                String.join(", ", command.names().subList(1, command.names().size())),
                command.help()));
    return table;
  }

  private String arrived(String why) {
    return selection.arrived(why) + (timeline.current().ending() == null ? displays.show() : "");
  }

  private String until(String where) {
    if (where.isEmpty()) {
      return runCommands.step(Stepping.Kind.UNTIL, 1);
    }
    if (Breakpoint.parse(where, selection) instanceof Breakpoint.AtCode code) {
      return runCommands.until(code.addresses());
    }
    throw new UsageException(
        "until takes a place in the code; try 'tbreak collection' and 'continue'");
  }

  private static List<Integer> numbers(String text) {
    return text.isEmpty()
        ? List.of()
        : Stream.of(text.split("\\s+", -1)).map(Debugger::frames).toList();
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
