package org.rootscan.tools.cli;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.libc.Console;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.cli.io.Terminal;
import org.rootscan.tools.cli.options.BuildOptions;
import org.rootscan.tools.cli.options.RunOptions;
import org.rootscan.tools.debugger.Debugger;
import org.rootscan.tools.debugger.Prompt;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.format.Json;
import org.rootscan.tools.format.Style;
import org.rootscan.tools.format.Table;
import org.rootscan.tools.gem.GemRun;
import org.rootscan.tools.gem.Guest;
import org.rootscan.tools.gem.RecordingFormat;
import org.rootscan.tools.gem.Replay;
import org.rootscan.tools.replay.Timeline;
import org.rootscan.tools.run.Capture;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.tools.run.Program;
import org.rootscan.tools.run.Setup;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.ScriptLines;
import org.rootscan.vm.config.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rootscan debug}. */
@Command(
    name = "debug",
    description = "Step through a program, forwards and backwards, with gdb's commands.",
    footer = "  rootscan debug example:stale-slot -m sparc")
final class DebugCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "PROGRAM", description = Main.PROGRAM_HELP)
  List<String> files = new ArrayList<>();

  @Option(
      names = {"-ex", "--execute"},
      paramLabel = "COMMAND",
      description = "Do this before reading commands from stdin.")
  List<String> first = new ArrayList<>();

  @Option(
      names = "--input",
      paramLabel = "FILE",
      description = "The program's input. Default: none, since commands come from stdin.")
  @Nullable String input;

  @Option(
      names = "--load",
      paramLabel = "N",
      description = "In a recording of gem: which load of an extension. Default: the first.")
  @Nullable Integer load;

  @Mixin RunOptions options = new RunOptions();
  @Mixin BuildOptions building = new BuildOptions();

  private final List<Json> exchanges = new ArrayList<>();
  private final Capture output = new Capture();

  @Override
  int run(Invocation invocation) {
    Terminal terminal = invocation.terminal();
    try (Debugger debugger =
        RecordingFormat.isRecording(files.get(0)) ? ofRecording(terminal) : ofProgram(invocation)) {
      terminal.print(options.json() ? "" : debugger.where());
      Iterator<String> given = first.iterator();
      converse(debugger, () -> given.hasNext() ? given.next() : null, terminal, true);
      if (terminal.isInteractive() && !options.json() && !debugger.isFinished()) {
        try (Prompt prompt = new Prompt(debugger)) {
          converse(debugger, prompt::read, terminal, false);
        }
      } else if (!debugger.isFinished()) {
        terminal.flush();
        converse(debugger, new ScriptLines(terminal.in())::next, terminal, true);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    terminal.print(
        options.json()
            ? new Json().put("commands", exchanges).put("output", output.text()).render()
            : "");
    return ExitCode.OK;
  }

  private Debugger ofProgram(Invocation invocation) {
    Terminal terminal = invocation.terminal();
    if (load != null) {
      throw new UsageException(
          "--load is for a recording of gem, and " + files.get(0) + " is none");
    }
    Program program = building.load(files, options);
    Setup setup = options.single(program, Long.MAX_VALUE, invocation);
    Assembler.Result build = invocation.build(program, List.of(setup.machine())).get(0);
    byte[] bytes =
        input == null
            ? new byte[0]
            : InputFiles.read(InputFiles.path(input), input, Integer.MAX_VALUE - 16);
    invocation.progress().doing("");
    Console console =
        options.json() ? new Console(terminal.in(), output, output) : terminal.console();
    return new Debugger(
        setup, build, () -> new ByteArrayInputStream(bytes), console, style(terminal));
  }

  private Debugger ofRecording(Terminal terminal) {
    GemRun run = RecordingFormat.readOnly(files);
    int index = load == null ? 0 : load - 1;
    if (index < 0 || index >= run.guests().size()) {
      throw new UsageException(
          "the recording has "
              + Table.count(run.guests().size(), "load")
              + " of an extension, and no number "
              + (index + 1));
    }
    Guest guest = run.guests().get(index);
    return new Debugger(
        new Timeline(
            unused -> Replay.load(run, guest),
            EngineChoice.INTERPRETER,
            InputStream::nullInputStream,
            Console.silent()),
        run.extensions().get(guest.extension()).build(),
        style(terminal));
  }

  private Style style(Terminal terminal) {
    return options.json() ? Style.PLAIN : terminal.style();
  }

  /** A script's commands are shown, so that its output reads as a process does. */
  private void converse(
      Debugger debugger, Supplier<@Nullable String> lines, Terminal terminal, boolean echo) {
    while (!debugger.isFinished()) {
      terminal.flush();
      String line = lines.get();
      if (line == null) {
        return;
      }
      terminal.print(
          echo && !options.json() && !line.isBlank()
              ? "(rootscan) " + Diagnostic.printable(line) + "\n"
              : "");
      Json exchange = new Json().put("command", line);
      try {
        String result = debugger.execute(line);
        exchange.put("result", result);
        terminal.print(options.json() ? "" : result);
      } catch (UsageException e) {
        exchange.put("error", e.getMessage());
        terminal.printError(
            options.json()
                ? ""
                : terminal.errorStyle().bad("error")
                    + ": "
                    + Diagnostic.printable(String.valueOf(e.getMessage()))
                    + "\n");
      }
      if (options.json()) {
        exchanges.add(exchange);
      }
    }
  }
}
