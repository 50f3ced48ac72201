package org.rootscan.tools.assembler;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.rootscan.tools.assembler.preprocessor.Conditionals;
import org.rootscan.tools.assembler.preprocessor.Includes;
import org.rootscan.tools.assembler.preprocessor.Preprocessor;
import org.rootscan.tools.assembler.syntax.AssemblyError;
import org.rootscan.tools.assembler.syntax.Cursor;
import org.rootscan.tools.assembler.syntax.Line;
import org.rootscan.tools.assembler.unit.ExpressionParser;
import org.rootscan.tools.assembler.unit.Output;
import org.rootscan.tools.assembler.unit.Unit;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;

/**
 * Expands a large source without assembling it, to find out early whether it is past a limit.
 * Assembling five million lines first would take many seconds, and more memory than a small JVM
 * has.
 *
 * <p>It knows constants but no addresses. Where the expansion depends on more it gives up, and the
 * limit is met when the lines are assembled.
 */
public final class DryRun {
  private static final Set<String> DEFINE_CONSTANTS = Set.of(".equ", ".set", ".equiv");
  private static final Set<String> DEFINE_LABELS = Set.of(".func", ".comm", ".lcomm");
  private static final int HASH_MASK = (1 << 26) - 1;

  private final Unit unit;
  private final Map<String, Long> predefined;
  private final Preprocessor preprocessor;
  private final NameDirectives names;

  /** The labels so far, by their hashes, since there may be millions. */
  private final BitSet labels = new BitSet();

  private boolean unsure;

  DryRun(Output real, Map<String, Long> predefined, Includes includes) {
    this.predefined = predefined;
    unit = new Unit(new Output(real.machine(), real.diagnostics()));
    unit.forgetAddresses();
    ExpressionParser expressions = new ExpressionParser(unit, predefined);
    preprocessor =
        new Preprocessor(
            unit.output(), expressions, new Conditionals(expressions, this::isDefined), includes);
    names = new NameDirectives(unit, expressions);
  }

  /** Throws {@link SourceException} if these files, read one after another, are past a limit. */
  void expand(List<SourceFile> files) {
    try {
      for (SourceFile file : files) {
        preprocessor.open(file, null);
        for (Line line = preprocessor.next(); line != null; line = preprocessor.next()) {
          statement(new Cursor(line));
          if (unsure) {
            return;
          }
        }
      }
    } catch (AssemblyError error) {
      // The assembler reports it, if it is a mistake there too.
    }
  }

  private void statement(Cursor in) {
    for (String label = in.label(); label != null; label = in.label()) {
      labels.set(label.hashCode() & HASH_MASK);
    }
    int column = in.column();
    String word = in.word();
    String name = word.toLowerCase(Locale.ROOT);
    if (word.isEmpty()) {
      return;
    }
    if (!in.sees("==") && in.accept("=")) {
      names.constant(word, column, in);
    } else if (DEFINE_CONSTANTS.contains(name)) {
      names.run(name, in);
    } else if (DEFINE_LABELS.contains(name)) {
      labels.set(in.word().hashCode() & HASH_MASK);
    } else {
      preprocessor.run(name, in);
    }
  }

  private boolean isDefined(String name) {
    boolean constant = unit.scope().find(name) != null || predefined.containsKey(name);
    unsure |= !constant && labels.get(name.hashCode() & HASH_MASK);
    return constant;
  }
}
