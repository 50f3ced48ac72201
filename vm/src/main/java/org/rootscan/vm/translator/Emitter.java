package org.rootscan.vm.translator;

import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;

/**
 * Writes the bytecode of one region's method: the small pieces that all instructions are made of.
 */
final class Emitter {
  // The method's locals. A guest register's comes after these, two slots each.
  static final int DEPTH = 2;
  static final int BYTES = 3;
  static final int WINDOW = 4;
  static final int SCRATCH = 5;
  static final int FUEL = 6;
  private static final int FIRST_REGISTER = 7;

  static final String CLASS_NAME = "org/rootscan/vm/translator/Translated";

  final MethodVisitor out;
  final MachineSpec spec;
  final boolean flat;
  private final int writableFrom;
  private final int places;

  Emitter(MethodVisitor out, Machine machine) {
    this.out = out;
    spec = machine.spec();
    flat = spec.registers() == MachineSpec.Registers.FLAT;
    writableFrom = (int) (machine.map().writable() - spec.base());
    places = machine.code().size();
  }

  void op(int... opcodes) {
    for (int opcode : opcodes) {
      out.visitInsn(opcode);
    }
  }

  void local(int opcode, int slot) {
    out.visitVarInsn(opcode, slot);
  }

  void jump(int opcode, Label target) {
    out.visitJumpInsn(opcode, target);
  }

  void pushInt(int value) {
    if (value >= -1 && value <= 5) {
      op(Opcodes.ICONST_0 + value);
    } else if (value == (short) value) {
      out.visitIntInsn(value == (byte) value ? Opcodes.BIPUSH : Opcodes.SIPUSH, value);
    } else {
      out.visitLdcInsn(value);
    }
  }

  void pushLong(long value) {
    if (value == 0 || value == 1) {
      op(Opcodes.LCONST_0 + (int) value);
    } else {
      out.visitLdcInsn(value);
    }
  }

  void push(Constant constant) {
    out.visitFieldInsn(
        Opcodes.GETSTATIC, CLASS_NAME, constant.name(), Type.getDescriptor(constant.type()));
  }

  void field(int opcode, Class<?> owner, String name, String descriptor) {
    out.visitFieldInsn(opcode, Type.getInternalName(owner), name, descriptor);
  }

  void callStatic(Class<?> owner, String name, String descriptor) {
    out.visitMethodInsn(Opcodes.INVOKESTATIC, Type.getInternalName(owner), name, descriptor, false);
  }

  void call(Class<?> owner, String name, String descriptor) {
    out.visitMethodInsn(
        owner.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL,
        Type.getInternalName(owner),
        name,
        descriptor,
        owner.isInterface());
  }

  /** Pushes a guest register. */
  void get(int register) {
    if (register == Register.ZERO) {
      op(Opcodes.LCONST_0);
    } else {
      local(Opcodes.LLOAD, FIRST_REGISTER + 2 * register);
    }
  }

  /** Pops a word into a guest register. */
  void set(int register) {
    if (register == Register.ZERO) {
      op(Opcodes.POP2);
    } else {
      local(Opcodes.LSTORE, FIRST_REGISTER + 2 * register);
    }
  }

  /** Cuts the long on the stack down to a word. */
  void toWord() {
    if (spec.unusedBits() != 0) {
      pushLong(spec.wordMask());
      op(Opcodes.LAND);
    }
  }

  void add(long amount) {
    if (amount != 0) {
      pushLong(amount);
      op(Opcodes.LADD);
    }
  }

  /** Pushes an instruction's source operand. */
  void source(Instruction in) {
    if (in.c() != Register.ZERO) {
      get(in.c());
    } else {
      pushLong(in.immediate());
    }
  }

  /**
   * Turns the address on the stack, plus a displacement, into a checked offset for an access of
   * this size.
   */
  void toOffset(long displacement, int size, boolean write) {
    // Counting from the lowest address that is allowed lets one test refuse both too low and too
    // far.
    int lowest = write ? writableFrom : 0;
    add(displacement - spec.base() - lowest);
    if (write) {
      toWord();
      callStatic(Access.class, "narrow", "(J)I");
      pushInt(lowest);
      op(Opcodes.IADD);
    } else {
      narrow();
    }
    if (spec.alignmentOf(size) > 1) {
      pushInt(spec.alignmentOf(size) - 1);
      callStatic(Access.class, "aligned", "(II)I");
    }
  }

  private void narrow() {
    if (spec.unusedBits() != 0) {
      // Wrapping at 32 bits is what the guest's own address arithmetic does.
      op(Opcodes.L2I);
    } else {
      callStatic(Access.class, "narrow", "(J)I");
    }
  }

  /** Turns the address on the stack into the place of the code there. */
  void toPlace() {
    toOffset(0, 1, false);
    pushInt(places);
    callStatic(Access.class, "place", "(II)I");
  }

  /** Takes the array and an offset, and pushes the bytes there, zero-extended. */
  void read(int size) {
    if (size == 1) {
      op(Opcodes.BALOAD);
      pushInt(0xff);
      op(Opcodes.IAND, Opcodes.I2L);
    } else {
      pushInt(spec.bigEndian() ? 1 : 0);
      callStatic(Memory.class, "read" + size, "([BIZ)J");
    }
  }

  /** Takes the array and an offset, and writes there what the given code pushes. */
  void write(int size, Runnable value) {
    if (size == 1) {
      value.run();
      op(Opcodes.L2I, Opcodes.BASTORE);
    } else {
      pushInt(spec.bigEndian() ? 1 : 0);
      value.run();
      callStatic(Memory.class, "write" + size, "([BIZJ)V");
    }
  }

  /** Copies a set of registers from their locals to the {@link Cpu}. */
  void writeBack(int registers) {
    for (int left = registers; left != 0; left &= left - 1) {
      int register = Integer.numberOfTrailingZeros(left);
      fileElement(register);
      get(register);
      op(Opcodes.LASTORE);
    }
  }

  /** Reads again all that the host or another region may have changed. */
  void reload(int registers) {
    push(Constant.MEMORY);
    call(Memory.class, "bytes", "()[B");
    local(Opcodes.ASTORE, BYTES);
    push(Constant.TRANSLATOR);
    field(Opcodes.GETFIELD, Translator.class, "fuel", "I");
    local(Opcodes.ISTORE, FUEL);
    reloadRegisters(registers);
  }

  /** Reads again the window's position and a set of registers. */
  void reloadRegisters(int registers) {
    if (!flat) {
      push(Constant.CPU);
      field(Opcodes.GETFIELD, Cpu.class, "window", "I");
      local(Opcodes.ISTORE, WINDOW);
    }
    for (int left = registers; left != 0; left &= left - 1) {
      int register = Integer.numberOfTrailingZeros(left);
      fileElement(register);
      op(Opcodes.LALOAD);
      set(register);
    }
  }

  /** Writes back the local fuel, less so many instructions. */
  void storeFuel(int used) {
    push(Constant.TRANSLATOR);
    local(Opcodes.ILOAD, FUEL);
    pushInt(used);
    op(Opcodes.ISUB);
    field(Opcodes.PUTFIELD, Translator.class, "fuel", "I");
  }

  private void fileElement(int register) {
    push(Constant.FILE);
    pushInt(register);
    if (!flat && register >= Register.O0) {
      local(Opcodes.ILOAD, WINDOW);
      op(Opcodes.IADD);
    }
  }
}
