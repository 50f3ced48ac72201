package org.rootscan.vm.translator;

import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Cpu;

/**
 * Writes the bytecode of one region's method: the small pieces that all instructions are made of.
 * Every byte counts, since HotSpot limits a method's size.
 */
final class Emitter {
  // The method's locals. A guest register's comes after these, two slots each.
  static final int BYTES = 1;
  static final int UNSAFE = 3;
  static final int DEPTH = 4;
  static final int SCRATCH = 5;
  static final int FUEL = 7;
  static final int READ_LIMIT = 9;
  static final int WRITE_LIMIT = 11;
  static final int ADDRESS = 13;
  static final int DELTA = 15;
  private static final int FILE = 2;
  private static final int WINDOW = 6;
  private static final int FIRST_REGISTER = 17;

  static final String CLASS_NAME = "org/rootscan/vm/translator/Translated";

  final MethodVisitor out;
  final MachineSpec spec;
  final boolean flat;

  /**
   * A register whose new value is on the stack and not in its local, since the next instruction
   * replaces it; or 0.
   */
  private int held;

  Emitter(MethodVisitor out, MachineSpec spec) {
    this.out = out;
    this.spec = spec;
    flat = spec.registers() == MachineSpec.Registers.FLAT;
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

  void mark(Label label) {
    out.visitLabel(label);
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
    out.visitFieldInsn(Opcodes.GETSTATIC, CLASS_NAME, constant.name(), constant.descriptor());
  }

  void field(int opcode, Class<?> owner, String name, String descriptor) {
    out.visitFieldInsn(opcode, Type.getInternalName(owner), name, descriptor);
  }

  void callStatic(Class<?> owner, String name, String descriptor) {
    call(Opcodes.INVOKESTATIC, Type.getInternalName(owner), name, descriptor);
  }

  void call(Class<?> owner, String name, String descriptor) {
    call(
        owner.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL,
        Type.getInternalName(owner),
        name,
        descriptor);
  }

  void call(int opcode, String owner, String name, String descriptor) {
    out.visitMethodInsn(opcode, owner, name, descriptor, opcode == Opcodes.INVOKEINTERFACE);
  }

  /** Pushes a guest register. */
  void get(int register) {
    if (register == Register.ZERO) {
      op(Opcodes.LCONST_0);
    } else if (register == held) {
      held = Register.ZERO;
    } else {
      local(Opcodes.LLOAD, FIRST_REGISTER + 2 * register);
    }
  }

  /** Pops a word into a guest register. */
  void set(int register) {
    if (register == Register.ZERO) {
      op(Opcodes.POP2);
    } else if (register != held) {
      local(Opcodes.LSTORE, FIRST_REGISTER + 2 * register);
    }
  }

  /**
   * Has the {@link #set} that comes next leave its word on the stack, for the {@link #get} straight
   * after.
   */
  void hold(int register) {
    held = register;
  }

  void getFloat(int register) {
    local(Opcodes.DLOAD, FIRST_REGISTER + 2 * (Register.COUNT + register));
  }

  void setFloat(int register) {
    local(Opcodes.DSTORE, FIRST_REGISTER + 2 * (Register.COUNT + register));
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

  /** Pushes an instruction's address, which may have bits above the word. */
  void address(Instruction in) {
    get(in.b());
    if (in.c() != Register.ZERO) {
      get(in.c());
      op(Opcodes.LADD);
    }
    add(in.immediate());
  }

  /** Copies a set of registers from their locals to the {@link Cpu}. */
  void writeBack(long registers) {
    transfer(registers, true);
  }

  /** Reads again the window's position and a set of registers. */
  void reload(long registers) {
    if (!flat) {
      push(Constant.CPU);
      field(Opcodes.GETFIELD, Cpu.class, "window", "I");
      local(Opcodes.ISTORE, WINDOW);
    }
    transfer(registers, false);
  }

  /**
   * A local is shorter to name than a field, and one that has just been set is as much a constant.
   */
  private void transfer(long registers, boolean back) {
    boolean many = Integer.bitCount((int) registers) > 2;
    if (many) {
      push(Constant.FILE);
      local(Opcodes.ASTORE, FILE);
    }
    for (long left = registers; left != 0; left &= left - 1) {
      int register = Long.numberOfTrailingZeros(left);
      boolean real = register >= Register.COUNT;
      if (many && !real) {
        local(Opcodes.ALOAD, FILE);
      } else {
        push(real ? Constant.FLOATS : Constant.FILE);
      }
      pushInt(register % Register.COUNT);
      if (!flat && !real && register >= Register.O0) {
        local(Opcodes.ILOAD, WINDOW);
        op(Opcodes.IADD);
      }
      if (back) {
        local(real ? Opcodes.DLOAD : Opcodes.LLOAD, FIRST_REGISTER + 2 * register);
        op(real ? Opcodes.DASTORE : Opcodes.LASTORE);
      } else {
        op(real ? Opcodes.DALOAD : Opcodes.LALOAD);
        local(real ? Opcodes.DSTORE : Opcodes.LSTORE, FIRST_REGISTER + 2 * register);
      }
    }
  }

  /** Copies one of the translator's long fields to a local. */
  void load(String name, int slot) {
    push(Constant.TRANSLATOR);
    field(Opcodes.GETFIELD, Translator.class, name, "J");
    local(Opcodes.LSTORE, slot);
  }

  /** Takes so many instructions from the local fuel. */
  void count(int instructions) {
    if (instructions != 0) {
      local(Opcodes.LLOAD, FUEL);
      add(-instructions);
      local(Opcodes.LSTORE, FUEL);
    }
  }

  /** Writes back the local fuel, less so many instructions. */
  void storeFuel(int used) {
    push(Constant.TRANSLATOR);
    local(Opcodes.LLOAD, FUEL);
    add(-used);
    field(Opcodes.PUTFIELD, Translator.class, "fuel", "J");
  }
}
