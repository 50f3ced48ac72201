package org.rootscan.tools.assembler.link;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.assembler.unit.Definition;
import org.rootscan.tools.assembler.unit.Expr;
import org.rootscan.tools.assembler.unit.FunctionBody;
import org.rootscan.tools.assembler.unit.Output;
import org.rootscan.tools.assembler.unit.Scope;
import org.rootscan.tools.assembler.unit.SectionBuffer;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.image.SectionKind;
import org.rootscan.vm.image.Symbol;

/**
 * The labels and functions of an image. Files may use one name for different things, so later ones
 * get a number.
 */
final class SymbolTable {
  private final Output output;
  private final Set<String> taken;
  private final IdentityHashMap<Definition, String> names = new IdentityHashMap<>();
  private final List<Symbol> symbols = new ArrayList<>();

  SymbolTable(
      Output output,
      List<String> imports,
      Collection<Definition> exports,
      @Nullable Definition main) {
    this.output = output;
    taken = new HashSet<>(imports);
    if (main != null) {
      add(main);
    }
    exports.forEach(this::add);
    for (Scope scope : output.scopes()) {
      scope.definitions().forEach(this::add);
    }
    symbols.sort(
        Comparator.comparingLong(Symbol::address)
            .thenComparing(Symbol::section)
            .thenComparing(Symbol::name));
  }

  List<Symbol> symbols() {
    return symbols;
  }

  /** For each file, the labels that got a number, and their names in the image. */
  List<Map<String, String>> renamed() {
    List<Map<String, String>> files = new ArrayList<>();
    for (Scope scope : output.scopes()) {
      Map<String, String> renamed = new HashMap<>();
      for (Definition label : scope.definitions()) {
        String name = names.get(label);
        if (name != null && !name.equals(label.name())) {
          renamed.put(label.name(), name);
        }
      }
      files.add(renamed);
    }
    return files;
  }

  List<Routine> routines() {
    List<Routine> routines = new ArrayList<>();
    for (FunctionBody function : output.functions()) {
      String name = names.getOrDefault(function.label(), function.label().name());
      routines.add(function.toRoutine(name, output.section(SectionKind.TEXT).address()));
    }
    return routines;
  }

  private void add(Definition label) {
    if (!label.isLabel() || Scope.isAnonymous(label.name()) || names.containsKey(label)) {
      return;
    }
    String name = label.name();
    for (int number = 2; !taken.add(name); number++) {
      name = label.name() + "." + number;
    }
    names.put(label, name);
    Expr.Value place = (Expr.Value) label.value();
    SectionBuffer section = requireNonNull(place.section());
    symbols.add(new Symbol(name, section.kind(), section.address() + place.offset()));
  }
}
