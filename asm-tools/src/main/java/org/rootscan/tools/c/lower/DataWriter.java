package org.rootscan.tools.c.lower;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.rootscan.tools.c.code.AssemblyText;
import org.rootscan.tools.c.code.Names;
import org.rootscan.tools.c.code.Word;
import org.rootscan.tools.c.ir.Definition;
import org.rootscan.tools.c.ir.Layout;
import org.rootscan.tools.c.ir.Operand;
import org.rootscan.tools.c.ir.Operation;
import org.rootscan.tools.c.ir.Type;
import org.rootscan.tools.c.ir.UnsupportedIr;
import org.rootscan.tools.c.ir.Value;
import org.rootscan.tools.disassembler.Disassembler;
import org.rootscan.vm.isa.FloatingPoint;

/** Writes a file's variables as data directives. */
final class DataWriter {
  private static final int BYTES_IN_LINE = 64;

  private static final int NUMBERS_IN_LINE = 8;

  private final Layout layout;
  private final AssemblyText out;

  /** Zeros that are still to be written, so that a run of them takes one line. */
  private long zeros;

  /** Numbers of one size that are still to be written, before the zeros; they share a line. */
  private final List<String> numbers = new ArrayList<>();

  private int numberSize;

  DataWriter(Layout layout, AssemblyText out) {
    this.layout = layout;
    this.out = out;
  }

  private static boolean isZero(Value value) {
    return value instanceof Value.Zero
        || (value instanceof Value.Whole whole && whole.value().signum() == 0)
        || (value instanceof Value.Real real && real.bits() == 0);
  }

  void write(Definition.Variable variable) {
    Operand initial = variable.initial();
    out.statement(variable.constant() ? ".rodata" : isZero(initial.value()) ? ".bss" : ".data");
    out.statement(
        ".align", String.valueOf(Math.max(variable.align(), layout.alignOf(initial.type()))));
    out.line(Names.of(variable.name()) + ":");
    write(initial);
    flush();
  }

  /**
   * The variable itself is the first thread's. The word before it points at what {@code
   * rs_thread_local} makes the others from: the size, the alignment, and the address of the initial
   * value, which is 0 for all zeros.
   */
  void writeThreadLocal(Definition.Variable variable, String template) {
    Operand initial = variable.initial();
    boolean isZero = initial.value() instanceof Value.Zero;
    int word = layout.pointerSize();
    int align = Math.max(word, Math.max(variable.align(), layout.alignOf(initial.type())));
    out.statement(".rodata");
    out.statement(".align", String.valueOf(align));
    if (!isZero) {
      out.line(template + "_value:");
      write(initial);
      flush();
      out.statement(".align", String.valueOf(word));
    }
    out.line(template + ":");
    data(
        "." + word + "byte",
        String.valueOf(layout.sizeOf(initial.type())),
        String.valueOf(align),
        isZero ? "0" : template + "_value");
    out.statement(".data");
    out.statement(".align", String.valueOf(align));
    zeros = (long) align - word;
    data("." + word + "byte", template);
    out.line(Names.of(variable.name()) + ":");
    write(initial);
    flush();
  }

  void write(Definition.Alias alias) {
    out.statement(".equ", Names.of(alias.name()), expression(alias.target()));
  }

  private void write(Operand operand) {
    Type type = operand.type();
    Value value = operand.value();
    long size = layout.sizeOf(type);
    if (value instanceof Value.Zero) {
      zeros += size;
    } else if (value instanceof Value.Members members
        && members.members().size() == Leaf.membersOf(type)) {
      long end = 0;
      for (int i = 0; i < members.members().size(); i++) {
        zeros += layout.offsetOf(type, i) - end;
        write(new Operand(type.member(i), members.members().get(i).value()));
        end = layout.offsetOf(type, i) + layout.sizeOf(type.member(i));
      }
      zeros += size - end;
    } else if (value instanceof Value.Text text && text.bytes().length() == size) {
      for (int at = 0; at < size; at += BYTES_IN_LINE) {
        data(
            ".ascii",
            Disassembler.quoted(
                text.bytes()
                    .substring(at, (int) Math.min(size, at + BYTES_IN_LINE))
                    .getBytes(ISO_8859_1)));
      }
    } else if (value instanceof Value.Real real && type.isReal()) {
      long bits =
          type == Type.Basic.FLOAT
              ? FloatingPoint.narrow(Double.longBitsToDouble(real.bits()))
              : real.bits();
      integer(BigInteger.valueOf(bits), (int) size);
    } else if (value instanceof Value.Whole number) {
      int bits = layout.bitsOf(type);
      integer(number.value().mod(BigInteger.ONE.shiftLeft(bits)), (bits + 7) / Byte.SIZE);
      zeros += size - (bits + 7) / Byte.SIZE;
    } else if (layout.bitsOf(type) == layout.pointerSize() * Byte.SIZE) {
      data("." + size + "byte", expression(operand));
    } else {
      throw UnsupportedIr.unsupported("an address in a variable that is not as wide as a pointer");
    }
  }

  private void integer(BigInteger value, int bytes) {
    if (value.signum() == 0) {
      zeros += bytes;
    } else if (bytes > 1 && bytes <= Long.BYTES && Integer.bitCount(bytes) == 1) {
      if (zeros > 0 || bytes != numberSize || numbers.size() == NUMBERS_IN_LINE) {
        flush();
      }
      numberSize = bytes;
      numbers.add(Word.of(value.longValue()).spell(""));
    } else {
      data(
          ".byte",
          IntStream.range(0, bytes)
              .map(i -> layout.isBigEndian() ? bytes - 1 - i : i)
              .mapToObj(i -> String.valueOf(value.shiftRight(i * Byte.SIZE).intValue() & 0xff))
              .toArray(String[]::new));
    }
  }

  private void data(String directive, String... operands) {
    flush();
    out.statement(directive, operands);
  }

  private void flush() {
    if (!numbers.isEmpty()) {
      out.statement("." + numberSize + "byte", numbers.toArray(String[]::new));
      numbers.clear();
    }
    if (zeros > 0) {
      out.statement(".zero", String.valueOf(zeros));
    }
    zeros = 0;
  }

  /** An address that the linker will work out. */
  private String expression(Operand operand) {
    if (operand.value() instanceof Value.Global global) {
      return Names.of(global.name());
    }
    if (operand.value() instanceof Value.Label label) {
      return Names.blockAddress(label.function(), label.block());
    }
    if (!(operand.value() instanceof Value.Expression expression)) {
      return Word.of(operand.constant()).spell("");
    }
    Operation operation = expression.operation();
    String first = expression(operation.operand(0));
    return switch (operation.name()) {
      case "bitcast", "ptrtoint", "inttoptr" -> first;
      case "getelementptr" -> Word.of(offsetOf(operation)).spell(first);
      case "add" -> first + " + " + expression(operation.operand(1));
      case "sub" -> first + " - (" + expression(operation.operand(1)) + ")";
      default ->
          throw UnsupportedIr.unsupported(
              "'" + operation.name() + "' on an address in a variable's initial value");
    };
  }

  private long offsetOf(Operation operation) {
    long offset = 0;
    Type type = new Type.Array(0, operation.repeatable());
    for (Operand index : operation.operands().subList(1, operation.operands().size())) {
      offset += index.constant() == 0 ? 0 : layout.offsetOf(type, index.constant());
      type = type.member(index.constant());
    }
    return offset;
  }
}
