package org.rootscan.tools.disassembler;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.config.ShortestDecimal;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.image.Symbol;
import org.rootscan.vm.isa.Arithmetic;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Operand;
import org.rootscan.vm.isa.Register;

/** Writes one instruction as the assembler reads it, with names for the addresses that have one. */
public final class InstructionText {
  /** Numbers smaller than this are written in decimal. */
  private static final long SMALL = 1 << 16;

  private final Image image;
  private final Map<Long, String> names = new HashMap<>();

  public InstructionText(Image image) {
    this.image = image;
    for (Routine routine : image.routines()) {
      names.putIfAbsent(routine.start(), routine.name());
    }
    for (Symbol symbol : image.symbols()) {
      names.putIfAbsent(symbol.address(), symbol.name());
    }
    for (int i = 0; i < image.imports().size(); i++) {
      names.put(Image.cellAddress(image.machine(), i + 1), image.imports().get(i));
    }
  }

  /** Gives an address a name, and returns false if it had one. */
  boolean name(long address, String name) {
    return names.putIfAbsent(address, name) == null;
  }

  public String of(Instruction in, long address) {
    Routine routine = image.routineAt(address);
    List<Routine.Slot> slots = routine == null ? List.of() : routine.slots();
    StringJoiner operands = new StringJoiner(", ");
    for (Operand operand : in.opcode().form().operands()) {
      operands.add(
          switch (operand) {
            case RESULT, VALUE -> Register.name(in.a());
            case LEFT -> Register.name(in.b());
            case SOURCE -> in.c() != 0 ? Register.name(in.c()) : number(in.immediate(), slots);
            case ADDRESS -> "[" + address(in, slots) + "]";
            case TARGET -> number(in.branchTarget(address), slots);
            case FLOAT_RESULT, FLOAT_VALUE -> "f" + in.a();
            case FLOAT_LEFT -> "f" + in.b();
            case FLOAT_RIGHT -> "f" + in.c();
            case REAL -> ShortestDecimal.of(Double.longBitsToDouble(in.immediate()));
            case FRAME_SIZE -> Long.toString(in.immediate());
            case SAVED -> saved(in.extra());
            case NUMBER -> Integer.toString(in.extra());
          });
    }
    String mnemonic = in.opcode().mnemonic();
    return (mnemonic + " ".repeat(8 - mnemonic.length()) + operands).stripTrailing();
  }

  private String address(Instruction in, List<Routine.Slot> slots) {
    if (in.b() == 0 && in.c() == 0) {
      return number(in.immediate(), slots);
    }
    String base = Register.name(in.b());
    long offset = Arithmetic.signed(in.immediate(), image.machine().unusedBits());
    for (Routine.Slot slot : slots) {
      if (in.b() == Register.FP
          && offset >= slot.offset()
          && offset < slot.offset() + slot.size()) {
        base = slot.name();
        offset -= slot.offset();
        break;
      }
    }
    String sum = in.c() == 0 ? base : base + " + " + Register.name(in.c());
    if (offset < 0 && offset > -SMALL) {
      return sum + " - " + -offset;
    }
    return offset == 0 ? sum : sum + " + " + number(offset & image.machine().wordMask(), slots);
  }

  /** Inside a function a frame slot hides a label of the same name. */
  private String number(long word, List<Routine.Slot> slots) {
    String name = names.get(word);
    if (name != null && slots.stream().noneMatch(slot -> slot.name().equals(name))) {
      return name;
    }
    long signed = Arithmetic.signed(word, image.machine().unusedBits());
    return signed > -SMALL && signed < SMALL ? Long.toString(signed) : Quantity.hex(word);
  }

  private static String saved(int set) {
    StringJoiner list = new StringJoiner(", ", "{", "}");
    for (int register = Register.L0; register < Register.COUNT; register++) {
      if ((set & Register.savedBit(register)) != 0) {
        list.add(Register.name(register));
      }
    }
    return list.toString();
  }
}
