package org.rootscan.tools.debugger.value;

import java.util.BitSet;
import java.util.HashSet;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import org.rootscan.tools.symbols.CType;
import org.rootscan.tools.symbols.Scope;
import org.rootscan.tools.symbols.Variable;
import org.rootscan.tools.symbols.Variable.Piece;
import org.rootscan.tools.symbols.Variable.Source;

/** Gathers the value of a C variable from its pieces, in one frame. */
final class VariableReader {
  private final Target target;
  private final FrameRegisters registers;

  /** 0 if the frame is not open, when only constants and globals can be read. */
  private final long fp;

  VariableReader(Target target, FrameRegisters registers, long fp) {
    this.target = target;
    this.registers = registers;
    this.fp = fp;
  }

  Value read(Variable variable, Scope scope) {
    CType type = sized(variable.type(), scope);
    Value whole = Value.optimisedOut(type);
    byte[] bytes = target.bytesOf(whole);
    BitSet missing = whole.missing();
    Set<Long> addresses = new HashSet<>();
    boolean scattered = false;
    for (Piece piece : variable.pieces()) {
      long size = Math.min(piece.to(), bytes.length) - piece.from();
      OptionalLong number = size > 0 ? numberOf(piece, size) : OptionalLong.empty();
      if (number.isEmpty() || (!piece.indirect() && size > Long.BYTES)) {
        continue;
      }
      long sum = number.getAsLong() + piece.offset();
      long address = sum & target.machine().spec().wordMask();
      if (piece.indirect() && size == bytes.length) {
        return Value.at(type, address);
      }
      Value part =
          piece.indirect()
              ? Value.at(Target.untyped(size), address + piece.from())
              : target.integer(Target.untyped(size), sum);
      System.arraycopy(target.bytesOf(part), 0, bytes, (int) piece.from(), (int) size);
      missing.clear((int) piece.from(), (int) (piece.from() + size));
      addresses.add(address);
      scattered |= !piece.indirect();
    }
    return missing.isEmpty() && !scattered && addresses.size() == 1
        ? Value.at(type, addresses.iterator().next())
        : whole;
  }

  /** Gives each array of variable length the length that it has now. */
  private CType sized(CType type, Scope scope) {
    if (type instanceof CType.Pointer pointer) {
      return new CType.Pointer(sized(pointer.target(), scope), pointer.size());
    } else if (!(type instanceof CType.Array array)) {
      return type;
    } else {
      Variable bound = array.bound().isEmpty() ? null : scope.bound(array.bound());
      Value count = bound != null && Target.isInteger(bound.type()) ? read(bound, scope) : null;
      return new CType.Array(
          sized(array.element(), scope),
          count == null || !count.missing().isEmpty() ? array.count() : countIn(count),
          "");
    }
  }

  /** A length is part of a type, so it is read even where values are not. */
  private long countIn(Value count) {
    return new Target(target.machine()).bitsOf(count).longValue();
  }

  private OptionalLong numberOf(Piece piece, long size) {
    if (fp == 0 && piece.source() != Source.CONSTANT) {
      return OptionalLong.empty();
    }
    long slot = fp + piece.operand();
    return switch (piece.source()) {
      case CONSTANT -> OptionalLong.of(piece.operand());
      case REGISTER -> registers.word((int) piece.operand());
      case FRAME_ADDRESS -> OptionalLong.of(slot);
      case FRAME_WORD -> OptionalLong.of(Target.load(target.machine(), slot, target.wordSize()));
      case REAL_REGISTER -> bitsOf(registers.real((int) piece.operand()), size);
      case FRAME_REAL ->
          bitsOf(
              OptionalDouble.of(
                  Double.longBitsToDouble(Target.load(target.machine(), slot, Double.BYTES))),
              size);
    };
  }

  private static OptionalLong bitsOf(OptionalDouble real, long size) {
    if (real.isEmpty()) {
      return OptionalLong.empty();
    }
    return OptionalLong.of(
        size == Float.BYTES
            ? Float.floatToRawIntBits((float) real.getAsDouble())
            : Double.doubleToRawLongBits(real.getAsDouble()));
  }
}
