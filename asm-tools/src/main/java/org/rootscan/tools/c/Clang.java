package org.rootscan.tools.c;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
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
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.layout.Abi;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.files.TempFolder;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.UsageException;

/** Runs clang on one C file, against the bundled headers, and gives back its IR. */
final class Clang {

  private static final Pattern CANNOT_WRITE =
      Pattern.compile("(?m)^.*error.*: IO failure on output stream: (.*)");

  private static final List<String> FLAGS =
      List.of(
          "-g",
          "-fdebug-compilation-dir=.",
          "-nostdinc",
          "-fsigned-char",
          "-fno-common",
          "-Xclang",
          "-mlong-double-64",
          "-fno-pic",
          "-fno-stack-protector",
          "-fno-vectorize",
          "-fno-slp-vectorize",
          "-ffp-contract=off",
          "-fno-color-diagnostics",
          "-fno-crash-diagnostics",
          "-ferror-limit=50",
          // Newer versions refuse what older extensions do. An unknown function is left to the
          // linker, which suggests names.
          "-Wno-unknown-warning-option",
          "-Wno-error=implicit-function-declaration",
          "-Wno-error=implicit-int",
          "-Wno-error=int-conversion",
          "-Wno-error=incompatible-function-pointer-types");

  /** Variables that would have clang search the host's folders, or change its options. */
  private static final List<String> HOST_SETTINGS =
      List.of(
          "CPATH",
          "C_INCLUDE_PATH",
          "CPLUS_INCLUDE_PATH",
          "OBJC_INCLUDE_PATH",
          "OBJCPLUS_INCLUDE_PATH",
          "CCC_OVERRIDE_OPTIONS");

  private static final int CHAIN_END = 3;
  private static final Pattern LONG_CHAIN =
      Pattern.compile("(?m)^(?:In file included from .*\\n){8,}+");

  /** What clang wrote, and what it said. */
  record Output(SourceFile ir, String warnings) {}

  /** How one run of clang ended. */
  private record Outcome(int status, String said) {}

  private Clang() {}

  static Output compile(SourceFile source, Target target, BuildSettings settings, Headers bundled) {
    try (TempFolder temp = new TempFolder()) {
      String headers = temp.fill(() -> bundled.writeTo(temp.resolve("include"))) + File.separator;
      // Clang reads a decoded copy, so a file may be saved in any way that an assembly file may.
      Path copy =
          temp.write(
              "source/only/input.c",
              SourceDecoder.encode(
                  "#line 1 " + quoted(source.name()) + "\n" + PlainC.of(source.text()) + "\n"));
      List<String> compiler =
          new ArrayList<>(List.of(settings.clang(), "-O" + settings.optimisation()));
      compiler.addAll(target.flags());
      compiler.addAll(FLAGS);
      compiler.add("-fdebug-prefix-map=" + headers + "=");

      List<String> input = new ArrayList<>();
      if (source.folder() != null) {
        Path parent = InputFiles.path(source.name()).getParent();
        input.addAll(List.of("-iquote", parent == null ? "." : parent.toString()));
      }
      target.macros().forEach(macro -> input.addAll(List.of("-D", macro)));
      settings.defines().forEach(define -> input.addAll(List.of("-D", define)));
      settings.includeFolders().forEach(folder -> input.addAll(List.of("-I", folder.toString())));
      input.addAll(List.of("-isystem", headers, copy.toString()));

      Outcome outcome = translate(temp, compiler, input, target.abi());
      int status = outcome.status();
      String messages =
          abridged(PlainC.explain(outcome.said()))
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

  /** Writes the file {@code ir}: from the source itself, or from what an ABI makes of it. */
  private static Outcome translate(
      TempFolder temp, List<String> compiler, List<String> input, @Nullable Abi abi)
      throws IOException {
    HeaderCopies copies = new HeaderCopies(temp);
    List<String> original = with(compiler, input);
    List<String> toIr = List.of("-S", "-emit-llvm", "-o", temp.resolve("ir").toString());
    if (abi == null) {
      return run(temp, with(original, toIr), copies);
    }
    Path file = temp.resolve("input.i");
    Outcome preprocessed = run(temp, with(original, List.of("-E", "-o", file.toString())), copies);
    boolean usable = preprocessed.status() == 0 && Files.exists(file);
    if (usable && Files.size(file) > SourceDecoder.LARGEST) {
      return new Outcome(
          1, "error: the preprocessed source exceeds the limit of 64 MiB; split it\n");
    }
    String text = usable ? Files.readString(file, ISO_8859_1) : "";
    String realigned = abi.applyTo(text);
    if (realigned.equals(text)) {
      return run(temp, with(original, toIr), copies);
    }
    temp.write("input.i", realigned.getBytes(ISO_8859_1));
    List<String> rewritten =
        List.of("-Qunused-arguments", "-Wno-address-of-packed-member", file.toString());
    Outcome compiled = run(temp, with(with(compiler, rewritten), toIr));
    if (compiled.said().isEmpty() && preprocessed.said().isEmpty()) {
      return compiled;
    }
    // Messages should quote the source as it was written, unless the layout decides the outcome.
    Outcome plain = run(temp, with(original, List.of("-fsyntax-only")), copies);
    return plain.status() == compiled.status()
        ? plain
        : new Outcome(compiled.status(), preprocessed.said() + compiled.said());
  }

  private static List<String> with(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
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

  private static Outcome run(TempFolder temp, List<String> command, HeaderCopies copies)
      throws IOException {
    Outcome outcome;
    do {
      outcome = run(temp, with(command, copies.flags()));
    } while (copies.update(outcome.said()));
    return outcome;
  }

  private static Outcome run(TempFolder temp, List<String> command) throws IOException {
    Path messages = temp.write("messages", new byte[0]);
    int status;
    try {
      status = temp.run(command, HOST_SETTINGS, messages);
    } catch (IOException e) {
      throw new ToolMissing(
          "C needs clang, and '"
              + command.get(0)
              + "' cannot be run; install it (apt-get install clang), or name it with --clang");
    }
    return new Outcome(status, new String(Files.readAllBytes(messages), UTF_8));
  }

  private static String quoted(String name) {
    return "\"" + name.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + "\"";
  }
}
