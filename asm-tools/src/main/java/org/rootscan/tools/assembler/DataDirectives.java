package org.rootscan.tools.assembler;

import java.util.List;
import org.rootscan.tools.assembler.syntax.Cursor;
import org.rootscan.tools.assembler.syntax.Literals;
import org.rootscan.tools.assembler.unit.Expr;
import org.rootscan.tools.assembler.unit.ExpressionParser;
import org.rootscan.tools.assembler.unit.Fixup;
import org.rootscan.tools.assembler.unit.SectionBuffer;
import org.rootscan.tools.assembler.unit.Unit;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.SectionKind;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;

/** The directives that put bytes in a section. */
final class DataDirectives {
  static final List<String> NAMES =
      List.of(
          ".byte",
          ".short",
          ".half",
          ".hword",
          ".long",
          ".int",
          ".quad",
          ".word",
          ".2byte",
          ".4byte",
          ".8byte",
          ".float",
          ".double",
          ".ascii",
          ".asciz",
          ".string",
          ".space",
          ".skip",
          ".zero",
          ".fill",
          ".align",
          ".balign",
          ".p2align",
          ".comm",
          ".lcomm");

  private final Unit unit;
  private final ExpressionParser expressions;

  DataDirectives(Unit unit, ExpressionParser expressions) {
    this.unit = unit;
    this.expressions = expressions;
  }

  /** Carries out a directive, or returns false if it is not one of these. */
  boolean run(String name, Cursor in) {
    switch (name) {
      case ".byte" -> integers(in, 1, false);
      case ".short", ".half", ".hword" -> integers(in, 2, true);
      case ".long", ".int" -> integers(in, 4, true);
      case ".quad" -> integers(in, 8, true);
      case ".word" -> integers(in, unit.machine().wordSize(), true);
      case ".2byte", ".4byte", ".8byte" -> integers(in, name.charAt(1) - '0', false);
      case ".float" -> reals(in, Float.BYTES);
      case ".double" -> reals(in, Double.BYTES);
      case ".ascii" -> strings(in, 0);
      case ".asciz", ".string" -> strings(in, 1);
      case ".space", ".skip", ".zero" -> repeat(in, count(in), 1);
      case ".fill" -> fill(in);
      case ".align", ".balign" -> align(in, alignment(in));
      case ".p2align" ->
          align(
              in,
              1
                  << expressions.constant(
                      in, 0, Integer.numberOfTrailingZeros(Image.SECTION_ALIGNMENT), "the power"));
      case ".comm", ".lcomm" -> common(in, name.equals(".comm"));
      default -> {
        return false;
      }
    }
    return true;
  }

  private void integers(Cursor in, int width, boolean aligned) {
    unit.section().align(in.line(), aligned ? width : 1);
    do {
      int column = in.column();
      Expr value = expressions.parse(in);
      requireContents(
          in,
          column,
          !(value instanceof Expr.Value known && known.section() == null && known.offset() == 0));
      int offset = unit.section().reserve(in.line(), width);
      unit.output()
          .fill(
              new Fixup(Fixup.Kind.DATA, unit.section(), offset, width, value, in.line(), column));
    } while (in.accept(","));
  }

  private void reals(Cursor in, int width) {
    unit.section().align(in.line(), width);
    do {
      int column = in.column();
      double value = Literals.real(in);
      long bits =
          width == Float.BYTES
              ? Float.floatToIntBits((float) value)
              : Double.doubleToLongBits(value);
      requireContents(in, column, bits != 0);
      unit.section().write(unit.section().reserve(in.line(), width), width, bits);
    } while (in.accept(","));
  }

  private void strings(Cursor in, int terminator) {
    requireContents(in, in.column(), true);
    do {
      byte[] bytes = Literals.string(in);
      int offset = unit.section().reserve(in.line(), (long) bytes.length + terminator);
      for (int i = 0; i < bytes.length; i++) {
        unit.section().write(offset + i, 1, bytes[i]);
      }
    } while (in.accept(","));
  }

  private void fill(Cursor in) {
    long count = count(in);
    int column = in.column();
    int width = in.accept(",") ? (int) expressions.constant(in, 1, Long.BYTES, "the size") : 1;
    if (Integer.bitCount(width) != 1) {
      throw in.line().error(column, "the size must be 1, 2, 4 or 8");
    }
    repeat(in, count, width);
  }

  /** Emits copies of the value that follows, or of 0 if none does. */
  private void repeat(Cursor in, long count, int width) {
    boolean given = in.accept(",");
    int column = in.column();
    long value = given ? expressions.constant(in) : 0;
    requireContents(in, column, value != 0);
    SectionBuffer section = unit.section();
    int offset = section.reserve(in.line(), count * width);
    for (int i = 0; value != 0 && i < count; i++) {
      unit.output()
          .fill(
              new Fixup(
                  Fixup.Kind.DATA,
                  section,
                  offset + i * width,
                  width,
                  Expr.Value.of(value),
                  in.line(),
                  column));
    }
  }

  private long count(Cursor in) {
    return expressions.constant(in, 0, Machines.MOST_MEMORY, "the count");
  }

  private int alignment(Cursor in) {
    int column = in.column();
    int alignment = (int) expressions.constant(in, 1, Image.SECTION_ALIGNMENT, "the alignment");
    if (Integer.bitCount(alignment) != 1) {
      throw in.line()
          .error(
              column,
              "the alignment is in bytes, and must be a power of two; .p2align takes the power");
    }
    return alignment;
  }

  /** Code is padded with {@code nop}, so that it can run through the padding. */
  private void align(Cursor in, int alignment) {
    SectionBuffer section = unit.section();
    section.fixLabels();
    if (section.kind() != SectionKind.TEXT || !in.atEnd()) {
      repeat(in, -section.size() & (alignment - 1), 1);
      return;
    }
    section.align(in.line(), Math.min(alignment, Instruction.SIZE));
    while (section.size() % alignment != 0) {
      section.write(section.reserve(in.line(), Instruction.SIZE), Instruction.of(Opcode.NOP, 0, 0));
    }
  }

  private void common(Cursor in, boolean exported) {
    int column = in.column();
    String name = in.name("a name");
    in.expect(",", "and a size");
    long size = count(in);
    int alignment = in.accept(",") ? alignment(in) : Long.BYTES;
    SectionBuffer bss = unit.output().section(SectionKind.BSS);
    bss.fixLabels();
    bss.align(in.line(), alignment);
    unit.scope().define(name, in.line(), column, true, bss.here());
    bss.reserve(in.line(), size);
    if (exported) {
      unit.scope().export(name);
    }
  }

  private void requireContents(Cursor in, int column, boolean needed) {
    if (needed && unit.section().kind() == SectionKind.BSS) {
      throw in.line().error(column, ".bss holds only zeros; put this in .data");
    }
  }
}
