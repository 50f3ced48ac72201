package org.rootscan.tools.c.lower;

import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.rootscan.tools.c.code.Body;
import org.rootscan.tools.c.code.Word;
import org.rootscan.tools.c.ir.Operand;
import org.rootscan.tools.c.ir.Operation;
import org.rootscan.tools.c.ir.UnsupportedIr;
import org.rootscan.tools.c.ir.Value;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;

/** Calls to LLVM's built-in functions. */
final class Intrinsics {
  static final String PREFIX = "llvm.";

  /** The types that a name ends in, such as {@code .p0i8.i64}. */
  private static final Pattern OVERLOAD = Pattern.compile("\\.(?:[ifp]\\d|v\\d+[ifp]).*");

  private static final Set<String> HINTS =
      Set.of(
          "lifetime.start",
          "assume",
          "donothing",
          "prefetch",
          "sideeffect",
          "invariant.start",
          "invariant.end",
          "va_end",
          "var.annotation",
          "fake.use",
          "clear_cache");

  /**
   * The triples whose {@code va_list} is a pointer to arguments laid out as {@link Calls} lays
   * them.
   */
  private static final Pattern PLAIN_LISTS = Pattern.compile("((riscv|sparc|m68k).*)?");

  private final Values values;
  private final Body body;
  private final Calls calls;
  private final String triple;

  Intrinsics(Values values, Calls calls, String triple) {
    this.values = values;
    this.calls = calls;
    this.triple = triple;
    body = values.body;
  }

  List<Word> call(String fullName, Operation call) {
    String name = OVERLOAD.matcher(fullName.substring(PREFIX.length())).replaceFirst("");
    if (HINTS.contains(name) || performed(name, call)) {
      return values.of(new Operand(call.type(), new Value.Zero()));
    }
    List<Word> result =
        switch (name) {
          case "expect",
              "expect.with.probability",
              "threadlocal.address",
              "launder.invariant.group",
              "strip.invariant.group",
              "annotation",
              "ptr.annotation",
              "ssa.copy",
              "arithmetic.fence" ->
              values.of(call.operand(1));
          case "is.constant" -> List.of(Word.ZERO);
          // The only rounding mode is 1, to the nearest.
          case "flt.rounds", "get.rounding" -> List.of(Word.of(1));
          case "objectsize" ->
              values
                  .integers
                  .constant(
                      values.layout.bitsOf(call.type()), call.operand(2).constant() == 0 ? -1 : 0)
                  .words();
          case "stacksave" -> List.of(body.copy(Word.in(Register.SP)));
          case "returnaddress" ->
              Convention.callRuntime(
                  body,
                  "rs_return_address",
                  List.of(Word.of(call.operand(1).constant())),
                  false,
                  1);
          case "frameaddress" -> List.of(frameAddress(call.operand(1).constant()));
          default -> new RealIntrinsics(values, call).apply(name);
        };
    result =
        result != null
            ? result
            : new IntegerIntrinsics(body, values.integers)
                .apply(name, index -> like(call.operand(1), call.operand(index + 1)), call.type());
    if (result == null) {
      throw UnsupportedIr.unsupported("the built-in " + PREFIX + name);
    }
    return result;
  }

  private Bits like(Operand first, Operand argument) {
    return values.integers.resize(
        values.integer(argument), values.layout.bitsOf(first.type()), false);
  }

  private Word frameAddress(long level) {
    if (level != 0) {
      throw UnsupportedIr.unsupported("the address of a caller's frame");
    }
    return body.copy(Word.in(Register.FP));
  }

  /** Carries out one that has no result, or returns false. */
  private boolean performed(String name, Operation call) {
    IntFunction<Word> argument = index -> values.word(call.operand(index + 1), false);
    switch (name) {
      case "memcpy", "memcpy.inline", "memmove" ->
          values.transfers.copy(
              argument.apply(0),
              argument.apply(1),
              argument.apply(2),
              Math.min(call.operand(1).align(), call.operand(2).align()));
      case "memset", "memset.inline" ->
          Convention.callRuntime(
              body,
              "memset",
              List.of(argument.apply(0), argument.apply(1), argument.apply(2)),
              false,
              0);
      case "va_start" -> {
        if (!PLAIN_LISTS.matcher(triple).matches()) {
          throw UnsupportedIr.unsupported(
              "va_list as " + triple + " has it; compile for riscv64 or riscv32");
        }
        body.emit(Opcode.ST, Word.ZERO, calls.firstVariableArgument(), argument.apply(0));
      }
      case "va_copy" ->
          body.emit(
              Opcode.ST, Word.ZERO, body.compute(Opcode.LD, argument.apply(1)), argument.apply(0));
      case "lifetime.end" ->
          body.endLifetime(values.word(call.operand(call.operands().size() - 1), false));
      case "eh.unwind.init" -> body.saveAllRegisters();
      case "stackrestore" -> body.move(Word.in(Register.SP), argument.apply(0));
      case "trap", "debugtrap", "ubsantrap" -> body.emit(Opcode.TRAP, Word.ZERO);
      default -> {
        return false;
      }
    }
    return true;
  }
}
