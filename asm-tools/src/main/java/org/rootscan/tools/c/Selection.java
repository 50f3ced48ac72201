package org.rootscan.tools.c;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rootscan.tools.c.ir.Location;
import org.rootscan.tools.c.ir.Problems;
import org.rootscan.tools.c.object.ObjectModule;

/**
 * Chooses the modules of a program. A name is looked for among those that are already in, then in
 * the archives in their order, wherever those stood on the command line.
 */
final class Selection {
  /** A module and its names. */
  record Part(ObjectModule module, ModuleNames names) {}

  private final List<Part> chosen = new ArrayList<>();
  private final Map<String, Part> offered = new HashMap<>();
  private final Map<String, ModuleNames.Defined> defined = new HashMap<>();
  private final Set<String> wanted = new LinkedHashSet<>();
  private final Deque<String> unsought = new ArrayDeque<>();
  private final Problems problems;

  Selection(Problems problems) {
    this.problems = problems;
  }

  void offer(Part member) {
    member.names().defined().forEach(name -> offered.putIfAbsent(name.name(), member));
  }

  void add(Part part) {
    chosen.add(part);
    part.names().defined().forEach(name -> defined.merge(name.name(), name, this::stronger));
    part.names().needed().forEach(this::need);
    wanted.addAll(part.names().wished());
  }

  void need(String name) {
    wanted.add(name);
    unsought.add(name);
  }

  /** Takes the members that define what is needed, and those that they need in turn. */
  void search() {
    while (!unsought.isEmpty()) {
      String name = unsought.remove();
      Part member = offered.get(name);
      if (member != null && !defined.containsKey(name)) {
        add(member);
      }
    }
    problems.throwIfAny();
  }

  /** Whether any name of a module's already has a definition that would clash with it. */
  boolean clashesWith(Part part) {
    return part.names().defined().stream()
        .anyMatch(name -> !name.weak() && defined.containsKey(name.name()));
  }

  /** What is referred to, weakly or not, and is not defined. */
  List<String> missing() {
    return wanted.stream().filter(name -> !defined.containsKey(name)).toList();
  }

  List<Part> chosen() {
    return chosen;
  }

  Set<String> compiledVariadics() {
    Set<String> names = new HashSet<>();
    defined.values().stream()
        .filter(ModuleNames.Defined::variadic)
        .forEach(name -> names.add(name.name()));
    return names;
  }

  private ModuleNames.Defined stronger(ModuleNames.Defined first, ModuleNames.Defined second) {
    Location earlier = first.location();
    Location later = second.location();
    if (!first.weak() && !second.weak() && earlier != null && later != null) {
      problems.add(
          later,
          "'"
              + second.name()
              + "' is also defined at "
              + earlier.file()
              + ":"
              + earlier.line()
              + "; rename one, or make one static");
    }
    return first.weak() && !second.weak() ? second : first;
  }
}
