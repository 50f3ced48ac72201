package org.rootscan.tools.c.debug;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.code.Names;
import org.rootscan.tools.c.ir.DebugInfo;
import org.rootscan.tools.c.ir.Definition;
import org.rootscan.tools.c.ir.Unit;
import org.rootscan.tools.symbols.CType;
import org.rootscan.tools.symbols.Variable;
import org.rootscan.tools.symbols.Variable.Piece;
import org.rootscan.tools.symbols.Variable.Source;
import org.rootscan.vm.config.MachineSpec;

/** What one file declares, by the scope that it is declared in. */
final class UnitSymbols {
  /** The key of what is declared outside every function. */
  static final String FILE = "";

  /** The names of one block, or of the file. */
  static final class Declarations {
    /** The nodes of its variables, static ones included. */
    final List<String> variables = new ArrayList<>();

    /** The nodes of its types, by their names. */
    final Map<String, String> types = new HashMap<>();

    final List<String> enumerations = new ArrayList<>();
  }

  private final Unit unit;
  private final DebugInfo debug;
  private final TypeTable types;
  private final Notes notes;
  private final Function<String, @Nullable Long> addresses;
  private final Map<String, Declarations> scopes = new HashMap<>();

  /** Where each global or static variable is, by its node. */
  private final Map<String, List<Piece>> statics = new HashMap<>();

  UnitSymbols(
      Unit unit,
      MachineSpec machine,
      Function<String, @Nullable Long> addresses,
      Function<String, @Nullable CType> definedElsewhere) {
    this.unit = unit;
    this.addresses = addresses;
    debug = unit.debug();
    types = new TypeTable(debug, machine.wordSize(), definedElsewhere);
    notes = new Notes(unit, types, machine);
    debug.ids().forEach(this::index);
    for (Definition definition : unit.definitions()) {
      Long address = addressOf(Names.of(definition.name()));
      String node = definition.location().node();
      DebugExpression part = DebugExpression.in(debug.textOf(node));
      if (definition instanceof Definition.Variable
          && address != null
          && part.operations().isEmpty()) {
        place(
            node, new Piece(part.from(), part.to(), Source.CONSTANT, address, -part.from(), true));
      }
    }
  }

  private void index(String id) {
    String text = debug.textOf(id);
    if (text.contains("!DILocalVariable(") || text.contains("!DIGlobalVariable(")) {
      if (!debug.nameOf(id).isEmpty() && !debug.field(id, "flags").contains("Artificial")) {
        declaring(id).variables.add(id);
      }
    } else if (text.contains("!DIGlobalVariableExpression(")) {
      DebugExpression part = DebugExpression.in(text);
      if (part.operations().matches("const[us] -?\\d+ stack_value")) {
        long value = TypeTable.number(part.operations().split(" ", -1)[1], 0);
        long end = Math.min(part.to(), types.typeOf(debug.field(id, "var")).size());
        place(id, new Piece(part.from(), end, Source.CONSTANT, value, 0, false));
      }
    } else if (text.contains("!DICompositeType(") || text.contains("DW_TAG_typedef")) {
      declaring(id).types.putIfAbsent(types.definedName(id), id);
      if (text.contains("DW_TAG_enumeration_type")) {
        declaring(id).enumerations.add(id);
      }
    }
  }

  private void place(String expression, Piece piece) {
    statics.computeIfAbsent(debug.field(expression, "var"), unused -> new ArrayList<>()).add(piece);
  }

  private Declarations declaring(String id) {
    String scope = debug.field(id, "scope");
    return in(isBlock(scope) ? scope : FILE);
  }

  /** Whether a node is a function, or a block in one. */
  boolean isBlock(String id) {
    return debug.textOf(id).contains("!DISubprogram(")
        || debug.textOf(id).contains("!DILexicalBlock");
  }

  Declarations in(String scope) {
    return scopes.computeIfAbsent(scope, unused -> new Declarations());
  }

  DebugInfo debug() {
    return debug;
  }

  TypeTable types() {
    return types;
  }

  Notes notes() {
    return notes;
  }

  /** The address of what this file's assembly calls by a name; null if the image has none such. */
  @Nullable Long addressOf(String label) {
    return addresses.apply(label);
  }

  boolean isStatic(String variable) {
    return debug.textOf(variable).contains("!DIGlobalVariable(");
  }

  Variable staticVariable(String id) {
    return new Variable(debug.nameOf(id), types.typeOf(id), statics.getOrDefault(id, List.of()));
  }

  @Nullable CType type(String scope, String name) {
    String id = in(scope).types.get(name);
    return id == null ? null : types.named(id);
  }

  @Nullable Variable enumerator(String scope, String name) {
    for (String id : in(scope).enumerations) {
      if (types.named(id) instanceof CType.Enumeration type && type.values().containsKey(name)) {
        long value = type.values().getOrDefault(name, 0L);
        return new Variable(
            name, type, List.of(new Piece(0, type.size(), Source.CONSTANT, value, 0, false)));
      }
    }
    return null;
  }

  /** A variable, a function or an enumerator of the file. */
  @Nullable Variable global(String name, boolean onlyExported) {
    for (String id : in(FILE).variables) {
      if (debug.nameOf(id).equals(name)
          && !(onlyExported && debug.field(id, "isLocal").equals("true"))) {
        return staticVariable(id);
      }
    }
    for (Definition definition : unit.definitions()) {
      if (definition.name().equals(name)
          && !(onlyExported && definition.linkage() == Definition.Linkage.PRIVATE)
          && types.typeOf(definition.location().node()) instanceof CType.Function type) {
        Long address = addressOf(Names.of(name));
        return address == null ? null : Variable.at(name, type, address);
      }
    }
    return onlyExported ? null : enumerator(FILE, name);
  }
}
