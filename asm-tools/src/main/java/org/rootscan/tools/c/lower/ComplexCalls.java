package org.rootscan.tools.c.lower;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rootscan.tools.c.code.Word;
import org.rootscan.tools.c.ir.Operation;
import org.rootscan.tools.c.ir.Type;

/**
 * The calls that clang makes to multiply and divide complex numbers. Each target returns the pair
 * in its own way, so it is put together in memory and read back as whatever the call expects.
 */
final class ComplexCalls {
  private static final Pattern NAME = Pattern.compile("__(mul|div)[sd]c3");
  private static final int PARTS = 4;

  private ComplexCalls() {}

  static boolean isOne(String callee) {
    return NAME.matcher(callee).matches();
  }

  static List<Word> call(String callee, Operation call, Values values) {
    boolean inMemory = call.type() == Type.Basic.VOID;
    int first = inMemory ? 2 : 1;
    List<Word> parts =
        IntStream.range(first, first + PARTS).mapToObj(i -> values.real(call.operand(i))).toList();
    Type part = call.operand(first).type();
    long size = values.layout.sizeOf(part);
    Word pair = inMemory ? values.word(call.operand(1), false) : values.body.slot(2 * size);
    List<Word> arguments =
        Stream.concat(parts.stream(), Stream.of(Word.of(part == Type.Basic.FLOAT ? 1 : 0)))
            .toList();
    List<Word> result =
        Convention.callRuntime(
            values.body,
            callee.startsWith("__mul") ? "rs_complex_mul" : "rs_complex_div",
            arguments,
            true,
            2);
    values.transfers.store(new Type.Array(2, part), result, pair, values.layout.alignOf(part));
    return inMemory
        ? List.of()
        : values.transfers.load(call.type(), pair, values.layout.alignOf(part));
  }
}
