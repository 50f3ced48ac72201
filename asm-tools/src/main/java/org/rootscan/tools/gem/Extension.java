package org.rootscan.tools.gem;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.rootscan.gc.bridge.BridgeLibrary;
import org.rootscan.gc.bridge.Conversation;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.c.BuildSettings;
import org.rootscan.tools.c.Compilation;
import org.rootscan.tools.c.Input;
import org.rootscan.tools.c.object.ObjectFile;
import org.rootscan.tools.cc.RubyApi;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.isa.Instruction;

/**
 * One of a gem's extensions, built for the machine.
 *
 * @param name what Ruby requires
 * @param unsupported what it calls that there is not
 */
public record Extension(
    String name, Assembler.Result build, ObjectFile file, List<String> unsupported) {
  /** The function reads a source, and gives it the name that reports are to have. */
  static Extension of(
      Extconf extconf,
      RubyApi ruby,
      GemSettings settings,
      Function<Path, SourceFile> reader,
      Consumer<String> progress) {
    List<Input> inputs =
        new ArrayList<>(
            extconf.sources().stream()
                .<Input>map(source -> new Input.Source(reader.apply(source)))
                .toList());
    String init = "Init_" + Path.of(extconf.target()).getFileName();
    inputs.add(
        new Input.Source(
            new SourceFile(
                "init.s",
                ".file 1 \"\"\n.func "
                    + Conversation.INIT
                    + "\n.loc 1 1\njmp "
                    + init
                    + "\n.endfunc\n",
                null)));
    BuildSettings given = settings.build().defining(ruby.macros());
    List<String> flags = Stream.concat(extconf.flags().stream(), Stream.of("-w")).toList();
    Compilation compilation =
        new Compilation(
            inputs,
            new BuildSettings(
                given.defines(),
                given.includeFolders(),
                given.optimisation(),
                given.clang(),
                flags),
            BridgeLibrary.exports(ruby.absent()),
            name -> true);
    List<String> unsupported = new ArrayList<>();
    compilation.reportTo(progress);
    compilation.standInWith(
        missing -> {
          if (missing.contains(init)) {
            throw new SourceException(
                Diagnostic.about(extconf.target(), "the extension has no function " + init));
          }
          unsupported.addAll(missing);
          return standIns(missing);
        });
    Compilation.Linked linked = compilation.link(settings.machine(), List.of(), false);
    return new Extension(
        extconf.target(),
        linked.result(),
        new ObjectFile(
            extconf.target(),
            ObjectFile.Kind.EXECUTABLE,
            settings.machine(),
            linked.modules(),
            linked.result().image()),
        unsupported.stream().sorted().toList());
  }

  private static SourceFile standIns(List<String> names) {
    StringBuilder text = new StringBuilder(".file 1 \"\"\n");
    for (String name : names) {
      text.append(
          ".rodata\n@.name: .asciz \"@\"\n.text\n.func @\n.loc 1 1\nenter\nmov o0, @.name\ncall rs_unsupported\n.endfunc\n"
              .replace("@", name));
    }
    return new SourceFile("unsupported.s", text.toString(), null);
  }

  /** A path from the working folder, if it is in that. */
  static String shown(Path file) {
    Path here = Path.of("").toAbsolutePath();
    return file.equals(here)
        ? "."
        : (file.startsWith(here) ? here.relativize(file) : file).toString();
  }

  /**
   * Each of its own functions, and those that were inlined, with whether the test finds that any of
   * its instructions has run.
   */
  Map<String, Boolean> functions(LongPredicate hasRun) {
    Image image = build.image();
    Map<String, Boolean> functions = new TreeMap<>();
    for (Routine routine : image.routines()) {
      String name = null;
      for (long at = routine.start(); at < routine.end(); at += Instruction.SIZE) {
        if (image.positionOf(at) != null) {
          boolean ran = hasRun.test(at);
          name = name != null ? name : image.sourceName(routine.name());
          functions.merge(name, ran, Boolean::logicalOr);
          image
              .noteOf(at)
              .inlined()
              .forEach(inlined -> functions.merge(inlined.function(), ran, Boolean::logicalOr));
        }
      }
    }
    return functions;
  }
}
