package org.rootscan.tools.cc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.bridge.BridgeLibrary;
import org.rootscan.gc.host.ExportTable;
import org.rootscan.gc.run.Exports;
import org.rootscan.tools.c.BuildSettings;
import org.rootscan.tools.c.Clang;
import org.rootscan.tools.c.Compilation;
import org.rootscan.tools.c.Headers;
import org.rootscan.tools.c.Input;
import org.rootscan.tools.c.Parallel;
import org.rootscan.tools.c.object.ObjectFile;
import org.rootscan.tools.c.object.ObjectFormat;
import org.rootscan.tools.cache.Cache;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.files.OutputFile;
import org.rootscan.tools.files.OutputKind;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.SourceException;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.config.UsageException;

/** Carries out one command line of {@code cc}. */
public final class Driver {
  static final String STDIN = "<stdin>";

  private static final Pattern OTHER_LANGUAGE =
      Pattern.compile(".*\\.(cc|cp|cxx|cpp|c\\+\\+|C|CPP|ii|m|mm|S|sx|f|f90|F)");
  private static final Pattern SOURCE = Pattern.compile(".*\\.(c|i|h|s|ll)");

  /** Where the driver's text goes, and where a source called {@code -} comes from. */
  public record Streams(
      InputStream in, OutputStream out, Consumer<String> messages, Consumer<String> progress) {}

  private final Request request;
  private final @Nullable RubyApi ruby;
  private final Streams streams;
  private final Map<String, String> environment;

  public Driver(List<String> words, Map<String, String> environment, Streams streams) {
    request = new Request(ResponseFiles.expand(words));
    this.environment = environment;
    ruby = RubyApi.parse(environment.getOrDefault(RubyApi.VARIABLE, ""));
    this.streams = streams;
  }

  public void run(String version) {
    for (String query : request.queries) {
      String answer = Queries.answer(query, version, machine(List.of()));
      if (query.equals("-v")) {
        streams.messages().accept(answer);
      } else {
        write("-", answer.getBytes(UTF_8), List.of());
        return;
      }
    }
    if (request.items.isEmpty() && !request.queries.isEmpty()) {
      return;
    }
    if (request.goal.compareTo(Request.Goal.OBJECTS) <= 0) {
      eachSource();
    } else {
      link();
    }
  }

  private void eachSource() {
    List<Request.Item> sources = request.items.stream().filter(this::isSource).toList();
    if (sources.isEmpty()) {
      throw new UsageException("cc was given no source file (see: rootscan cc --help)");
    }
    if (sources.size() > 1 && request.output != null) {
      throw new UsageException("-o names one file, and -c, -S and -E make one for each source");
    }
    MachineSpec machine = machine(List.of());
    if (request.goal == Request.Goal.PREPROCESS) {
      sources.forEach(source -> preprocess(read(source), machine));
    } else {
      Parallel.map(sources, source -> translate(read(source), machine), streams.progress())
          .forEach(streams.messages());
    }
  }

  private void preprocess(Input.Source source, MachineSpec machine) {
    BuildSettings settings = settings(request.preprocessorFlags);
    try (Clang clang = new Clang(() -> new Headers(exports()), Cache.NONE)) {
      Clang.Preprocessed result = clang.preprocess(source.file(), machine, settings);
      streams.messages().accept(result.warnings());
      String output = Objects.requireNonNullElse(request.output, "-");
      List<String> inputs = List.of(source.name());
      if (request.rule.replacesOutput) {
        String rule =
            request.rule.text(named(source.name(), ".o"), source.name(), result.headers());
        write(Objects.requireNonNullElse(request.rule.file, output), rule.getBytes(UTF_8), inputs);
      } else {
        write(output, result.text().getBytes(ISO_8859_1), inputs);
        writeRule(named(source.name(), ".o"), source.name(), result.headers());
      }
    }
  }

  /** Makes one source's output, and returns its warnings. */
  private String translate(Input.Source source, MachineSpec machine) {
    Compilation compilation = compilation(List.of(source));
    Compilation.Unlinked compiled = compilation.compile(machine);
    boolean asText = request.goal == Request.Goal.ASSEMBLY;
    String output =
        Objects.requireNonNullElse(request.output, named(source.name(), asText ? ".s" : ".o"));
    if (request.goal != Request.Goal.CHECK_SYNTAX) {
      write(
          output,
          asText
              ? OutputKind.sealed(compilation.assembly(machine, false)).getBytes(UTF_8)
              : ObjectFormat.write(
                  new ObjectFile(
                      output, ObjectFile.Kind.OBJECT, machine, compiled.modules(), null)),
          List.of(source.name()));
    }
    writeRule(output, source.name(), compiled.headers());
    return compiled.warnings();
  }

  private void link() {
    List<Input> inputs = new ArrayList<>();
    for (Request.Item item : request.items) {
      String name =
          item.isLibrary()
              ? Libraries.find(item.name(), request.libraryFolders, request.archivesOnly)
              : item.name();
      if (name != null) {
        inputs.add(isSource(item) ? read(item) : compiled(name, item.whole()));
      }
    }
    if (inputs.isEmpty()) {
      throw new UsageException("cc was given no input file (see: rootscan cc --help)");
    }
    Compilation compilation = compilation(inputs);
    compilation.reportTo(streams.progress());
    MachineSpec machine = machine(compilation.objectFiles());
    String output = Objects.requireNonNullElse(request.output, "a.out");
    List<String> names = inputs.stream().map(Input::name).toList();
    List<String> headers;
    if (request.goal == Request.Goal.EXECUTABLE) {
      Compilation.Linked linked = compilation.link(machine, request.neededNames, false);
      streams.messages().accept(linked.result().warnings());
      ObjectFile file =
          new ObjectFile(
              output,
              ObjectFile.Kind.EXECUTABLE,
              machine,
              linked.modules(),
              linked.result().image());
      new OutputFile(output, OutputKind.BUILT, names)
          .writeExecutable(ObjectFormat.write(file, StartScript.text()));
      headers = linked.headers();
    } else {
      Compilation.Unlinked joined = compilation.compile(machine);
      streams.messages().accept(joined.warnings());
      ObjectFile.Kind kind =
          request.goal == Request.Goal.SHARED ? ObjectFile.Kind.SHARED : ObjectFile.Kind.OBJECT;
      write(
          output,
          ObjectFormat.write(new ObjectFile(output, kind, machine, joined.modules(), null)),
          names);
      headers = joined.headers();
    }
    List<String> sources =
        inputs.stream().filter(Input.Source.class::isInstance).map(Input::name).toList();
    if (!sources.isEmpty()) {
      writeRule(
          output,
          sources.get(0),
          Stream.concat(sources.stream().skip(1), headers.stream()).toList());
    }
  }

  private boolean isSource(Request.Item item) {
    if (item.isLibrary()) {
      return false;
    }
    if (item.language().isEmpty()
        ? OTHER_LANGUAGE.matcher(item.name()).matches()
        : languageOf(item) == null) {
      throw new UsageException(
          "cc compiles C, LLVM IR and rootscan's assembly, and "
              + item.name()
              + " is none of them");
    }
    return !item.language().isEmpty()
        || SOURCE.matcher(item.name()).matches()
        || item.name().equals("-")
        || request.goal == Request.Goal.PREPROCESS;
  }

  private static Input.@Nullable Language languageOf(Request.Item item) {
    return switch (item.language()) {
      case "" ->
          item.name().endsWith(".s")
              ? Input.Language.ASSEMBLY
              : item.name().endsWith(".ll") ? Input.Language.IR : Input.Language.C;
      case "c", "c-header", "cpp-output" -> Input.Language.C;
      case "assembler" -> Input.Language.ASSEMBLY;
      case "ir" -> Input.Language.IR;
      default -> null;
    };
  }

  private Input.Source read(Request.Item item) {
    Input.Language language = requireNonNull(languageOf(item));
    if (!item.name().equals("-")) {
      return new Input.Source(
          SourceDecoder.read(InputFiles.path(item.name()), item.name()), language);
    }
    try {
      return new Input.Source(
          SourceDecoder.decode(
              STDIN,
              streams.in().readNBytes(SourceDecoder.LARGEST + 1),
              Path.of("").toAbsolutePath()),
          language);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Input compiled(String name, boolean whole) {
    if (!(Input.read(name) instanceof Input.Compiled found) || found.image() != null) {
      throw new SourceException(
          Diagnostic.about(
              name,
              "this is no object file, archive or shared library, and its name is not that of"
                  + " source"));
    }
    return whole ? new Input.Compiled(name, found.files(), false) : found;
  }

  /** The one that was named, or else the one that the objects were compiled for. */
  private MachineSpec machine(List<ObjectFile> objects) {
    String named = setting(request.machine, "ROOTSCAN_MACHINE", "");
    MachineSpec machine =
        !named.isEmpty()
            ? Machines.parse(named)
            : objects.isEmpty() ? Machines.parse(Machines.DEFAULT) : objects.get(0).machine();
    request.ignored.forEach(flag -> FlagRules.requireFits(flag, machine));
    return machine;
  }

  private String setting(@Nullable String given, String variable, String otherwise) {
    String inherited = environment.getOrDefault(variable, "");
    return given != null ? given : inherited.isEmpty() ? otherwise : inherited;
  }

  private ExportTable exports() {
    return ruby == null ? Exports.libcAndRuby() : BridgeLibrary.exportsForProbes(ruby.absent());
  }

  private Compilation compilation(List<Input> inputs) {
    return new Compilation(inputs, settings(List.of()), exports(), name -> true);
  }

  private BuildSettings settings(List<String> more) {
    // With this, debug information names each source in full, and reports find it from any folder.
    List<String> flags =
        new ArrayList<>(List.of("-fdebug-compilation-dir=" + Path.of("").toAbsolutePath()));
    flags.addAll(request.clangFlags);
    flags.addAll(more);
    return new BuildSettings(
        ruby == null ? List.of() : ruby.macros(),
        List.of(),
        request.optimisation,
        setting(request.clang, "ROOTSCAN_CLANG", BuildSettings.DEFAULT.clang()),
        flags);
  }

  private void writeRule(String output, String source, List<String> headers) {
    if (request.rule.wanted) {
      String file =
          Objects.requireNonNullElse(
              request.rule.file, output.replaceFirst("\\.[^./]*$", "") + ".d");
      write(file, request.rule.text(output, source, headers).getBytes(UTF_8), List.of(source));
    }
  }

  /** What gcc calls the output of a source: its last name with another ending, in this folder. */
  private static String named(String source, String extension) {
    return (source.equals(STDIN) ? "-" : new File(source).getName().replaceFirst("\\.[^.]*$", ""))
        + extension;
  }

  private void write(String name, byte[] contents, List<String> inputs) {
    if (!name.equals("-")) {
      new OutputFile(name, OutputKind.BUILT, inputs).write(contents);
      return;
    }
    try {
      streams.out().write(contents);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
