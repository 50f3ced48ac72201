package org.rootscan.tools.assembler.link;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.host.ExportTable;
import org.rootscan.tools.assembler.syntax.AssemblyError;
import org.rootscan.tools.assembler.unit.Definition;
import org.rootscan.tools.assembler.unit.Evaluator;
import org.rootscan.tools.assembler.unit.Expr;
import org.rootscan.tools.assembler.unit.Fixup;
import org.rootscan.tools.assembler.unit.Output;
import org.rootscan.tools.assembler.unit.Scope;
import org.rootscan.tools.assembler.unit.SectionBuffer;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.vm.config.Spelling;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.Section;
import org.rootscan.vm.image.SectionKind;

/**
 * Gives sections their addresses and names their values.
 *
 * <p>A name is looked for in its own file, then among other files' exports, then among the
 * predefined constants, then in the runtime, and last among the ends of the sections.
 */
public final class Linker {
  /** What the message about a name that nothing defines says. */
  public static final String UNDEFINED = "' is not defined, here or in the runtime";

  private static final String ENTRY = "main";

  private final Output output;
  private final Map<String, Long> predefined;
  private final ExportTable runtime;
  private final Map<String, Definition> exports = new HashMap<>();
  private final List<String> imports = new ArrayList<>();
  private final Evaluator evaluator = new Evaluator(this::resolve);
  private List<Map<String, String>> renamed = List.of();

  public Linker(Output output, Map<String, Long> predefined, ExportTable runtime) {
    this.runtime = runtime;
    this.output = output;
    this.predefined = predefined;
  }

  /** Returns an image, which is sound only if no error has been recorded. */
  public Image link(String programName) {
    InitialiserTables.add(output);
    gatherExports();
    gatherImports();
    long address = Image.textAddress(output.machine());
    for (SectionBuffer section : output.sections().values()) {
      section.placeAt(address);
      address = Image.nextSection(address + section.finalSize());
    }
    for (Fixup fixup : output.fixups()) {
      try {
        fixup.apply(evaluator.number(fixup.value()).orElseThrow(), output.machine());
      } catch (AssemblyError error) {
        output.diagnostics().error(error);
      }
    }
    Definition main = entry(programName);
    Map<SectionKind, Section> sections = new EnumMap<>(SectionKind.class);
    for (SectionBuffer section : output.sections().values()) {
      sections.put(section.kind(), section.toSection());
    }
    SymbolTable symbols = new SymbolTable(output, imports, exports.values(), main);
    renamed = symbols.renamed();
    long entry = main == null ? 0 : evaluator.number(main.value()).orElseThrow();
    return new Image(
        output.machine(),
        entry,
        imports,
        sections,
        symbols.symbols(),
        symbols.routines(),
        output.lineTable());
  }

  /** Once it has linked: for each file, the labels that have other names in the image. */
  public List<Map<String, String>> renamed() {
    return renamed;
  }

  private void gatherExports() {
    List<Definition> weak = new ArrayList<>();
    for (Scope scope : output.scopes()) {
      for (Definition export : scope.exports()) {
        if (scope.isWeak(export.name())) {
          weak.add(export);
          continue;
        }
        Definition earlier = exports.putIfAbsent(export.name(), export);
        if (earlier != null) {
          output
              .diagnostics()
              .error(
                  export
                      .line()
                      .error(
                          "'"
                              + export.name()
                              + "' is also defined at "
                              + earlier.line().position()
                              + "; rename one, or mark one .private"));
        }
      }
    }
    weak.forEach(export -> exports.putIfAbsent(export.name(), export));
  }

  private void gatherImports() {
    Set<String> sorted = new TreeSet<>();
    for (Scope scope : output.scopes()) {
      for (String name : scope.wanted()) {
        if (scope.find(name) == null
            && !exports.containsKey(name)
            && !predefined.containsKey(name)
            && runtime.find(name) != null) {
          sorted.add(name);
        }
      }
    }
    imports.addAll(sorted);
  }

  /** {@code main} need not be exported if only one file defines it. */
  private @Nullable Definition entry(String programName) {
    Definition main = exports.get(ENTRY);
    for (Scope scope : output.scopes()) {
      main = main != null ? main : scope.find(ENTRY);
    }
    if (main == null) {
      output
          .diagnostics()
          .error(
              Diagnostic.about(
                  programName,
                  "the program has no main; it starts at a function written as .func main, or in C"
                      + " as int main"));
    } else if (!(main.isLabel()
        && main.value() instanceof Expr.Value place
        && place.section() == output.section(SectionKind.TEXT))) {
      output.diagnostics().error(main.line().error("main must be a function, in .text"));
      return null;
    }
    return main;
  }

  private Expr resolve(Expr.Name name) {
    Definition export = exports.get(name.name());
    if (export != null) {
      return new Expr.Name(name.name(), export, name.scope(), name.line(), name.column());
    }
    Long constant = predefined.get(name.name());
    if (constant != null) {
      return Expr.Value.of(constant);
    }
    int index = Collections.binarySearch(imports, name.name());
    if (index >= 0) {
      return Expr.Value.of(Image.cellAddress(output.machine(), index + 1));
    }
    // In assembly, a label called end that is missing is far more likely than the end of memory.
    boolean meant =
        name.name().startsWith("_") || output.diagnostics().isGenerated(name.line().file());
    Expr boundary = meant ? boundary(name.name()) : null;
    if (boundary != null) {
      return boundary;
    }
    if (name.scope().isWeak(name.name())) {
      return Expr.Value.of(0);
    }
    throw name.line().error(name.column(), undefined(name));
  }

  /**
   * The names that Unix linkers give to the ends of sections, which collectors find their roots by.
   */
  private @Nullable Expr boundary(String name) {
    return switch (name) {
      case "__executable_start" -> startOf(SectionKind.TEXT);
      case "etext", "_etext", "__etext" -> endOf(SectionKind.TEXT);
      case "data_start", "__data_start" -> startOf(SectionKind.DATA);
      case "edata", "_edata" -> endOf(SectionKind.DATA);
      case "__bss_start" -> startOf(SectionKind.BSS);
      case "end", "_end" -> endOf(SectionKind.BSS);
      default -> null;
    };
  }

  private Expr startOf(SectionKind kind) {
    return new Expr.Value(output.section(kind), 0);
  }

  private Expr endOf(SectionKind kind) {
    return new Expr.Value(output.section(kind), output.section(kind).finalSize());
  }

  private String undefined(Expr.Name use) {
    String name = use.name();
    String number = Scope.numberIn(name);
    if (number != null) {
      return "there is no label "
          + number
          + ": "
          + (name.endsWith(":0") ? "before" : "after")
          + " this line";
    }
    for (Scope scope : output.scopes()) {
      Definition elsewhere = scope.find(name);
      if (elsewhere != null && output.diagnostics().isGenerated(elsewhere.line().file())) {
        return "'" + name + "' is private to its file; define it there without static";
      } else if (elsewhere != null && scope.hides(name)) {
        return "'"
            + name
            + "' is private to its file; take it out of .private in "
            + elsewhere.line().file().name();
      } else if (elsewhere != null) {
        return "'"
            + name
            + "' is private to its file; add .globl "
            + name
            + " beside "
            + elsewhere.line().position();
      }
    }
    if (name.matches("(?i)[golifr]\\d\\d?")) {
      return "there is no register "
          + name
          + "; there are g0-g7, o0-o5, l0-l7, i0-i5, sp, fp and f0-f7";
    }
    List<String> known = new ArrayList<>();
    use.scope().definitions().forEach(definition -> known.add(definition.name()));
    known.removeIf(candidate -> Scope.numberIn(candidate) != null);
    known.addAll(new TreeSet<>(exports.keySet()));
    known.addAll(predefined.keySet());
    known.addAll(runtime.names());
    return "'" + name + UNDEFINED + Spelling.suggest(name, known);
  }
}
