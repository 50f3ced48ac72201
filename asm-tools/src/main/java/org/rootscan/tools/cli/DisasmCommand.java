package org.rootscan.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.BuildSettings;
import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.disassembler.Disassembler;
import org.rootscan.tools.files.OutputFile;
import org.rootscan.tools.files.OutputKind;
import org.rootscan.tools.report.ImageJson;
import org.rootscan.tools.run.Program;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceException;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.image.Image;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rootscan disasm}. */
@Command(
    name = "disasm",
    description = "Print an image as source that assembles to the same bytes.",
    footer = "  rootscan disasm hello.img")
final class DisasmCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "An image, as asm writes.")
  String file = "";

  @Option(names = "-o", paramLabel = "FILE", description = "Write the source here instead.")
  @Nullable String output;

  @Option(names = "--json", description = "Describe the image in JSON, source included.")
  boolean json;

  @Override
  int run(Invocation invocation) {
    Program program = Program.load(List.of(file), BuildSettings.DEFAULT);
    MachineSpec machine = program.fixedMachine();
    if (machine == null) {
      throw new SourceException(
          Diagnostic.about(file, "this is not a rootscan image; for source, use asm --listing"));
    }
    Image image = program.build(machine).image();
    String source = OutputKind.sealed(Disassembler.disassemble(image));
    if (output != null) {
      new OutputFile(output, OutputKind.ASSEMBLY, List.of(file)).write(source.getBytes(UTF_8));
    }
    invocation
        .terminal()
        .print(
            json
                ? ImageJson.of(image).put("source", source).render()
                : output == null ? source : "");
    return ExitCode.OK;
  }
}
