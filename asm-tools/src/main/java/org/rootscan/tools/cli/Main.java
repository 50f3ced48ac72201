package org.rootscan.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.ToolMissing;
import org.rootscan.tools.cc.StartScript;
import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.cli.io.Progress;
import org.rootscan.tools.cli.io.Terminal;
import org.rootscan.tools.cli.options.RunOptions;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.format.Table;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceException;
import org.rootscan.vm.config.Spelling;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.image.ImageException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/**
 * Reads the command line, runs one command, and turns whatever goes wrong into a message and an
 * exit code.
 */
public final class Main {
  static final String PROGRAM_HELP =
      "Files to link together (.s, .c, .ll, .o, .a), an image, an executable from cc, or"
          + " example:NAME. Words after -- reach its main.";

  /** In the order of the help. */
  public static final List<String> COMMANDS =
      List.of(
          "run",
          "compare",
          "check",
          "gem",
          "why",
          "debug",
          "test",
          "bench",
          "cc",
          "asm",
          "disasm",
          "list",
          "show",
          "completion");

  private Main() {}

  public static void main(String[] arguments) {
    // Picocli would otherwise load converters for dates and SQL, which takes longer than a short
    // run.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.exit(run(List.of(arguments), Terminal.ofProcess()));
  }

  /** Runs a command line, and returns its exit code. */
  public static int run(List<String> arguments, Terminal terminal) {
    try {
      int status = explainFailures(arguments, terminal);
      terminal.flush();
      return status;
    } catch (UncheckedIOException e) {
      IOException cause = requireNonNull(e.getCause());
      if (Terminal.isClosedPipe(cause)) {
        return ExitCode.CLOSED_PIPE;
      }
      System.err.println(
          "rootscan: error: cannot read the input or write the output: "
              + InputFiles.reason(cause));
      return ExitCode.USAGE;
    }
  }

  private static int explainFailures(List<String> arguments, Terminal terminal) {
    try (Progress progress = new Progress(terminal)) {
      arguments.forEach(InputFiles::requireIntact);
      if (arguments.size() > 1 && arguments.get(0).equals(StartScript.COMMAND)) {
        // Nothing says that rootscan is there: the program has the terminal to itself.
        progress.stop();
        return execute(
            new RunCommand(),
            DirectStart.wordsFor(arguments.get(1), System.getenv()),
            new Invocation(terminal, progress, arguments.subList(2, arguments.size())));
      }
      int dashes = arguments.contains("--") ? arguments.indexOf("--") : arguments.size();
      List<String> forProgram =
          arguments.subList(Math.min(dashes + 1, arguments.size()), arguments.size());
      return dispatch(arguments.subList(0, dashes), new Invocation(terminal, progress, forProgram));
    } catch (UsageException e) {
      return fail(terminal, e.getMessage(), ExitCode.USAGE);
    } catch (ImageException e) {
      return fail(terminal, e.getMessage(), ExitCode.BAD_PROGRAM);
    } catch (ToolMissing e) {
      return fail(terminal, e.getMessage(), ExitCode.TOOL_MISSING);
    } catch (SourceException e) {
      terminal.printError(String.valueOf(e.getMessage()));
      return ExitCode.BAD_PROGRAM;
    } catch (OutOfMemoryError e) {
      long mebibytes = Runtime.getRuntime().maxMemory() >> 20;
      String more = "-Xmx" + Math.max(4, 2 * ((mebibytes + 1023) >> 10)) + "g";
      return fail(
          terminal,
          "the JVM has run out of its "
              + mebibytes
              + " MiB; give it more, as with java "
              + more
              + " or ROOTSCAN_JAVA_OPTIONS="
              + more
              + ", or lower memory=",
          ExitCode.BAD_PROGRAM);
    } catch (UncheckedIOException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | LinkageError e) {
      String where = e.getStackTrace().length == 0 ? "" : " in " + e.getStackTrace()[0];
      return fail(
          terminal,
          "this is a bug in rootscan; please report it with the command and the program: "
              + e
              + where,
          ExitCode.INTERNAL);
    }
  }

  private static int fail(Terminal terminal, @Nullable String message, int status) {
    terminal.printError(
        "rootscan: "
            + terminal.errorStyle().bad("error")
            + ": "
            + Diagnostic.printable(String.valueOf(message))
            + "\n");
    return status;
  }

  private static int dispatch(List<String> words, Invocation invocation) {
    Terminal terminal = invocation.terminal();
    if (words.isEmpty()) {
      terminal.printError(overview());
      return ExitCode.USAGE;
    }
    switch (words.get(0)) {
      case "--help", "-h", "help" ->
          terminal.print(
              words.size() == 1
                  ? overview()
                  : parser(command(words.get(1))).getUsageMessage(CommandLine.Help.Ansi.OFF));
      case "--version", "-V" -> terminal.print("rootscan " + version() + "\n");
      default -> {
        return execute(command(words.get(0)), words.subList(1, words.size()), invocation);
      }
    }
    return ExitCode.OK;
  }

  private static int execute(Subcommand command, List<String> words, Invocation invocation) {
    if (command.takesAsTheyAre(words)) {
      return command.run(invocation);
    }
    CommandLine parser = parser(command);
    try {
      parser.parseArgs(words.toArray(new String[0]));
    } catch (CommandLine.ParameterException e) {
      throw new UsageException(explain(e) + " (see: " + parser.getCommandName() + " --help)");
    }
    if (command.help) {
      invocation.terminal().print(parser.getUsageMessage(CommandLine.Help.Ansi.OFF));
      return ExitCode.OK;
    }
    int status = command.run(invocation);
    for (Object mixin : parser.getMixins().values()) {
      if (mixin instanceof RunOptions options) {
        invocation.terminal().printError(options.grantHint());
      }
    }
    return status;
  }

  private static String explain(CommandLine.ParameterException e) {
    if (e instanceof CommandLine.UnmatchedArgumentException unmatched
        && unmatched.isUnknownOption()) {
      String option = unmatched.getUnmatched().get(0).split("=", 2)[0];
      return "unknown option '"
          + option
          + "'"
          + Spelling.suggest(option, e.getCommandLine().getCommandSpec().optionsMap().keySet());
    }
    return String.valueOf(e.getMessage());
  }

  /** Only the command that was named is ever built, since reading annotations is slow. */
  private static Subcommand command(String name) {
    return switch (name) {
      case "run" -> new RunCommand();
      case "compare" -> new CompareCommand();
      case "check" -> new CheckCommand();
      case "gem" -> new GemCommand();
      case "why" -> new WhyCommand();
      case "debug" -> new DebugCommand();
      case "test" -> new TestCommand();
      case "bench" -> new BenchCommand();
      case "cc" -> new CcCommand();
      case "asm" -> new AsmCommand();
      case "disasm" -> new DisasmCommand();
      case "list" -> new ListCommand();
      case "completion" -> new CompletionCommand(Main::command);
      case "show" -> new ShowCommand();
      default -> throw Spelling.unknown("command", name, COMMANDS);
    };
  }

  /** A command's options and parameters, from which the manual's table of them is made. */
  public static CommandLine.Model.CommandSpec specOf(String name) {
    return parser(command(name)).getCommandSpec();
  }

  private static CommandLine parser(Subcommand command) {
    CommandLine parser =
        new CommandLine(command).setExpandAtFiles(false).setInterpolateVariables(false);
    return parser.setCommandName("rootscan " + parser.getCommandName());
  }

  private static String overview() {
    Table commands = new Table("ll");
    for (String name : COMMANDS) {
      commands.row(name, command(name).getClass().getAnnotation(Command.class).description()[0]);
    }
    return "Usage: rootscan COMMAND [OPTIONS]\n\n"
        + "An emulated machine whose stack and registers are scanned by Ruby's conservative"
        + " collector.\n\n"
        + commands.render().indent(2)
        + "\n"
        + "'rootscan COMMAND --help' lists a command's options; 'rootscan --version' gives the"
        + " version.\n\n"
        + "Example:\n"
        + "  rootscan compare example:hidden-roots --gc ruby18 --gc ruby18,scan=naive\n";
  }

  static String version() {
    try (InputStream in = requireNonNull(Main.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
