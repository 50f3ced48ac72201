package org.rootscan.tools.c.lower;

import java.util.HashMap;
import java.util.Map;
import org.rootscan.tools.c.ir.Definition;
import org.rootscan.tools.c.ir.Operand;
import org.rootscan.tools.c.ir.Operation;
import org.rootscan.tools.c.ir.Type;
import org.rootscan.tools.c.ir.UnsupportedIr;
import org.rootscan.tools.c.ir.Value;

/** Refuses an instruction whose types disagree, as LLVM's verifier would. */
final class TypeRules {
  private static final Type BIT = new Type.Int(1);

  private final Map<String, Type> locals = new HashMap<>();

  TypeRules(Definition.Function function) {
    function
        .parameters()
        .forEach(parameter -> define(((Value.Local) parameter.value()).name(), parameter.type()));
    for (Definition.Block block : function.blocks()) {
      for (Definition.Statement statement : block.statements()) {
        if (!statement.result().isEmpty()
            && !statement.operation().name().equals(Operation.REFUSED)) {
          define(statement.result(), statement.operation().type());
        }
      }
    }
  }

  private void define(String name, Type type) {
    if (locals.put(name, type) != null) {
      throw UnsupportedIr.malformed("%" + name + " is defined twice");
    }
  }

  void check(Operation operation) {
    if (operation.name().equals(Operation.VALUE_OF)
        || operation.name().equals(Operation.ADDRESS_OF)) {
      return;
    }
    operation.operands().forEach(this::check);
    // A type that is not supported has a better message, where it is used.
    if (!(operation.type() instanceof Type.Refused) && !fits(operation)) {
      throw UnsupportedIr.malformed("this " + operation.name() + " cannot have these types");
    }
  }

  private void check(Operand operand) {
    if (operand.value() instanceof Value.Expression expression) {
      check(expression.operation());
    } else if (operand.value() instanceof Value.Local local) {
      Type defined = locals.getOrDefault(local.name(), operand.type());
      // Two spellings of one struct are not equal, so those are compared later, by their words.
      if (!defined.equals(operand.type())
          && !(defined.isAggregate() && operand.type().isAggregate())) {
        throw UnsupportedIr.malformed(
            "%" + local.name() + " does not have the type that is written beside it");
      }
    }
  }

  private static boolean fits(Operation operation) {
    Type from = operation.operands().isEmpty() ? Type.Basic.VOID : operation.operand(0).type();
    Type to = operation.type();
    return switch (operation.name()) {
      case "trunc" -> from instanceof Type.Int a && to instanceof Type.Int b && a.bits() > b.bits();
      case "zext", "sext" ->
          from instanceof Type.Int a && to instanceof Type.Int b && a.bits() < b.bits();
      case "fptrunc", "fpext" -> from.isReal() && to.isReal();
      case "sitofp", "uitofp" -> from instanceof Type.Int && to.isReal();
      case "fptosi", "fptoui" -> from.isReal() && to instanceof Type.Int;
      case "ptrtoint" -> from == Type.Basic.POINTER && to instanceof Type.Int;
      case "inttoptr" -> from instanceof Type.Int && to == Type.Basic.POINTER;
      case "bitcast" ->
          !from.isAggregate()
              && !to.isAggregate()
              && (from == Type.Basic.POINTER) == (to == Type.Basic.POINTER);
      case "load", "getelementptr", "va_arg", "indirectbr", "atomicrmw", "cmpxchg" ->
          from == Type.Basic.POINTER;
      case "store" -> operation.operand(1).type() == Type.Basic.POINTER;
      case "select" -> from.equals(BIT);
      case "br" -> operation.operands().isEmpty() || from.equals(BIT);
      default -> true;
    };
  }
}
