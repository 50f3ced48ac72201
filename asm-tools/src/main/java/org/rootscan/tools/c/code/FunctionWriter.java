package org.rootscan.tools.c.code;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.ShortestDecimal;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;

/**
 * Allocates a function's registers and writes it out. Spilled operands pass through the scratch
 * registers.
 */
public final class FunctionWriter {
  private final Body body;
  private final AssemblyText out;
  private final List<Step> planned;
  private final Allocator allocation;
  private final Map<String, String> slotNames = new HashMap<>();
  private final Set<String> usedLabels = new HashSet<>();

  /**
   * Whether the callers' registers are saved before the slots and not after, as x86's compilers
   * save them. It matters to a collector, which scans from one of its own variables.
   */
  private final boolean savesFirst;

  private long slotBytes;

  private FunctionWriter(Body body, AssemblyText out) {
    this.body = body;
    this.out = out;
    Branches.tidy(body.steps);
    planned = List.copyOf(body.steps);
    allocation = new Allocator(body);
    MachineSpec machine = body.machine();
    savesFirst =
        machine.registers() == MachineSpec.Registers.FLAT
            && !machine.bigEndian()
            && !machine.stackGrowsUp()
            && (body.savesAll || body.steps.stream().anyMatch(Step::returnsTwice));
  }

  /**
   * A slot takes its variable's name, with a suffix if the function also uses that for something
   * else.
   */
  public static Placement write(String name, Body body, AssemblyText out) {
    FunctionWriter writer = new FunctionWriter(body, out);
    body.weakNames.forEach(weak -> out.statement(".weak", weak));
    out.line(".func " + name);
    writer.declareSlots();
    int first = out.instructions();
    int[] ends = new int[body.steps.size()];
    for (int i = 0; i < ends.length; i++) {
      writer.write(body.steps.get(i));
      ends[i] = out.instructions() - first;
    }
    out.line(".endfunc");
    return new Placement(body, writer.planned, ends, writer.allocation, writer.slotNames);
  }

  private void declareSlots() {
    Set<String> taken = new HashSet<>();
    for (Step step : body.steps) {
      step.operands().stream()
          .filter(operand -> !operand.inFrame())
          .forEach(operand -> taken.add(operand.name()));
      if (step.opcode() != null) {
        usedLabels.add(step.label());
      }
    }
    usedLabels.addAll(body.computedTargets);
    usedLabels.addAll(taken);
    if (savesFirst) {
      declare(
          Routine.SAVED_REGISTERS,
          (long) Integer.bitCount(Register.CALLEE_SAVED) * body.wordSize());
    }
    if (!body.slots.isEmpty()) {
      out.statement(".local", Routine.BOUNDED, "0");
    }
    for (Body.Slot slot : body.slots) {
      String wanted = Names.of(body.variables.getOrDefault(slot.address(), "temporary"));
      String name = taken.add(wanted) ? wanted : wanted + "$" + slot.address().name();
      slotNames.put(slot.address().name(), name);
      declare(name, slot.size());
    }
    allocation.spillSlots().forEach(this::declare);
  }

  private void declare(String slot, long size) {
    out.statement(".local", slot, String.valueOf(size));
    slotBytes += (size + body.wordSize() - 1) & -body.wordSize();
  }

  private void write(Step step) {
    Opcode opcode = step.opcode();
    if (opcode == null) {
      // A label whose address is taken may be used from anywhere in the file.
      if (usedLabels.contains(step.label()) || Names.isBlockAddress(step.label())) {
        out.line(step.label() + ":");
      }
      return;
    }
    if (step.isCopy()) {
      copy(step);
      return;
    }
    out.locate(step.location());
    List<String> texts = new ArrayList<>();
    int next = 0;
    for (org.rootscan.vm.isa.Operand kind : opcode.form().operands()) {
      switch (kind) {
        case RESULT, FLOAT_RESULT -> texts.add(Registers.name(registerOr(step.result(), 0)));
        case TARGET -> texts.add(step.label());
        case FRAME_SIZE, SAVED, NUMBER -> {}
        case REAL ->
            texts.add(
                ShortestDecimal.of(Double.longBitsToDouble(step.operands().get(next++).offset())));
        case ADDRESS -> texts.add("[" + operand(step.operands().get(next), next++) + "]");
        case SOURCE -> texts.add(operand(step.operands().get(next), next++));
        default -> texts.add(fetch(step.operands().get(next).register(), next++));
      }
    }
    if (opcode == Opcode.RET) {
      out.statement(Opcode.LEAVE.mnemonic());
    }
    boolean spilled = !slotOf(step.result()).isEmpty();
    if (!spilled) {
      nameResult(step);
    }
    out.statement(opcode.mnemonic(), texts.toArray(String[]::new));
    if (opcode == Opcode.ENTER && savesFirst) {
      out.statement("alloca", "g0", String.valueOf(slotBytes));
    }
    if (opcode == Opcode.ENTER && body.savesAll) {
      // The assembler has enter save each register that the function writes.
      for (int register = Register.L0; register < Register.FP; register++) {
        out.statement("mov", Registers.name(register), Registers.name(register));
      }
    }
    if (spilled) {
      spill(step, Registers.name(registerOr(step.result(), 0)));
    }
  }

  private void copy(Step step) {
    int from = step.operands().get(0).register();
    int to = step.result();
    // An argument that stays where it arrived is moved onto itself, so that an instruction can
    // carry its name.
    boolean names = from >= Register.I0 && from < Register.FP && !variableOf(to).isEmpty();
    if (registerOr(from, 0) == registerOr(to, 0) && slotOf(from).equals(slotOf(to)) && !names) {
      return;
    }
    out.locate(step.location());
    boolean real = step.opcode() == Opcode.FMOV;
    if (!slotOf(to).isEmpty()) {
      spill(step, fetch(from, 0));
      return;
    }
    nameResult(step);
    String target = Registers.name(registerOr(to, 0));
    if (slotOf(from).isEmpty()) {
      out.statement(real ? "fmov" : "mov", target, Registers.name(registerOr(from, 0)));
    } else {
      out.statement(real ? "fld" : "ld", target, "[" + slotOf(from) + "]");
    }
  }

  private void spill(Step step, String register) {
    nameResult(step);
    out.statement(
        body.isReal(Word.in(step.result())) ? "fst" : "st",
        register,
        "[" + slotOf(step.result()) + "]");
  }

  private void nameResult(Step step) {
    if (!variableOf(step.result()).isEmpty()) {
      out.statement(".var", AssemblyText.quoted(variableOf(step.result())));
    }
  }

  /** Only what lives through a call can matter to a collection, so only that is named. */
  private String variableOf(int register) {
    if (!Registers.isVirtual(register)
        || !allocation.webOf(register).crossesCall
        || allocation.webOf(register).real) {
      return "";
    }
    return body.variables.getOrDefault(Word.in(register), allocation.webOf(register).variable);
  }

  private String operand(Word word, int scratch) {
    return word.spell(
        word.register() != 0
            ? fetch(word.register(), scratch)
            : word.inFrame() ? requireNonNull(slotNames.get(word.name())) : word.name());
  }

  /** The name of a register that holds a value, which is loaded first if it is spilled. */
  private String fetch(int register, int scratch) {
    String name = Registers.name(registerOr(register, scratch));
    if (!slotOf(register).isEmpty()) {
      out.statement(
          body.isReal(Word.in(register)) ? "fld" : "ld", name, "[" + slotOf(register) + "]");
    }
    return name;
  }

  /**
   * Its physical register, or if it is spilled the first or the second scratch register of its
   * kind.
   */
  private int registerOr(int register, int scratch) {
    if (!Registers.isVirtual(register)) {
      return register;
    }
    Web web = allocation.webOf(register);
    return web.register != 0
        ? web.register
        : (web.real ? Registers.FLOAT_SCRATCH : Registers.SCRATCH) + scratch;
  }

  private String slotOf(int register) {
    return Registers.isVirtual(register) ? allocation.webOf(register).slot : "";
  }
}
