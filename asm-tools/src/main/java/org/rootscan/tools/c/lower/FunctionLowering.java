package org.rootscan.tools.c.lower;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rootscan.tools.c.code.Body;
import org.rootscan.tools.c.code.Word;
import org.rootscan.tools.c.ir.Definition;
import org.rootscan.tools.c.ir.Layout;
import org.rootscan.tools.c.ir.Location;
import org.rootscan.tools.c.ir.Operand;
import org.rootscan.tools.c.ir.Operation;
import org.rootscan.tools.c.ir.Problems;
import org.rootscan.tools.c.ir.Unit;
import org.rootscan.tools.c.ir.UnsupportedIr;
import org.rootscan.tools.c.ir.Value;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;

/** Turns one function of IR into code over virtual registers. */
final class FunctionLowering {
  /**
   * Slots are words, and the optimiser relies on no more than this unless the program asked for it.
   */
  private static final int FREE_ALIGNMENT = 8;

  private static final int LONGEST_LINEAR_SEARCH = 4;

  private record Case(Bits value, BigInteger order, String label) {}

  private final Definition.Function function;
  private final Body body;
  private final Layout layout;
  private final Values values;
  private final Calls calls;
  private final Intrinsics intrinsics;
  private final Blocks blocks;
  private final TypeRules rules;

  /**
   * Each phi has registers that its predecessors write, and copies them when its block starts. So
   * no edge needs a block of its own, and the allocator merges away the copies that are not needed.
   */
  private final Map<String, List<Word>> incoming = new HashMap<>();

  private Location location;

  FunctionLowering(
      Definition.Function function,
      Unit unit,
      Body body,
      String labelPrefix,
      Set<String> compiledVariadics) {
    this.function = function;
    this.body = body;
    layout = unit.layout();
    values = new Values(body, unit);
    calls = new Calls(values, compiledVariadics);
    intrinsics = new Intrinsics(values, calls, unit.triple());
    blocks = new Blocks(function, labelPrefix);
    rules = new TypeRules(function);
    location = function.location();
  }

  /** Fills the body, or reports the first instruction that it cannot lower and returns false. */
  boolean lower(Problems problems) {
    try {
      body.emit(Opcode.ENTER, Word.ZERO);
      calls.receive(function);
      for (Definition.Block block : blocks.inOrderOfDefinition()) {
        lower(block);
      }
    } catch (UnsupportedIr unsupported) {
      problems.add(location, unsupported);
      return false;
    }
    body.arrange(function.blocks().stream().map(block -> blocks.labelOf(block.label())).toList());
    return true;
  }

  private void lower(Definition.Block block) {
    body.label(blocks.labelOf(block.label()));
    for (Definition.Statement statement : block.statements()) {
      Operation operation = statement.operation();
      location = statement.location();
      body.at(location);
      rules.check(operation);
      if (operation.isTerminator()) {
        leave(block, operation);
        return;
      }
      if (YieldPoints.isOne(operation, block, blocks)) {
        YieldPoints.emit(body);
      }
      if (operation.name().equals("icmp") && blocks.isOnlyTested(statement.result())) {
        values.define(statement.result(), values.compare(operation));
      } else if (operation.name().equals("alloca")) {
        // An alloca has no line of its own.
        try {
          values.define(
              statement.result(),
              List.of(allocate(operation, block.label().equals(function.blocks().get(0).label()))));
        } catch (UnsupportedIr unsupported) {
          values.refuse(statement.result(), unsupported);
        }
      } else {
        List<Word> words = perform(statement);
        // A pointer that steps through a loop is worked out once, and not again at each use.
        values.define(
            statement.result(),
            blocks.isMergedByPhi(statement.result()) && operation.name().equals("getelementptr")
                ? List.of(body.register(words.get(0)))
                : words);
      }
    }
    throw UnsupportedIr.malformed(
        "the block " + block.label() + " does not end in a branch or a return");
  }

  private List<Word> perform(Definition.Statement statement) {
    Operation operation = statement.operation();
    switch (operation.name()) {
      case Operation.REFUSED -> throw UnsupportedIr.again(operation.words().get(0));
      case Operation.VALUE_OF, Operation.ADDRESS_OF -> name(operation);
      case "fence" -> {}
      case "store" ->
          values.transfers.store(
              operation.repeatable(),
              values.of(operation.operand(0)),
              values.word(operation.operand(1), false),
              alignOf(operation));
      default -> {
        return switch (operation.name()) {
          case "phi" -> incomingOf(statement).stream().map(body::copy).toList();
          case "load" ->
              values.transfers.load(
                  operation.type(), values.word(operation.operand(0), false), alignOf(operation));

          case "atomicrmw" -> new Atomics(values).update(operation, alignOf(operation));
          case "cmpxchg" -> new Atomics(values).compareAndExchange(operation, alignOf(operation));
          case "va_arg" ->
              calls.nextVariableArgument(
                  values.word(operation.operand(0), false), operation.type());
          case "call" -> call(operation);
          default -> values.compute(operation);
        };
      }
    }
    return List.of();
  }

  private List<Word> call(Operation call) {
    if (call.operand(0).value() instanceof Value.Assembly assembly) {
      return InlineAssembly.call(assembly, call, values);
    }
    String callee = call.operand(0).value() instanceof Value.Global global ? global.name() : "";
    if (callee.startsWith(Intrinsics.PREFIX)) {
      return intrinsics.call(callee, call);
    }
    return ComplexCalls.isOne(callee)
        ? ComplexCalls.call(callee, call, values)
        : calls.call(call, values.word(call.operand(0), false));
  }

  private void name(Operation note) {
    body.remark(note.words().get(1), values::find);
    for (Operand operand : note.operands()) {
      for (Word word : values.find(((Value.Local) operand.value()).name())) {
        if (word.inFrame() == note.name().equals(Operation.ADDRESS_OF)) {
          body.name(word, note.words().get(0));
        }
      }
    }
  }

  private int alignOf(Operation operation) {
    return operation.align() != 0 ? operation.align() : layout.alignOf(operation.repeatable());
  }

  private Word allocate(Operation alloca, boolean inEntry) {
    int align = alloca.align() > FREE_ALIGNMENT ? alloca.align() : 1;
    Word size =
        body.binary(
            Opcode.MUL, values.word(alloca.operand(0), false), layout.sizeOf(alloca.repeatable()));
    if (inEntry
        && size.isConstant()
        && size.offset() >= 0
        && size.offset() < Instruction.LARGEST_FRAME / 2) {
      return calls.alignedSlot(size.offset(), align);
    }
    return calls.alignedUp(
        body.compute(Opcode.ALLOCA, body.source(body.plus(size, align - 1))), align);
  }

  private List<Word> incomingOf(Definition.Statement phi) {
    return incoming.computeIfAbsent(phi.result(), unused -> values.fresh(phi.operation().type()));
  }

  private void leave(Definition.Block block, Operation jump) {
    jump.successors().stream()
        .distinct()
        .forEach(successor -> feedPhis(block, blocks.named(successor)));
    List<String> targets = jump.successors().stream().map(blocks::labelOf).toList();
    switch (jump.name()) {
      case "ret" -> calls.returnFrom(function, jump.operands());
      case "unreachable" -> body.emit(Opcode.TRAP, Word.ZERO);
      case "indirectbr" -> body.jumpThrough(values.word(jump.operand(0), false), targets);
      case "switch" ->
          search(values.integer(jump.operand(0)), cases(jump, targets), targets.get(0));
      default -> {
        if (targets.size() > 1) {
          values.condition(jump.operand(0)).jumpIfTrue(body, targets.get(0));
        }
        body.jump(targets.get(targets.size() - 1));
      }
    }
  }

  private void feedPhis(Definition.Block from, Definition.Block to) {
    for (Definition.Statement statement : to.statements()) {
      Operation phi = statement.operation();
      if (!phi.name().equals("phi")) {
        return;
      }
      int index = phi.words().indexOf(from.label());
      if (index < 0) {
        throw UnsupportedIr.malformed("a phi has no value for the block " + from.label());
      }
      List<Word> words = values.of(phi.operand(index));
      List<Word> registers = incomingOf(statement);
      if (!registers.stream()
          .map(body::isReal)
          .toList()
          .equals(words.stream().map(body::isReal).toList())) {
        throw UnsupportedIr.malformed("%" + statement.result() + " is defined twice");
      }
      for (int i = 0; i < words.size(); i++) {
        body.move(registers.get(i), words.get(i));
      }
    }
  }

  private List<Case> cases(Operation jump, List<String> targets) {
    List<Case> cases = new ArrayList<>();
    for (int i = 1; i < targets.size(); i++) {
      Bits value = values.integer(jump.operand(i));
      BigInteger number =
          jump.operand(i).value() instanceof Value.Whole given ? given.value() : BigInteger.ZERO;
      cases.add(
          new Case(value, number.mod(BigInteger.ONE.shiftLeft(value.width())), targets.get(i)));
    }
    cases.sort(Comparator.comparing(Case::order));
    return cases;
  }

  /**
   * A binary search and not a table: the checker knows nothing of liveness across a jump through a
   * register.
   */
  private void search(Bits value, List<Case> cases, String otherwise) {
    if (cases.size() <= LONGEST_LINEAR_SEARCH) {
      cases.forEach(
          each ->
              values.integers.compare("eq", value, each.value()).jumpIfTrue(body, each.label()));
      body.jump(otherwise);
      return;
    }
    int middle = cases.size() / 2;
    String upper = body.newLabel();
    values.integers.compare("uge", value, cases.get(middle).value()).jumpIfTrue(body, upper);
    search(value, cases.subList(0, middle), otherwise);
    body.label(upper);
    search(value, cases.subList(middle, cases.size()), otherwise);
  }
}
