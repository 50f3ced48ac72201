package org.rootscan.gc.run;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.ruby.RubyError;
import org.rootscan.vm.isa.Form;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Backtrace;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Frame;
import org.rootscan.vm.machine.HostFunction;
import org.rootscan.vm.machine.Machine;

/**
 * A call into the runtime that a tool makes between any two instructions, as a signal would. It has
 * a real frame, so a scan can start from it. It leaves the registers and the instruction count as
 * they were.
 */
public final class InjectedCall implements HostFunction {
  /** How far to look for the next use of a scratch register. */
  private static final int HORIZON = 200;

  private static final int OUTS = ((1 << Register.ARGUMENTS) - 1) << Register.O0;
  private static final int RESULTS = 3 << Register.O0;

  /** {@code g1} and {@code g2}, which point at further arguments. */
  private static final int ARGUMENT_LISTS = 3 << Register.G1;

  private final InspectedProcess process;
  private final Machine machine;
  private final Cpu cpu;
  private long address;
  private Runnable work = () -> {};
  private List<Long> held = List.of();
  private List<Frame> interrupted = List.of();

  public InjectedCall(InspectedProcess process) {
    this.process = process;
    machine = process.machine();
    cpu = machine.cpu();
  }

  /** Does some work inside the call. The other argument must execute one instruction. */
  public void perform(Runnable inside, Runnable step) {
    address = address != 0 ? address : machine.linkage().add(this);
    work = inside;
    interrupted = Backtrace.of(machine, Integer.MAX_VALUE >> 10);
    long[] scratch = IntStream.range(0, Register.L0).mapToLong(cpu::get).toArray();
    double[] floats = cpu.floats.clone();
    long pc = cpu.pc;
    long steps = cpu.steps;
    // No collection can start here by itself, so correct code may have its only reference in a
    // scratch register.
    held =
        IntStream.range(Register.G1, Register.SP)
            .filter(register -> mayBeRead(register, pc))
            .mapToObj(cpu::get)
            .filter(word -> process instanceof RubyProcess ruby && ruby.isLive(word))
            .toList();
    machine.registers().call(0);
    cpu.pc = address;
    while (machine.code().fetch(cpu.pc).opcode() != Opcode.RET) {
      step.run();
    }
    machine.registers().ret();
    IntStream.range(0, scratch.length).forEach(register -> cpu.set(register, scratch[register]));
    System.arraycopy(floats, 0, cpu.floats, 0, floats.length);
    cpu.pc = pc;
    cpu.steps = steps;
  }

  private boolean mayBeRead(int register, long from) {
    Set<Long> seen = new HashSet<>();
    Deque<Long> pending = new ArrayDeque<>(List.of(from));
    while (!pending.isEmpty()) {
      long at = pending.remove();
      Instruction in = machine.code().find(at);
      if (in == null || !seen.add(at)) {
        continue;
      }
      if (((in.reads() | handedOverBy(in)) & (1 << register)) != 0 || seen.size() > HORIZON) {
        return true;
      }
      if ((in.writes() & (1 << register)) == 0 && in.opcode() != Opcode.CALL) {
        if (in.opcode().fallsThrough()) {
          pending.add(at + Instruction.SIZE);
        }
        if (in.isDirect() || in.opcode().form() == Form.BRANCH) {
          pending.add(in.isDirect() ? in.immediate() : in.branchTarget(at));
        }
      }
    }
    return false;
  }

  /** An {@code enter} says which arguments its function takes. */
  private int handedOverBy(Instruction in) {
    return switch (in.opcode()) {
      case ENTER -> (in.extra() << Register.L0 >>> Register.WINDOW) & OUTS;
      case CALL -> {
        Instruction first = in.isDirect() ? machine.code().find(in.immediate()) : null;
        yield ARGUMENT_LISTS
            | (first != null && first.opcode() == Opcode.ENTER ? handedOverBy(first) : OUTS);
      }
      case JMP -> in.isDirect() ? 0 : -1;
      case LEAVE, RET, SYS -> RESULTS;
      default -> 0;
    };
  }

  @Override
  public String name() {
    return "(debugger)";
  }

  @Override
  public int arity() {
    return 0;
  }

  @Override
  public List<Frame> interrupted() {
    return interrupted;
  }

  @Override
  public void run() {
    if (process instanceof RubyProcess ruby) {
      held.forEach(ruby.space()::keep);
    }
    try {
      work.run();
    } catch (RubyError raised) {
      throw RuntimeFault.OUT_OF_MEMORY.because(raised.text());
    }
  }
}
