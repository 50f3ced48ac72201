package org.rootscan.tools.assembler;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.assembler.preprocessor.Conditionals;
import org.rootscan.tools.assembler.preprocessor.Includes;
import org.rootscan.tools.assembler.preprocessor.Preprocessor;
import org.rootscan.tools.assembler.syntax.AssemblyError;
import org.rootscan.tools.assembler.syntax.Cursor;
import org.rootscan.tools.assembler.syntax.Line;
import org.rootscan.tools.assembler.unit.ExpressionParser;
import org.rootscan.tools.assembler.unit.Output;
import org.rootscan.tools.assembler.unit.SectionBuffer;
import org.rootscan.tools.assembler.unit.Unit;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.Spelling;
import org.rootscan.vm.isa.Opcode;

/** Reads one source file, statement by statement, into the shared {@link Output}. */
final class FileAssembler {
  private static final Map<String, Opcode> OPCODES = opcodes();

  private final Unit unit;
  private final ExpressionParser expressions;
  private final Preprocessor preprocessor;
  private final DataDirectives data;
  private final NameDirectives names;
  private final @Nullable Listing listing;
  private final List<SourceFile> files = new ArrayList<>();

  /** Null once it has been done. */
  private @Nullable Supplier<DryRun> dryRun;

  FileAssembler(
      Output output,
      Map<String, Long> predefined,
      List<Path> includeFolders,
      @Nullable Listing listing) {
    this.listing = listing;
    unit = new Unit(output);
    expressions = new ExpressionParser(unit, predefined);
    Conditionals conditionals =
        new Conditionals(
            expressions, name -> unit.scope().find(name) != null || predefined.containsKey(name));
    Includes includes = new Includes(includeFolders);
    preprocessor = new Preprocessor(output, expressions, conditionals, includes);
    dryRun = () -> new DryRun(output, predefined, includes);
    data = new DataDirectives(unit, expressions);
    names = new NameDirectives(unit, expressions);
  }

  private static Map<String, Opcode> opcodes() {
    Map<String, Opcode> opcodes = new LinkedHashMap<>();
    for (Opcode opcode : Opcode.values()) {
      opcodes.put(opcode.mnemonic(), opcode);
    }
    return Collections.unmodifiableMap(opcodes);
  }

  /** Every directive, for suggestions and for the manual. */
  static List<String> directives() {
    return Stream.of(
            NameDirectives.NAMES,
            MachineDirective.NAMES,
            DataDirectives.NAMES,
            Preprocessor.NAMES,
            Conditionals.NAMES)
        .flatMap(List::stream)
        .toList();
  }

  void read(SourceFile file) {
    files.add(file);
    preprocessor.open(file, null);
    MachineDirective.checkComment(file, unit.output());
    while (true) {
      if (dryRun != null && preprocessor.isLarge()) {
        dryRun.get().expand(files);
        dryRun = null;
      }
      try {
        Line line = preprocessor.next();
        if (line == null) {
          break;
        }
        SectionBuffer section = unit.section();
        int start = section.size();
        statement(new Cursor(line));
        if (listing != null) {
          listing.add(line, section, start);
        }
      } catch (AssemblyError error) {
        unit.output().diagnostics().error(error);
      }
    }
    names.closeStrayFunction();
    unit.output().sections().values().forEach(SectionBuffer::fixLabels);
  }

  private void statement(Cursor in) {
    int column = in.column();
    for (String label = in.label(); label != null; label = in.label()) {
      unit.label(label, in.line(), column);
      column = in.column();
    }
    if (in.atEnd()) {
      return;
    }
    String word = in.name("an instruction, a directive or a label");
    String name = word.toLowerCase(Locale.ROOT);
    Opcode opcode = OPCODES.get(name);
    if (!in.sees("==") && in.accept("=")) {
      names.constant(word, column, in);
    } else if (!preprocessor.run(name, in)) {
      if (opcode != null) {
        new InstructionParser(unit, expressions, in, opcode).emit(column);
      } else if (MachineDirective.NAMES.contains(name)) {
        MachineDirective.run(in, unit.output());
      } else if (!names.run(name, in) && !data.run(name, in)) {
        throw unknown(word, in, column);
      }
    }
    in.expectEnd();
  }

  private AssemblyError unknown(String word, Cursor in, int column) {
    if (word.startsWith(".")) {
      return in.line()
          .error(column, "unknown directive '" + word + "'" + Spelling.suggest(word, directives()));
    }
    List<String> known = new ArrayList<>(OPCODES.keySet());
    known.remove(Opcode.SYS.mnemonic());
    known.addAll(preprocessor.macroNames());
    known.addAll(directives());
    String hint = Spelling.suggest(word, known);
    if (hint.isEmpty()) {
      hint =
          in.atEnd() || in.peek() == '.'
              ? "; if it is a label, put a colon after it"
              : "; 'rootscan list instructions' shows them all";
    }
    return in.line().error(column, "unknown instruction '" + word + "'" + hint);
  }
}
