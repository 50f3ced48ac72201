package org.rootscan.tools.c.lower;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.rootscan.tools.c.code.Body;
import org.rootscan.tools.c.code.Word;
import org.rootscan.tools.c.ir.Definition;
import org.rootscan.tools.c.ir.Operation;
import org.rootscan.tools.c.ir.Value;
import org.rootscan.vm.isa.Opcode;

/**
 * Where a thread may be waiting for another without calling anything. Threads switch only in calls,
 * so one is put there, which does nothing unless the program has threads.
 */
final class YieldPoints {
  /** The library's scheduler defines it, and code refers to it weakly. */
  static final String FUNCTION = "rs_yield_point";

  /**
   * A loop that chooses among more is an interpreter, which polls a flag as it goes and waits for
   * nothing.
   */
  private static final int MOST_CASES = 16;

  private YieldPoints() {}

  /** An atomic read, or a volatile one in a loop that does nothing else but compute. */
  static boolean isOne(Operation operation, Definition.Block block, Blocks blocks) {
    return switch (operation.name()) {
      case "cmpxchg", "atomicrmw" -> true;
      case "call" ->
          operation.operand(0).value() instanceof Value.Global callee
              && callee.name().startsWith("__atomic_");
      case "load" ->
          operation.words().contains("atomic")
              || (operation.words().contains("volatile")
                  && isShared(operation, blocks)
                  && spins(block, blocks));
      default -> false;
    };
  }

  /** A volatile variable in the frame is there for the collector or for {@code longjmp}. */
  private static boolean isShared(Operation load, Blocks blocks) {
    return !(load.operand(0).value() instanceof Value.Local local && blocks.isAlloca(local.name()));
  }

  private static boolean spins(Definition.Block start, Blocks blocks) {
    Set<String> seen = new HashSet<>();
    Deque<Definition.Block> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      List<Definition.Statement> statements = open.pop().statements();
      if (!statements.isEmpty()
          && statements.get(statements.size() - 1).operation().successors().size() <= MOST_CASES
          && statements.stream().noneMatch(statement -> hasEffect(statement.operation(), blocks))) {
        statements.get(statements.size() - 1).operation().successors().stream()
            .filter(seen::add)
            .forEach(label -> open.push(blocks.named(label)));
      }
    }
    return seen.contains(start.label());
  }

  private static boolean hasEffect(Operation operation, Blocks blocks) {
    return switch (operation.name()) {
      case "call" -> !(operation.operand(0).value() instanceof Value.Assembly);
      case "store" ->
          !(operation.operand(1).value() instanceof Value.Local local
              && blocks.isAlloca(local.name()));
      default -> false;
    };
  }

  static void emit(Body body) {
    String skip = body.newLabel();
    body.referWeaklyTo(FUNCTION);
    body.branch(Opcode.BEQ, Word.symbol(FUNCTION), Word.ZERO, skip);
    Convention.callRuntime(body, FUNCTION, List.of(), false, 0);
    body.label(skip);
  }
}
