package org.rootscan.tools.assembler.unit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.assembler.syntax.Line;
import org.rootscan.vm.isa.Register;

/** The names of one source file, with the files that it includes. */
public final class Scope {
  /** Joins a numeric label to the count of its definitions. No name can hold it. */
  private static final char NTH = ':';

  private final Map<String, Definition> definitions = new LinkedHashMap<>();
  private final Map<String, Integer> numericLabels = new HashMap<>();
  private final Set<String> exported = new LinkedHashSet<>();
  private final Set<String> hidden = new HashSet<>();
  private final Set<String> weak = new HashSet<>();
  private final Set<String> wanted = new HashSet<>();

  /** What a name means in this file; null if that is left to the linker. */
  public @Nullable Definition find(String name) {
    return isWeak(name) ? null : definitions.get(name);
  }

  /** A constant can be defined again, and each use takes the latest definition. A label cannot. */
  public Definition define(String written, Line line, int column, boolean label, Expr value) {
    String name = written;
    if (Character.isDigit(name.charAt(0))) {
      if (!label || !isNumeric(name)) {
        throw line.error(column, "a name cannot start with a digit");
      }
      name = name + NTH + numericLabels.merge(name, 1, Integer::sum);
    }
    if (Register.parse(name) >= 0 || Register.parseFloat(name) >= 0 || name.equals(".")) {
      throw line.error(
          column,
          "'"
              + name
              + "' is "
              + (name.equals(".") ? "the current address" : "a register")
              + "; choose another name");
    }
    Definition earlier = definitions.get(name);
    if (earlier != null && (label || earlier.isLabel())) {
      throw line.error(
          column,
          "'"
              + name
              + "' is already defined at "
              + earlier.line().position()
              + (label ? "; for a label that repeats, use 1: with 1f or 1b" : ""));
    }
    Definition definition = new Definition(name, line, label, value);
    definitions.put(name, definition);
    return definition;
  }

  static boolean isNumeric(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (!Character.isDigit(word.charAt(i))) {
        return false;
      }
    }
    return !word.isEmpty();
  }

  /** The name that {@code 1f} or {@code 1b} stands for here. */
  String numericName(String number, boolean forward) {
    return number + NTH + (numericLabels.getOrDefault(number, 0) + (forward ? 1 : 0));
  }

  /** The number in a name that {@link #numericName} made; null for any other name. */
  public static @Nullable String numberIn(String name) {
    return name.indexOf(NTH) < 0 ? null : name.substring(0, name.indexOf(NTH));
  }

  /** Whether a label is left out of the image's symbols. */
  public static boolean isAnonymous(String name) {
    return name.startsWith(".L") || numberIn(name) != null;
  }

  public void export(String name) {
    exported.add(name);
  }

  /** Keeps a function's name to this file. */
  public void hide(String name) {
    hidden.add(name);
  }

  public boolean hides(String name) {
    return hidden.contains(name);
  }

  /** Exports a name so that another file's definition wins, and lets it be 0 if there is none. */
  public void weaken(String name) {
    weak.add(name);
    export(name);
  }

  public boolean isWeak(String name) {
    return weak.contains(name);
  }

  /** Notes a name that was used before this file had defined it. */
  public void want(String name) {
    wanted.add(name);
  }

  public Set<String> wanted() {
    return wanted;
  }

  public Collection<Definition> definitions() {
    return definitions.values();
  }

  /** The definitions that other files can use. */
  public List<Definition> exports() {
    List<Definition> exports = new ArrayList<>();
    for (String name : exported) {
      Definition definition = definitions.get(name);
      if (definition != null && !hidden.contains(name)) {
        exports.add(definition);
      }
    }
    return exports;
  }
}
