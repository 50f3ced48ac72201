package org.rootscan.vm.translator;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.isa.Arithmetic;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Machine;

/**
 * Translates loads and stores. One test covers a span of memory about a register, and further
 * accesses in that span need none while the register keeps its value. A test that fails only hands
 * the instruction to the interpreter, so it may be stricter than the access.
 */
final class Accesses {
  /** The bytes that one test covers. */
  static final int SPAN = 512;

  /** Larger displacements may wrap on a 32-bit machine. */
  private static final int NEAR = 1 << 16;

  /** Stands for a register, where the address has been computed. */
  private static final int COMPUTED = -1;

  /** The displacements from a register that are known to be in memory, and its own alignment. */
  record Tested(long from, long to, boolean writable, int alignment) {
    private static final Tested NOTHING = new Tested(0, 0, false, 1);

    private Tested and(Tested other) {
      return new Tested(
          Math.max(from, other.from),
          Math.min(to, other.to),
          writable && other.writable,
          Math.min(alignment, other.alignment));
    }
  }

  /** An address that has been tested. */
  record Address(int register, long displacement) {
    Address plus(long more) {
      return new Address(register, displacement + more);
    }
  }

  private final Emitter e;
  private final MachineSpec spec;
  private final long writable;
  private final long end;
  private final Supplier<Label> refusal;
  private Tested[] tested = nothing();

  /** The supplier gives the exit that leaves the present instruction to the interpreter. */
  Accesses(Emitter emitter, Machine machine, Supplier<Label> refusal) {
    e = emitter;
    spec = machine.spec();
    writable = machine.map().writable();
    end = machine.memory().end();
    this.refusal = refusal;
  }

  /**
   * What a test compares with, for a memory of this length, of which so much at the start is out of
   * bounds. It is biased, to compare as if unsigned.
   */
  static long limit(int length, long lowest) {
    return Math.max(0, length - lowest - SPAN + 1) + Long.MIN_VALUE;
  }

  static Tested[] nothing() {
    Tested[] all = new Tested[Register.COUNT];
    Arrays.fill(all, Tested.NOTHING);
    return all;
  }

  /** What is known where another path, of which this is known, meets the present one. */
  Tested[] meeting(Tested @Nullable [] other) {
    Tested[] both = tested.clone();
    for (int i = 0; other != null && i < both.length; i++) {
      both[i] = both[i].and(other[i]);
    }
    return both;
  }

  void assume(Tested[] known) {
    tested = known;
  }

  /** Pops a word into a register. */
  void set(int register) {
    e.set(register);
    tested[register] = Tested.NOTHING;
  }

  /**
   * Sets a register to another plus a constant. What was tested still holds, if the sum is in that
   * and so has not wrapped.
   */
  void move(int to, int from, long amount) {
    Tested old = tested[from];
    e.get(from);
    e.add(amount);
    if (amount != 0) {
      e.toWord();
    }
    set(to);
    if (to != Register.ZERO && amount >= old.from() && amount < old.to()) {
      tested[to] =
          new Tested(
              old.from() - amount,
              old.to() - amount,
              old.writable(),
              (int) Long.lowestOneBit(old.alignment() | amount));
    }
  }

  /** Tests the address of a load or a store. */
  Address test(Instruction in, int size, boolean write) {
    long displacement = Arithmetic.signed(in.immediate(), spec.unusedBits());
    if (in.b() == Register.ZERO && in.c() == Register.ZERO) {
      long address = in.immediate();
      if (address >= (write ? writable : spec.base())
          && address <= end - size
          && address % spec.alignmentOf(size) == 0) {
        return new Address(Register.ZERO, address);
      }
    } else if (in.c() == Register.ZERO
        && (spec.unusedBits() == 0
            ? displacement == (displacement << 2 >> 2)
            : displacement > -NEAR && displacement < NEAR)) {
      return test(in.b(), displacement, size, write);
    }
    e.address(in);
    e.toWord();
    e.local(Opcodes.LSTORE, Emitter.ADDRESS);
    testSpan(COMPUTED, 0, write);
    testAlignment(COMPUTED, 0, spec.alignmentOf(size));
    return new Address(COMPUTED, 0);
  }

  Address test(int register, long displacement, int size, boolean write) {
    Tested known = tested[register];
    if (displacement < known.from()
        || displacement + size > known.to()
        || (write && !known.writable())) {
      boolean isStack = register == Register.SP || register == Register.FP;
      long from =
          isStack
              ? displacement - SPAN / 2
              : displacement >= 0 && displacement < SPAN / 2 ? 0 : displacement;
      // The stack and arrays among the globals are writable, so a load's test can serve a store
      // too.
      boolean forWriting = write || isStack || (displacement >= writable && displacement < end);
      testSpan(register, from, forWriting);
      known = new Tested(from, from + SPAN, forWriting, known.alignment());
    }
    int alignment = spec.alignmentOf(size);
    if (known.alignment() < alignment || displacement % alignment != 0) {
      testAlignment(register, displacement, alignment);
      known =
          displacement % alignment != 0
              ? known
              : new Tested(known.from(), known.to(), known.writable(), alignment);
    }
    tested[register] = known;
    return new Address(register, displacement);
  }

  private void testSpan(int register, long from, boolean write) {
    get(register);
    e.add(from - (write ? writable : spec.base()) + Long.MIN_VALUE);
    e.local(Opcodes.LLOAD, write ? Emitter.WRITE_LIMIT : Emitter.READ_LIMIT);
    e.op(Opcodes.LCMP);
    e.jump(Opcodes.IFGE, refusal.get());
  }

  private void testAlignment(int register, long displacement, int alignment) {
    if (alignment > 1) {
      get(register);
      e.add(displacement % alignment);
      e.op(Opcodes.L2I);
      e.pushInt(alignment - 1);
      e.op(Opcodes.IAND);
      e.jump(Opcodes.IFNE, refusal.get());
    }
  }

  /** Pushes the bytes at an address, extended to a long. */
  void read(Address address, int size, boolean signed) {
    locate(address);
    RawMemory.emitAccess(e, size, false);
    swap(size);
    if (size < Integer.BYTES && !signed) {
      e.pushInt((1 << (Byte.SIZE * size)) - 1);
      e.op(Opcodes.IAND);
    }
    if (size < Long.BYTES) {
      e.op(Opcodes.I2L);
    }
    if (size == Integer.BYTES && !signed) {
      e.pushLong(0xffffffffL);
      e.op(Opcodes.LAND);
    }
  }

  /** Writes the low bytes of the long that the given code pushes. */
  void write(Address address, int size, Runnable value) {
    locate(address);
    value.run();
    if (size < Long.BYTES) {
      e.op(Opcodes.L2I);
    }
    if (size < Integer.BYTES) {
      e.op(size == 1 ? Opcodes.I2B : Opcodes.I2S);
    }
    swap(size);
    RawMemory.emitAccess(e, size, true);
  }

  private void swap(int size) {
    if (size > 1 && spec.byteOrder() != RawMemory.ORDER) {
      e.callStatic(
          size == Long.BYTES ? Long.class : size == Integer.BYTES ? Integer.class : Short.class,
          "reverseBytes",
          size == Long.BYTES ? "(J)J" : size == Integer.BYTES ? "(I)I" : "(S)S");
    }
  }

  private void locate(Address address) {
    RawMemory.emitReceiver(e);
    e.local(Opcodes.ALOAD, Emitter.BYTES);
    long offset = address.displacement() - spec.base() + RawMemory.FIRST_BYTE;
    if (address.register() == Register.ZERO) {
      e.pushLong(offset);
    } else if (offset != (int) offset) {
      // The JIT would load a constant this wide for each access, but adds a local once for each
      // register.
      get(address.register());
      e.local(Opcodes.LLOAD, Emitter.DELTA);
      e.op(Opcodes.LADD);
      e.add(address.displacement());
    } else {
      get(address.register());
      e.add(offset);
    }
  }

  private void get(int register) {
    if (register == COMPUTED) {
      e.local(Opcodes.LLOAD, Emitter.ADDRESS);
    } else {
      e.get(register);
    }
  }
}
