package org.rootscan.tools.c.lower;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rootscan.tools.c.code.Body;
import org.rootscan.tools.c.code.Names;
import org.rootscan.tools.c.code.Word;
import org.rootscan.tools.c.ir.Layout;
import org.rootscan.tools.c.ir.Operand;
import org.rootscan.tools.c.ir.Operation;
import org.rootscan.tools.c.ir.Type;
import org.rootscan.tools.c.ir.Unit;
import org.rootscan.tools.c.ir.UnsupportedIr;
import org.rootscan.tools.c.ir.Value;
import org.rootscan.vm.isa.Opcode;

/**
 * The words that each of a function's values is in, and the operations that have no effect but
 * their result.
 */
final class Values {
  final Body body;
  final Layout layout;
  final Integers integers;
  final Transfers transfers;
  final Reals reals;

  private final Set<String> threadLocals;
  private final Map<String, List<Word>> locals = new HashMap<>();

  /** Comparisons that have not been made into 1 or 0, since a branch can make them itself. */
  private final Map<String, Condition> conditions = new HashMap<>();

  private final Map<String, UnsupportedIr> refused = new HashMap<>();

  Values(Body body, Unit unit) {
    this.body = body;
    layout = unit.layout();
    threadLocals = unit.threadLocals();
    integers = new Integers(body);
    transfers = new Transfers(body, integers, layout);
    reals = new Reals(body, integers, transfers);
  }

  void define(String name, List<Word> words) {
    locals.put(name, words);
  }

  void define(String name, Condition condition) {
    conditions.put(name, condition);
  }

  /** Says that a local cannot be had, which is reported where it is used. */
  void refuse(String name, UnsupportedIr why) {
    refused.put(name, why);
  }

  /** The words of a local; none if it is not known. */
  List<Word> find(String name) {
    return locals.getOrDefault(name, List.of());
  }

  List<Word> fresh(Type type) {
    return Leaf.shapeOf(type, layout).stream().map(body::fresh).toList();
  }

  List<Word> of(Operand operand) {
    List<Word> words = evaluate(operand.type(), operand.value());
    if (!words.stream().map(body::isReal).toList().equals(Leaf.shapeOf(operand.type(), layout))) {
      throw UnsupportedIr.malformed("an operand does not have the type that is written beside it");
    }
    return words;
  }

  Bits integer(Operand operand) {
    return new Bits(layout.bitsOf(operand.type()), of(operand));
  }

  /** An address, a size or an index. */
  Word word(Operand operand, boolean signed) {
    return integers.resize(integer(operand), body.wordBits(), signed).low();
  }

  Word real(Operand operand) {
    if (!operand.type().isReal()) {
      throw UnsupportedIr.malformed("a floating-point number is needed");
    }
    return of(operand).get(0);
  }

  Condition condition(Operand operand) {
    Condition deferred =
        operand.value() instanceof Value.Local local ? conditions.get(local.name()) : null;
    return deferred != null ? deferred : Condition.isSet(integer(operand).low());
  }

  Condition compare(Operation icmp) {
    return integers.compare(
        icmp.words().get(0), integer(icmp.operand(0)), integer(icmp.operand(1)));
  }

  private List<Word> evaluate(Type type, Value value) {
    if (value instanceof Value.Local local) {
      List<Word> words = locals.get(local.name());
      if (words == null) {
        throw refused.getOrDefault(
            local.name(),
            UnsupportedIr.malformed("%" + local.name() + " is not defined before it is used"));
      }
      return words;
    } else if (value instanceof Value.Global global) {
      List<Word> address = List.of(Word.symbol(Names.of(global.name())));
      return threadLocals.contains(global.name())
          ? Convention.callRuntime(body, "rs_thread_local", address, false, 1)
          : address;
    } else if (value instanceof Value.Label label) {
      return List.of(Word.symbol(Names.blockAddress(label.function(), label.block())));
    } else if (value instanceof Value.Whole number) {
      return integers.constant(layout.bitsOf(type), number.value()).words();
    } else if (value instanceof Value.Real real) {
      return List.of(reals.constant(Double.longBitsToDouble(real.bits())));
    } else if (value instanceof Value.Members members) {
      return members.members().stream().flatMap(member -> of(member).stream()).toList();
    } else if (value instanceof Value.Text text) {
      return text.bytes().chars().mapToObj(c -> Word.of((byte) c)).toList();
    } else if (value instanceof Value.Expression expression) {
      return compute(expression.operation());
    } else if (value instanceof Value.Assembly) {
      throw UnsupportedIr.malformed("inline assembly can only be called");
    }
    return Leaf.shapeOf(type, layout).stream()
        .map(real -> real ? reals.constant(0) : Word.ZERO)
        .toList();
  }

  List<Word> compute(Operation operation) {
    Operand first = operation.operand(0);
    Type type = operation.type();
    String name = operation.name();
    return switch (name) {
      case "getelementptr" -> List.of(address(operation));
      case "icmp" -> List.of(compare(operation).value(body));
      case "fcmp" ->
          List.of(reals.compare(operation.words().get(0), real(first), real(operation.operand(1))));
      case "select" ->
          condition(first).choose(body, of(operation.operand(1)), of(operation.operand(2)));
      case "freeze" -> of(first);
      case "fneg" -> List.of(body.compute(Opcode.FNEG, real(first)));
      case "trunc", "zext", "sext", "ptrtoint", "inttoptr" ->
          integers.resize(integer(first), layout.bitsOf(type), name.equals("sext")).words();
      case "bitcast" -> transfers.reinterpret(first.type(), of(first), type);
      case "fpext", "fptrunc" -> List.of(reals.rounded(type, real(first)));
      case "sitofp", "uitofp" ->
          List.of(reals.fromInteger(integer(first), name.equals("sitofp"), type));
      case "fptosi", "fptoui" ->
          reals.toInteger(real(first), layout.bitsOf(type), name.equals("fptosi")).words();
      case "extractvalue", "insertvalue" -> member(operation);
      default ->
          type.isReal()
              ? List.of(reals.apply(name, type, real(first), real(operation.operand(1))))
              : integers.apply(name, integer(first), integer(operation.operand(1))).words();
    };
  }

  private Word address(Operation operation) {
    Word base = word(operation.operand(0), false);
    Type type = new Type.Array(0, operation.repeatable());
    for (Operand index : operation.operands().subList(1, operation.operands().size())) {
      if (index.isConstant() || !(type instanceof Type.Array)) {
        base = body.plus(base, index.constant() == 0 ? 0 : layout.offsetOf(type, index.constant()));
        type = type.member(index.constant());
      } else {
        type = type.member(0);
        long size = layout.sizeOf(type);
        Word scaled =
            Long.bitCount(size) == 1
                ? body.binary(Opcode.SHL, word(index, true), Long.numberOfTrailingZeros(size))
                : body.binary(Opcode.MUL, word(index, true), size);
        base =
            body.plus(
                body.binary(Opcode.ADD, scaled, body.plus(base, -base.offset())), base.offset());
      }
    }
    return base;
  }

  private List<Word> member(Operation operation) {
    boolean inserts = operation.name().equals("insertvalue");
    List<Word> words = new ArrayList<>(of(operation.operand(0)));
    Type type = operation.operand(0).type();
    int first = 0;
    for (Operand index :
        operation.operands().subList(inserts ? 2 : 1, operation.operands().size())) {
      if (index.constant() >= Leaf.membersOf(type)) {
        throw UnsupportedIr.malformed("there is no member " + index.constant());
      }
      // An array of empty elements may be of any length, so it is not walked.
      if (type instanceof Type.Array array) {
        first += (int) (index.constant() * Leaf.shapeOf(array.element(), layout).size());
      } else {
        for (long i = 0; i < index.constant(); i++) {
          first += Leaf.shapeOf(type.member(i), layout).size();
        }
      }
      type = type.member(index.constant());
    }
    List<Word> member = words.subList(first, first + Leaf.shapeOf(type, layout).size());
    if (inserts) {
      member.clear();
      words.addAll(first, of(new Operand(type, operation.operand(1).value())));
    }
    return inserts ? words : member;
  }
}
