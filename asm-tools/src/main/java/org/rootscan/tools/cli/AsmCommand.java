package org.rootscan.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.cli.options.BuildOptions;
import org.rootscan.tools.files.OutputFile;
import org.rootscan.tools.files.OutputKind;
import org.rootscan.tools.format.Json;
import org.rootscan.tools.report.ImageJson;
import org.rootscan.tools.run.Program;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.image.ImageFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code rootscan asm}. */
@Command(
    name = "asm",
    description = "Assemble and link a program into an image for one machine.",
    footer = "  rootscan asm example:hello -m sparc -o hello.img --listing")
final class AsmCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "PROGRAM",
      description = "Source files, or example:NAME.")
  List<String> files = new ArrayList<>();

  @Option(names = "-o", paramLabel = "FILE", description = "Write the image here.")
  @Nullable String output;

  @Option(names = "--listing", description = "Print each line beside its address and bytes.")
  boolean listing;

  @Option(
      names = {"-m", "--machine"},
      paramLabel = "NAME[,KEY=VALUE...]",
      description = "The machine. Default: x86-64.")
  String machine = Machines.DEFAULT;

  @Option(
      names = "-S",
      description = "Give the assembly that C or IR becomes, instead of an image.")
  boolean assembly;

  @Mixin BuildOptions building = new BuildOptions();

  @Option(names = "--json", description = "Describe the image in JSON.")
  boolean json;

  @Override
  int run(Invocation invocation) {
    if (output == null && !listing && !json && !assembly) {
      throw new UsageException("asm needs -o FILE to write an image, or --listing, or -S");
    }
    Program program = building.load(files);
    if (program.fixedMachine() != null) {
      throw new UsageException(
          program.name() + " is already an image; disasm turns it back into source");
    }
    if (assembly) {
      String text = OutputKind.sealed(program.assembly(Machines.parse(machine)));
      if (output != null) {
        new OutputFile(output, OutputKind.ASSEMBLY, files).write(text.getBytes(UTF_8));
      }
      invocation
          .terminal()
          .print(
              json
                  ? new Json().put("assembly", text).put("file", output).render()
                  : output == null ? text : "");
      return ExitCode.OK;
    }
    Assembler.Result build = program.build(Machines.parse(machine), listing);
    invocation.terminal().printError(build.warnings());
    if (output != null) {
      new OutputFile(output, OutputKind.IMAGE, build.sources().keySet())
          .write(ImageFormat.write(build.image()));
    }
    invocation
        .terminal()
        .print(
            json
                ? ImageJson.of(build.image())
                    .put("file", output)
                    .put("listing", listing ? build.listing() : null)
                    .render()
                : build.listing());
    return ExitCode.OK;
  }
}
