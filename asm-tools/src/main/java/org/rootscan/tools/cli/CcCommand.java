package org.rootscan.tools.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.cc.Driver;
import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.cli.io.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * {@code rootscan cc}. Its words are gcc's, which picocli cannot read: the options here are for the
 * help.
 */
@Command(
    name = "cc",
    description = {
      "Compile and link C in place of gcc, under make, autoconf, CMake or mkmf.",
      "",
      "It takes gcc's flags: -c, -o, -E, -S, -I, -D, -U, -include, -std=, -O, -MD, -L, -l, -shared,"
          + " @file and more. One that would change the program's meaning is honoured or refused,"
          + " and the rest are ignored. What it links can be executed, with the options of run in"
          + " ROOTSCAN_OPTIONS, and is a PROGRAM for every other command."
    },
    footer = {
      "  rootscan cc -O2 main.c util.c -o app",
      "  ROOTSCAN_MACHINE=sparc make CC=\"rootscan cc\""
    })
final class CcCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      description = "Sources (.c, .ll, .s), object files and archives.")
  List<String> words = new ArrayList<>();

  @Option(
      names = "--machine",
      paramLabel = "NAME[,KEY=VALUE...]",
      description = "Default: ROOTSCAN_MACHINE, or that of the object files, or x86-64.")
  @Nullable String machine;

  @Option(
      names = "--clang",
      paramLabel = "PATH",
      description = "The clang that compiles C. Default: ROOTSCAN_CLANG, or clang on PATH.")
  @Nullable String clang;

  @Override
  boolean takesAsTheyAre(List<String> given) {
    words = given;
    return !given.contains("--help") && !given.contains("-h");
  }

  @Override
  int run(Invocation invocation) {
    Terminal terminal = invocation.terminal();
    invocation.progress().doing("compiling");
    Driver.Streams streams =
        new Driver.Streams(
            terminal.in(),
            terminal.output(),
            terminal::printError,
            done -> invocation.progress().doing("compiling: " + done));
    new Driver(words, System.getenv(), streams).run(Main.version());
    return ExitCode.OK;
  }
}
