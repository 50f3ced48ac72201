package org.rootscan.vm.machine;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.ImageException;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;

/**
 * The linkage area, through which the program and the host call each other.
 *
 * <p>A cell holds either a word of data or this stub, which gives a host function an address and a
 * real frame:
 *
 * <pre>
 *   0  enter            4  call g7       (the host calls back)
 *   1  sys  cell        5  sys  RESUME
 *   2  leave            6  jmp  2
 *   3  ret
 * </pre>
 *
 * A callback pushes the number of its continuation on the guest stack. Nothing waits on the host's
 * stack, so a {@code longjmp}, a stack switch or deep recursion can pass through a host function.
 */
public final class Linkage {
  /** The operand of the {@code sys} that follows a callback. */
  public static final int RESUME = -1;

  private static final int LEAVE_AT = 2 * Instruction.SIZE;
  private static final int CALL_BACK_AT = 4 * Instruction.SIZE;

  /** The register that holds a callback's address. */
  private static final int TARGET = 7;

  private final Machine machine;
  private final @Nullable HostFunction[] functions = new HostFunction[Image.CELLS];
  private final List<Continuation> continuations = new ArrayList<>();
  private final IdentityHashMap<Continuation, Integer> numbers = new IdentityHashMap<>();
  private int firstFree;

  Linkage(Machine machine) {
    this.machine = machine;
    firstFree = machine.image().imports().size() + 1;
  }

  /** Puts a function in a cell, and returns its address. */
  public long bind(int cell, HostFunction function) {
    functions[cell] = function;
    long address = Image.cellAddress(machine.spec(), cell);
    int arguments = savedBy(function);
    ByteBuffer out = cell(cell);
    Instruction.of(Opcode.ENTER, arguments, 0).encode(out);
    Instruction.of(Opcode.SYS, cell, 0).encode(out);
    Instruction.of(Opcode.LEAVE, arguments, 0).encode(out);
    Instruction.of(Opcode.RET, 0, 0).encode(out);
    new Instruction(Opcode.CALL, 0, 0, TARGET, 0, 0).encode(out);
    Instruction.of(Opcode.SYS, RESUME, 0).encode(out);
    Instruction.of(Opcode.JMP, 0, address + LEAVE_AT).encode(out);
    return address;
  }

  /** Gives an address to a function that the program did not import. */
  public long add(HostFunction function) {
    if (firstFree == Image.CELLS) {
      throw new ImageException("the image imports too many names");
    }
    return bind(firstFree++, function);
  }

  /** Puts a word in a cell, which the program can read and not write. */
  public void bindWord(int cell, long value) {
    machine.memory().setWordAt(cell * Image.CELL_SIZE, value);
  }

  /** The host function whose stub holds an address. */
  public @Nullable HostFunction functionAt(long address) {
    long offset = address - machine.spec().base();
    return offset >= 0 && offset < (long) Image.CELLS * Image.CELL_SIZE
        ? functions[(int) offset / Image.CELL_SIZE]
        : null;
  }

  /** Executes {@code sys}. The host sees the instruction as complete, and may move {@code pc}. */
  public void execute(int operand) {
    Cpu cpu = machine.cpu();
    HostFunction function = functionAt(cpu.pc);
    if (function == null) {
      throw MachineFault.ILLEGAL_INSTRUCTION.because(
          "sys works only in the runtime's own stubs; use call");
    }
    cpu.pc += Instruction.SIZE;
    cpu.steps++;
    if (operand == RESUME) {
      popContinuation().resume();
    } else {
      function.run();
    }
  }

  /**
   * Has the running host function call guest code, with the arguments that are in the {@code o}
   * registers, once it returns to the engine. Words that it has pushed are still there for the
   * continuation.
   */
  public void callThen(long target, Continuation continuation) {
    Cpu cpu = machine.cpu();
    cpu.set(TARGET, machine.code().target(target));
    machine.stack().push(numberOf(continuation));
    cpu.pc = (cpu.pc & -Image.CELL_SIZE) + CALL_BACK_AT;
  }

  /** The function that {@link #callThen} is about to call. */
  public long callbackTarget() {
    return machine.cpu().get(TARGET);
  }

  /**
   * Saves a context in which the running host function goes on with a continuation, and leaves that
   * one's number pushed.
   */
  public void saveContext(long buffer, Continuation continuation) {
    machine.stack().push(numberOf(continuation));
    machine
        .jumpBuffer()
        .save(buffer, (machine.cpu().pc & -Image.CELL_SIZE) + CALL_BACK_AT + Instruction.SIZE);
  }

  /**
   * Closes the running host function's frame and returns, so that it can go on to act as its
   * caller.
   */
  public void returnNow() {
    machine.registers().leave(0, savedBy(requireNonNull(functionAt(machine.cpu().pc))));
    machine.cpu().pc = machine.code().target(machine.registers().ret());
  }

  private static int savedBy(HostFunction function) {
    return ((1 << function.arity()) - 1) << (Register.I0 - Register.L0);
  }

  private long numberOf(Continuation continuation) {
    Integer number = numbers.get(continuation);
    if (number == null) {
      number = continuations.size();
      numbers.put(continuation, number);
      continuations.add(continuation);
    }
    return number;
  }

  private Continuation popContinuation() {
    long number = machine.stack().pop();
    if (number < 0 || number >= continuations.size()) {
      throw MachineFault.WILD_JUMP.because(
          "a function returned to the runtime with its caller's frame damaged; does each push have"
              + " its pop?");
    }
    return continuations.get((int) number);
  }

  private ByteBuffer cell(int cell) {
    return ByteBuffer.wrap(machine.memory().bytes(), cell * Image.CELL_SIZE, Image.CELL_SIZE)
        .order(machine.spec().byteOrder());
  }
}
