package org.rootscan.tools.c.lower;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.code.Body;
import org.rootscan.tools.c.code.Word;
import org.rootscan.tools.c.ir.Definition;
import org.rootscan.tools.c.ir.Layout;
import org.rootscan.tools.c.ir.Operand;
import org.rootscan.tools.c.ir.Operation;
import org.rootscan.tools.c.ir.Type;
import org.rootscan.tools.c.ir.UnsupportedIr;
import org.rootscan.tools.c.ir.Value;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;

/**
 * Both sides of a call.
 *
 * <p>The runtime takes variable arguments in registers, like any others. A function that was
 * compiled from C reads them through a {@code va_list}, so its caller lays them out in memory. A
 * call through a pointer does both.
 */
final class Calls {
  private static final Type DOUBLE_BITS = new Type.Int(Double.SIZE);

  private final Values values;
  private final Body body;
  private final Layout layout;
  private final Set<String> compiledVariadics;
  private @Nullable Word variableArguments;

  Calls(Values values, Set<String> compiledVariadics) {
    this.values = values;
    this.compiledVariadics = compiledVariadics;
    body = values.body;
    layout = values.layout;
  }

  /** Every register is read before any other code runs, since that might use it. */
  void receive(Definition.Function function) {
    Convention convention = new Convention(body);
    Word array = body.copy(Word.in(Register.G1));
    variableArguments =
        function.variadic() ? body.copy(Word.in(Convention.VARIABLE_ARGUMENTS)) : null;
    List<Supplier<Word>> arriving = new ArrayList<>();
    int[] overflowed = {0};
    Supplier<Supplier<Word>> nextWord =
        () -> {
          int register = convention.next(false, Register.I0);
          Word word =
              register != 0
                  ? body.copy(Word.in(register))
                  : body.plus(array, (long) overflowed[0]++ * body.wordSize());
          return () -> register != 0 ? word : body.compute(Opcode.LD, word);
        };
    for (Operand parameter : function.parameters()) {
      for (boolean real : Leaf.shapeOf(parameter.type(), layout)) {
        if (!real) {
          arriving.add(nextWord.get());
        } else if (convention.hasRoomForReal()) {
          Word word = body.copy(Word.in(convention.next(true, 0)));
          arriving.add(() -> word);
        } else {
          List<Supplier<Word>> bits =
              Stream.generate(nextWord).limit(values.integers.wordsFor(Double.SIZE)).toList();
          arriving.add(
              () ->
                  values
                      .transfers
                      .reinterpret(
                          DOUBLE_BITS, bits.stream().map(Supplier::get).toList(), Type.Basic.DOUBLE)
                      .get(0));
        }
      }
    }
    Iterator<Supplier<Word>> next = arriving.iterator();
    for (Operand parameter : function.parameters()) {
      List<Word> words =
          Leaf.shapeOf(parameter.type(), layout).stream().map(unused -> next.next().get()).toList();
      values.define(((Value.Local) parameter.value()).name(), wrapped(parameter.type(), words));
    }
  }

  void returnFrom(Definition.Function function, List<Operand> result) {
    new Convention(body)
        .returnWith(
            result.isEmpty() ? List.of() : outgoing(result.get(0), function.unsignedResult()));
  }

  List<Word> call(Operation call, Word callee) {
    Type.Signature signature = (Type.Signature) call.repeatable();
    List<Operand> arguments = call.operands().subList(1, call.operands().size());
    int fixed = Math.min(signature.fixed(), arguments.size());
    List<List<Word>> words = new ArrayList<>();
    List<Type> types = new ArrayList<>();
    for (Operand argument : arguments) {
      // For SPARC, newer clangs pass a long double as a copy in memory even when it is only a
      // double, and yet their va_arg takes it by value, as the runtime does.
      boolean longDouble = words.size() >= fixed && argument.copied() == Type.Basic.DOUBLE;
      types.add(longDouble ? Type.Basic.DOUBLE : argument.type());
      words.add(
          longDouble
              ? values.transfers.load(
                  Type.Basic.DOUBLE, values.word(argument, false), argument.align())
              : argument(argument));
    }
    boolean compiled = compiledVariadics.contains(callee.name());
    Convention convention = new Convention(body);
    for (List<Word> argument : words.subList(0, compiled ? fixed : words.size())) {
      for (Word word : argument) {
        boolean asBits = body.isReal(word) && !convention.hasRoomForReal();
        (asBits
                ? values.transfers.reinterpret(Type.Basic.DOUBLE, List.of(word), DOUBLE_BITS)
                : List.of(word))
            .forEach(convention::pass);
      }
    }
    if (fixed < arguments.size() && (compiled || callee.name().isEmpty())) {
      convention.passIn(
          Convention.VARIABLE_ARGUMENTS,
          layOut(types.subList(fixed, types.size()), words.subList(fixed, words.size())));
    }
    return wrapped(call.type(), convention.call(callee, Leaf.shapeOf(call.type(), layout)));
  }

  private List<Word> argument(Operand argument) {
    if (argument.copied() == null) {
      return outgoing(argument, argument.unsigned());
    }
    long size = layout.sizeOf(argument.copied());
    Word copy = body.slot(size);
    values.transfers.copy(copy, values.word(argument, false), Word.of(size), argument.align());
    return List.of(copy);
  }

  private List<Word> outgoing(Operand operand, boolean unsigned) {
    return unsigned && operand.type() instanceof Type.Int
        ? values.integers.extended(values.integer(operand), false, 1)
        : values.of(operand);
  }

  /**
   * The other side may be assembly, which promises nothing about the bits above a narrow integer.
   */
  private List<Word> wrapped(Type type, List<Word> words) {
    return type instanceof Type.Int integer
        ? values.integers.wrap(integer.bits(), words).words()
        : words;
  }

  private Word layOut(List<Type> given, List<List<Word>> words) {
    List<Type> types = given.stream().map(this::widened).toList();
    List<Long> offsets = new ArrayList<>();
    long end = 0;
    for (Type type : types) {
      offsets.add(Layout.roundUp(end, alignmentInList(type)));
      end = offsets.get(offsets.size() - 1) + Layout.roundUp(layout.sizeOf(type), body.wordSize());
    }
    int align = types.stream().mapToInt(this::alignmentInList).max().orElse(1);
    Word list = alignedSlot(end, align > body.wordSize() ? align : 1);
    for (int i = 0; i < types.size(); i++) {
      values.transfers.store(
          types.get(i), words.get(i), body.plus(list, offsets.get(i)), body.wordSize());
    }
    return list;
  }

  /**
   * Frame slots promise less alignment than some things need, so those are found inside a larger
   * one.
   */
  Word alignedSlot(long size, int align) {
    return alignedUp(body.slot(size + align - 1), align);
  }

  Word alignedUp(Word address, int align) {
    return body.binary(Opcode.AND, body.plus(address, align - 1), -align);
  }

  private Type widened(Type type) {
    return type instanceof Type.Int integer && integer.bits() < body.wordBits()
        ? new Type.Int(body.wordBits())
        : type;
  }

  /**
   * A number of two words starts at a multiple of its size, which is where RISC-V's inlined {@code
   * va_arg} looks.
   */
  private int alignmentInList(Type type) {
    return !type.isAggregate() && layout.sizeOf(type) == 2L * body.wordSize()
        ? 2 * body.wordSize()
        : body.wordSize();
  }

  /** What {@code va_start} stores. */
  Word firstVariableArgument() {
    if (variableArguments == null) {
      throw UnsupportedIr.malformed("va_start is used in a function with fixed arguments");
    }
    return variableArguments;
  }

  List<Word> nextVariableArgument(Word list, Type wanted) {
    Type type = widened(wanted);
    Word at =
        alignedUp(
            body.compute(Opcode.LD, list),
            alignmentInList(type) > body.wordSize() ? alignmentInList(type) : 1);
    body.emit(
        Opcode.ST,
        Word.ZERO,
        body.register(body.plus(at, Layout.roundUp(layout.sizeOf(type), body.wordSize()))),
        list);
    return wrapped(wanted, values.transfers.load(type, at, body.wordSize()));
  }
}
