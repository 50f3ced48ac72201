package org.rootscan.tools.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.libc.Console;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.cli.io.Terminal;
import org.rootscan.tools.cli.options.BuildOptions;
import org.rootscan.tools.cli.options.CiOptions;
import org.rootscan.tools.cli.options.HtmlOption;
import org.rootscan.tools.files.OutputFile;
import org.rootscan.tools.files.OutputKind;
import org.rootscan.tools.gem.Extension;
import org.rootscan.tools.gem.GemRun;
import org.rootscan.tools.gem.GemSettings;
import org.rootscan.tools.gem.RecordingFormat;
import org.rootscan.tools.run.Capture;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.config.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rootscan gem}. */
@Command(
    name = "gem",
    description = {
      "Check a gem's C extension, by running its own tests.",
      "",
      "The C runs in the machine, and all else in your Ruby. A command after -- runs in DIR in"
          + " place of the tests."
    },
    footer = "  rootscan gem example:tally%n  rootscan gem -- bundle exec rspec")
final class GemCommand extends Subcommand {

  @Parameters(
      arity = "0..1",
      paramLabel = "DIR",
      description = "The gem's folder, or example:NAME. Default: this one.")
  String gem = ".";

  @Option(
      names = "--ext",
      paramLabel = "EXTCONF",
      description = "An extconf.rb to build; may be repeated. Default: all.")
  List<String> extconfs = new ArrayList<>();

  @Option(
      names = "--ruby",
      paramLabel = "PATH",
      description = "The Ruby to use. Default: ruby, on PATH.")
  String ruby = "ruby";

  @Option(
      names = "--no-compaction",
      description = "Move no object, for a gem that does not support compaction.")
  boolean noCompaction;

  @Option(
      names = "--record",
      paramLabel = "FILE",
      description = "Keep the run, for debug and for check.")
  @Nullable String record;

  @Option(
      names = {"-m", "--machine"},
      paramLabel = "NAME[,KEY=VALUE...]",
      description = "A little-endian machine with 8-byte words. Default: x86-64.")
  String machine = Machines.DEFAULT;

  @Option(names = "--json", description = "Print one JSON document and nothing else.")
  boolean json;

  @Mixin BuildOptions building = new BuildOptions();
  @Mixin HtmlOption html = new HtmlOption();
  @Mixin CiOptions ci = new CiOptions();

  @Override
  int run(Invocation invocation) {
    Terminal terminal = invocation.terminal();
    MachineSpec spec = Machines.parse(machine);
    if (spec.wordSize() != Long.BYTES || spec.bigEndian()) {
      throw new UsageException(
          "gem needs a little-endian machine with 8-byte words, as Ruby has: x86-64 or ia64, and"
              + " not "
              + spec.name());
    }
    OutputFile recording =
        record == null ? null : new OutputFile(record, OutputKind.RECORDING, List.of());
    Capture out = new Capture();
    Capture err = new Capture();
    Console console =
        json
            ? new Console(terminal.in(), out, err)
            : terminal.screens().isEmpty() ? terminal.console() : null;
    GemRun run =
        GemRun.of(
            new GemSettings(
                gem,
                extconfs,
                invocation.programArguments(),
                ruby,
                building.settings(),
                spec,
                !noCompaction,
                recording != null || html.isWanted()),
            new GemRun.Surroundings(
                console,
                invocation.progress()::doing,
                extensions -> prepare(extensions, recording, invocation, console == null)));
    if (recording != null) {
      recording.write(RecordingFormat.write(run));
    }
    return new GemResults(run, gem, spell(invocation), record)
        .report(invocation, ci, html, json ? List.of(out.text(), err.text()) : null);
  }

  private void prepare(
      List<Extension> extensions,
      @Nullable OutputFile recording,
      Invocation invocation,
      boolean sharesScreen) {
    List<Assembler.Result> builds = extensions.stream().map(Extension::build).toList();
    html.prepare(List.of(), builds);
    ci.prepare(List.of(), builds, html);
    if (recording != null) {
      html.requireApartFrom(recording);
    }
    if (sharesScreen) {
      invocation.progress().stop();
    }
    for (Extension extension : extensions) {
      if (!json && !extension.unsupported().isEmpty()) {
        invocation
            .terminal()
            .printError(
                "note: "
                    + extension.name()
                    + " uses what rootscan does not support, and a call of it is an error: "
                    + String.join(", ", extension.unsupported())
                    + "\n");
      }
    }
    invocation.terminal().flush();
  }

  private String spell(Invocation invocation) {
    List<String> words = new ArrayList<>();
    extconfs.forEach(each -> words.addAll(List.of("--ext", each)));
    words.addAll(ruby.equals("ruby") ? List.of() : List.of("--ruby", ruby));
    words.addAll(machine.equals(Machines.DEFAULT) ? List.of() : List.of("-m", machine));
    words.addAll(noCompaction ? List.of("--no-compaction") : List.of());
    return "rootscan gem "
        + building.spell(List.of(gem))
        + (words.isEmpty() ? "" : " " + Invocation.quoted(words))
        + invocation.spellArguments();
  }
}
