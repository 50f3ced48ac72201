package org.rootscan.tools.c;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.files.TempFolder;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.UsageException;

/** Runs clang on one C file, against the bundled headers, and gives back its IR. */
final class Clang {

  private static final Pattern CANNOT_WRITE =
      Pattern.compile("(?m)^.*error.*: IO failure on output stream: (.*)");

  private static final List<String> FLAGS =
      List.of(
          "-S",
          "-emit-llvm",
          "-g",
          "-fdebug-compilation-dir=.",
          "-nostdinc",
          "-fsigned-char",
          "-fno-common",
          "-fno-pic",
          "-fno-stack-protector",
          "-fno-vectorize",
          "-fno-slp-vectorize",
          "-ffp-contract=off",
          "-fno-color-diagnostics",
          "-fno-crash-diagnostics",
          "-ferror-limit=50",
          "-D__ROOTSCAN__",
          // The triple lends only its data layout, so code must not take itself to be on that
          // processor.
          "-U__riscv",
          "-U__sparc",
          "-U__sparc__",
          "-U__m68k__",
          // Newer versions refuse what older extensions do. An unknown function is left to the
          // linker, which suggests names.
          "-Wno-unknown-warning-option",
          "-Wno-error=implicit-function-declaration",
          "-Wno-error=implicit-int",
          "-Wno-error=int-conversion",
          "-Wno-error=incompatible-function-pointer-types");

  private static final int CHAIN_END = 3;
  private static final Pattern LONG_CHAIN =
      Pattern.compile("(?m)^(?:In file included from .*\\n){8,}+");

  /** What clang wrote, and what it said. */
  record Output(SourceFile ir, String warnings) {}

  private Clang() {}

  /** The target whose word size, byte order and alignment are the machine's. */
  static String tripleFor(MachineSpec machine) {
    if (machine.wordSize() == Long.BYTES) {
      return machine.bigEndian() ? "sparcv9" : "riscv64";
    }
    return !machine.bigEndian()
        ? "riscv32"
        : machine.alignment() == MachineSpec.Alignment.EVEN ? "m68k" : "sparc";
  }

  static Output compile(SourceFile source, String triple, BuildSettings settings, Headers bundled) {
    try (TempFolder temp = new TempFolder()) {
      String headers = temp.fill(() -> bundled.writeTo(temp.resolve("include"))) + File.separator;
      // Clang reads a decoded copy, so a file may be saved in any way that an assembly file may.
      Path copy =
          temp.write(
              "source/only/input.c",
              SourceDecoder.encode(
                  "#line 1 " + quoted(source.name()) + "\n" + PlainC.of(source.text()) + "\n"));
      List<String> command =
          new ArrayList<>(
              List.of(settings.clang(), "--target=" + triple, "-O" + settings.optimisation()));
      command.addAll(FLAGS);
      if (source.folder() != null) {
        Path parent = InputFiles.path(source.name()).getParent();
        command.addAll(List.of("-iquote", parent == null ? "." : parent.toString()));
      }
      settings.defines().forEach(define -> command.addAll(List.of("-D", define)));
      settings.includeFolders().forEach(folder -> command.addAll(List.of("-I", folder.toString())));

      command.addAll(
          List.of(
              "-isystem",
              headers,
              "-fdebug-prefix-map=" + headers + "=",
              "-o",
              temp.resolve("ir").toString(),
              copy.toString()));
      HeaderCopies copies = new HeaderCopies(temp);
      int status;
      String said;
      do {
        status = run(temp, Stream.concat(command.stream(), copies.flags().stream()).toList());
        said = new String(Files.readAllBytes(temp.resolve("messages")), UTF_8);
      } while (copies.update(said));
      String messages =
          abridged(PlainC.explain(said))
              .replace(headers, "")
              .replace(copy.toString(), source.name());
      if (status != 0) {
        requireRoom(messages);
        throw new SourceException(
            messages.isBlank()
                ? Diagnostic.about(
                        source.name(), settings.clang() + " failed, with status " + status)
                    .render()
                : messages);
      }
      if (!Files.exists(temp.resolve("ir"))) {
        throw new ToolMissing(
            settings.clang()
                + " wrote no LLVM IR; --clang must name a clang, such as Debian's: apt-get install"
                + " clang");
      }
      if (Files.size(temp.resolve("ir")) > SourceDecoder.LARGEST) {
        throw new SourceException(
            Diagnostic.about(
                source.name(),
                "this compiles to more than the limit of 64 MiB of IR; split it, or fill large"
                    + " arrays when the program runs"));
      }
      return new Output(SourceDecoder.read(temp.resolve("ir"), source.name() + ".ll"), messages);
    } catch (IOException e) {
      throw new UsageException(
          "cannot write the temporary files that clang needs: " + InputFiles.reason(e));
    }
  }

  /** Keeps the two ends of each long chain of includes. */
  private static String abridged(String messages) {
    return LONG_CHAIN
        .matcher(messages)
        .replaceAll(
            chain -> {
              List<String> steps = chain.group().lines().toList();
              return Matcher.quoteReplacement(
                  String.join("\n", steps.subList(0, CHAIN_END))
                      + "\n... "
                      + (steps.size() - 2 * CHAIN_END)
                      + " more includes ...\n"
                      + String.join("\n", steps.subList(steps.size() - CHAIN_END, steps.size()))
                      + "\n");
            });
  }

  /** A full disk is no fault of the source, though clang reports it as it does an error there. */
  private static void requireRoom(String messages) throws IOException {
    Matcher failure = CANNOT_WRITE.matcher(messages);
    if (failure.find()) {
      throw new IOException(failure.group(1));
    }
  }

  private static int run(TempFolder temp, List<String> command) throws IOException {
    Path messages = temp.write("messages", new byte[0]);
    try {
      return temp.run(command, messages);
    } catch (IOException e) {
      throw new ToolMissing(
          "C needs clang, and '"
              + command.get(0)
              + "' cannot be run; install it (apt-get install clang), or name it with --clang");
    }
  }

  private static String quoted(String name) {
    return "\"" + name.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + "\"";
  }
}
