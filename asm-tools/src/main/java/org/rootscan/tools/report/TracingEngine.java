package org.rootscan.tools.report;

import java.util.function.Consumer;
import org.rootscan.tools.disassembler.InstructionText;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.image.SourcePosition;
import org.rootscan.vm.interpreter.Interpreter;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Engine;
import org.rootscan.vm.machine.HostFunction;
import org.rootscan.vm.machine.Machine;

/**
 * The interpreter, printing each instruction and the value that it leaves in its result register.
 */
public final class TracingEngine implements Engine {
  private final Machine machine;
  private final Interpreter interpreter;
  private final InstructionText text;
  private final Consumer<String> out;

  public TracingEngine(Machine machine, Consumer<String> out) {
    this.machine = machine;
    this.out = out;
    interpreter = new Interpreter(machine);
    text = new InstructionText(machine.image());
  }

  @Override
  public void run() {
    Cpu cpu = machine.cpu();
    while (!machine.isReturningToHost()) {
      Instruction in = machine.code().find(cpu.pc);
      String line = in == null || cpu.steps >= cpu.stepLimit ? "" : describe(in, cpu);
      if (in == null || in.writes() == 0) {
        // Shown first, since a runtime function may print, or call back.
        out.accept(line.isEmpty() ? "" : line.stripTrailing() + "\n");
        interpreter.execute(1);
        continue;
      }
      try {
        interpreter.execute(1);
        line += "  " + Register.name(in.a()) + " = " + Quantity.hex(cpu.get(in.a()));
      } finally {
        out.accept(line.isEmpty() ? "" : line.stripTrailing() + "\n");
      }
    }
  }

  private String describe(Instruction in, Cpu cpu) {
    HostFunction host = machine.linkage().functionAt(cpu.pc);
    SourcePosition position = machine.image().positionOf(cpu.pc);
    String where = host != null ? host.name() : position != null ? position.toString() : "";
    return String.format(
        "%8d  %s  %-24s %-32s", cpu.steps + 1, Quantity.hex(cpu.pc), where, text.of(in, cpu.pc));
  }
}
