package org.rootscan.tools.c.lower;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.rootscan.tools.c.code.Names;
import org.rootscan.tools.c.ir.Definition;
import org.rootscan.tools.c.ir.Operation;
import org.rootscan.tools.c.ir.UnsupportedIr;
import org.rootscan.tools.c.ir.Value;

/**
 * A function's control flow: the order to lower its blocks in, their labels, and how each value is
 * used.
 */
final class Blocks {
  private final Definition.Function function;
  private final String prefix;
  private final Map<String, Definition.Block> byLabel = new LinkedHashMap<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Set<String> computedTargets = new HashSet<>();
  private final Set<String> usedAsValue = new HashSet<>();
  private final Set<String> mergedByPhi = new HashSet<>();
  private final Set<String> allocas = new HashSet<>();

  Blocks(Definition.Function function, String prefix) {
    this.function = function;
    this.prefix = prefix;
    for (Definition.Block block : function.blocks()) {
      if (byLabel.put(block.label(), block) != null) {
        throw UnsupportedIr.malformed("there are two blocks named " + block.label());
      }
      numbers.put(block.label(), numbers.size());
      noteUses(block);
    }
  }

  private void noteUses(Definition.Block block) {
    Set<String> own = new HashSet<>();
    for (Definition.Statement statement : block.statements()) {
      Operation operation = statement.operation();
      boolean tests = operation.name().equals("br") || operation.name().equals("select");
      for (int i = 0;
          i < operation.operands().size() && !operation.name().equals(Operation.VALUE_OF);
          i++) {
        if (operation.operand(i).value() instanceof Value.Local local
            && !(tests && i == 0 && own.contains(local.name()))) {
          usedAsValue.add(local.name());
          if (operation.name().equals("phi")) {
            mergedByPhi.add(local.name());
          }
        }
      }
      own.add(statement.result());
      if (operation.name().equals("alloca")) {
        allocas.add(statement.result());
      }
      if (operation.name().equals("indirectbr")) {
        computedTargets.addAll(operation.words());
      }
    }
  }

  /** Whether a value is only ever the condition of a branch or a select in its own block. */
  boolean isOnlyTested(String name) {
    return !usedAsValue.contains(name);
  }

  boolean isAlloca(String name) {
    return allocas.contains(name);
  }

  boolean isMergedByPhi(String name) {
    return mergedByPhi.contains(name);
  }

  Definition.Block named(String label) {
    Definition.Block block = byLabel.get(label);
    if (block == null) {
      throw UnsupportedIr.malformed("there is no block " + label);
    }
    return block;
  }

  String labelOf(String block) {
    return computedTargets.contains(block)
        ? Names.blockAddress(function.name(), block)
        : prefix + numbers.get(named(block).label());
  }

  /** Those that can run, each after the blocks that define its operands: reverse postorder. */
  List<Definition.Block> inOrderOfDefinition() {
    record Visit(Definition.Block block, Iterator<String> successors) {}
    Deque<Definition.Block> order = new ArrayDeque<>();
    Deque<Visit> path = new ArrayDeque<>();
    Set<String> seen = new HashSet<>();
    Consumer<String> visit =
        label -> {
          if (seen.add(label)) {
            List<Definition.Statement> statements = named(label).statements();
            path.push(
                new Visit(
                    named(label),
                    (statements.isEmpty()
                            ? List.<String>of()
                            : statements.get(statements.size() - 1).operation().successors())
                        .iterator()));
          }
        };
    visit.accept(byLabel.keySet().stream().findFirst().orElse("to start at"));
    while (!path.isEmpty()) {
      if (path.element().successors().hasNext()) {
        visit.accept(path.element().successors().next());
      } else {
        order.push(path.pop().block());
      }
    }
    return List.copyOf(order);
  }
}
