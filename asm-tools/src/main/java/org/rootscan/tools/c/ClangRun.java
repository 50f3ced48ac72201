package org.rootscan.tools.c;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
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

/** The runs of clang that one C file takes, in a temporary folder. */
final class ClangRun {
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
          "-Wno-atomic-alignment",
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

  /** How one run of clang ended. */
  private record Outcome(int status, String said) {}

  private final TempFolder temp;
  private final SourceFile source;
  private final BuildSettings settings;
  private final @Nullable Abi abi;
  private final String bundled;
  private final HeaderCopies copies;
  private final List<String> compiler;
  private final List<String> original;
  private final String input;
  private @Nullable Outcome preprocessed;

  /** Gets ready, given the folder that the bundled headers are in. */
  ClangRun(TempFolder temp, SourceFile source, Target target, BuildSettings settings, Path headers)
      throws IOException {
    this.temp = temp;
    this.source = source;
    this.settings = settings;
    abi = target.abi();
    bundled = headers + File.separator;
    copies = new HeaderCopies(temp, bundled);
    compiler = new ArrayList<>(List.of(settings.clang(), "-O" + settings.optimisation()));
    compiler.addAll(target.flags());
    compiler.addAll(FLAGS);
    compiler.add("-fdebug-prefix-map=" + bundled + "=");
    original = new ArrayList<>(compiler);
    compiler.addAll(settings.flags());
    input = input(original);
    target.macros().forEach(macro -> original.addAll(List.of("-D", macro)));
    settings.defines().forEach(define -> original.addAll(List.of("-D", define)));
    settings.includeFolders().forEach(folder -> original.addAll(List.of("-I", folder.toString())));
    original.addAll(settings.flags());
    original.addAll(List.of("-isystem", bundled, "-x", "c", input));
  }

  /**
   * The file for clang to read. That is a decoded copy if need be, so that C may be saved in any
   * way that assembly may.
   */
  private String input(List<String> flags) throws IOException {
    byte[] plain = SourceDecoder.encode(PlainC.of(source.text()));
    if (source.folder() != null) {
      Path file = InputFiles.path(source.name());
      if (!source.name().matches("(?s)[-@].*")
          && Files.isRegularFile(file)
          && Arrays.equals(Files.readAllBytes(file), plain)) {
        return source.name();
      }
      flags.addAll(
          List.of("-iquote", file.getParent() == null ? "." : file.getParent().toString()));
    }
    Path copy =
        temp.write(
            "source/only/input.c", SourceDecoder.encode("#line 1 " + quoted(source.name()) + "\n"));
    temp.fill(() -> Files.write(copy, plain, StandardOpenOption.APPEND));
    return temp.fill(() -> Files.writeString(copy, "\n", StandardOpenOption.APPEND)).toString();
  }

  /** The user's headers that the runs so far have read. */
  List<String> headers() {
    return copies.names();
  }

  /**
   * What the preprocessor makes of the source, with one char for each byte and no temporary name in
   * it; null if it fails.
   */
  @Nullable String preprocess() throws IOException {
    Path file = temp.resolve("input.i");
    if (preprocessed == null) {
      preprocessed = runWithCopies(List.of("-E", "-o", file.toString()));
    }
    if (preprocessed.status() != 0 || !Files.exists(file)) {
      return null;
    }
    if (Files.size(file) > SourceDecoder.LARGEST) {
      throw new SourceException(
          "error: the preprocessed source exceeds the limit of 64 MiB; split it\n");
    }
    return Files.readString(file, ISO_8859_1);
  }

  /** Text from clang, in which temporary files have the names that the user knows. */
  String renamed(String text) {
    return text.replace(bundled, "").replace(input, source.name());
  }

  /** The preprocessor's warnings; its errors are thrown. */
  String preprocessorWarnings() throws IOException {
    return warnings(requireNonNull(preprocessed));
  }

  /** Compiles to {@link #ir}, and returns the warnings. Errors are thrown. */
  String compile() throws IOException {
    List<String> toIr = List.of("-S", "-emit-llvm", "-o", temp.resolve("ir").toString());
    if (settings.keptWhole().isEmpty() || settings.optimisation() == 0) {
      return warnings(translate(toIr));
    }
    String warnings = warnings(translate(with(toIr, List.of("-Xclang", "-disable-llvm-passes"))));
    WholeFunctions whole = new WholeFunctions(settings.keptWhole());
    Path file =
        temp.write(
            "unoptimised.ll", whole.weakened(new String(ir(), ISO_8859_1)).getBytes(ISO_8859_1));
    warnings(run(with(with(compiler, List.of("-w", "-Qunused-arguments", file.toString())), toIr)));
    temp.write("ir", whole.restored(new String(ir(), ISO_8859_1)).getBytes(ISO_8859_1));
    return warnings;
  }

  byte[] ir() throws IOException {
    Path file = temp.resolve("ir");
    if (!Files.exists(file)) {
      throw new ToolMissing(
          settings.clang()
              + " wrote no LLVM IR; --clang must name a clang, such as Debian's: apt-get install"
              + " clang");
    }
    if (Files.size(file) > SourceDecoder.LARGEST) {
      throw new SourceException(
          Diagnostic.about(
              source.name(),
              "this compiles to more than the limit of 64 MiB of IR; split it, or fill large arrays"
                  + " when the program runs"));
    }
    return Files.readAllBytes(file);
  }

  private String warnings(Outcome outcome) throws IOException {
    String messages = renamed(abridged(PlainC.explain(outcome.said())));
    if (outcome.status() == 0) {
      return messages;
    }
    requireRoom(messages);
    throw new SourceException(
        messages.isBlank()
            ? Diagnostic.about(
                    source.name(), settings.clang() + " failed, with status " + outcome.status())
                .render()
            : messages);
  }

  /** Writes the file {@code ir}: from the source itself, or from what an ABI makes of it. */
  private Outcome translate(List<String> toIr) throws IOException {
    String text = abi == null ? null : preprocess();
    String realigned = abi == null || text == null ? null : abi.applyTo(text);
    if (realigned == null || realigned.equals(text)) {
      return runWithCopies(toIr);
    }
    Path file = temp.write("realigned/input.i", realigned.getBytes(ISO_8859_1));
    List<String> rewritten =
        List.of(
            "-Qunused-arguments",
            "-Wno-address-of-packed-member",
            "-Wno-gnu-line-marker",
            file.toString());
    Outcome compiled = run(with(with(compiler, rewritten), toIr));
    String before = requireNonNull(preprocessed).said();
    if (compiled.said().isEmpty() && before.isEmpty()) {
      return compiled;
    }
    // Messages should quote the source as it was written, unless the layout decides the outcome.
    Outcome plain = runWithCopies(List.of("-fsyntax-only"));
    if (plain.status() == 0 && compiled.status() != 0) {
      // With -Werror, what clang lets pass inside a macro is an error once that is expanded.
      compiled = run(with(with(compiler, with(List.of("-w"), rewritten)), toIr));
    }
    return plain.status() == compiled.status()
        ? plain
        : new Outcome(compiled.status(), before + compiled.said());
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

  private Outcome runWithCopies(List<String> action) throws IOException {
    Outcome outcome;
    do {
      outcome = run(with(with(original, action), copies.flags()));
    } while (copies.update(outcome.said()));
    return outcome;
  }

  private Outcome run(List<String> command) throws IOException {
    Path messages = temp.write("messages", new byte[0]);
    int status;
    try {
      status = temp.run(command, HOST_SETTINGS, messages);
    } catch (IOException e) {
      throw ToolMissing.clang(command.get(0));
    }
    return new Outcome(status, new String(Files.readAllBytes(messages), UTF_8));
  }

  private static String quoted(String name) {
    return "\"" + name.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n") + "\"";
  }
}
