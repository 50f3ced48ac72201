package org.rootscan.vm.translator;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Code;
import org.rootscan.vm.machine.HostFunction;
import org.rootscan.vm.machine.Linkage;
import org.rootscan.vm.machine.Machine;

/**
 * Translates a region's control flow: its branches and calls, its count of instructions, and its
 * exits.
 */
final class RegionMethod {
  /**
   * A way out of the region.
   *
   * @param result what {@link Region#run} returns
   * @param uncounted instructions that have run and are not in the local count
   * @param thrown whether it is reached by an exception
   */
  private record Exit(Label label, int result, int uncounted, int dirty, boolean thrown) {}

  private final Emitter e;
  private final Operations operations;
  private final StackOperations stack;
  private final RegionPlan plan;
  private final Machine machine;
  private final Code code;
  private final Map<Integer, Label> labels = new HashMap<>();
  private final List<Exit> exits = new ArrayList<>();

  /** Returns the int on the stack, with nothing to write back. */
  private final Label handOn = new Label();

  /** Instructions since the local count was last brought up to date. */
  private int uncounted;

  RegionMethod(MethodVisitor out, Machine machine, RegionPlan plan) {
    this.machine = machine;
    this.plan = plan;
    code = machine.code();
    e = new Emitter(out, machine);
    operations = new Operations(e);
    stack = new StackOperations(e);
  }

  void emit() {
    prologue();
    for (Step step : plan.steps()) {
      if (step.isTarget) {
        count();
        e.out.visitLabel(labelOf(step.place));
      }
      if (step.isCheckpoint) {
        e.local(Opcodes.ILOAD, Emitter.FUEL);
        e.jump(Opcodes.IFLT, exit(step.place, step.dirty, false));
      }
      switch (step.kind) {
        case INLINE -> inline(step);
        case BOUNDARY -> boundary(step);
        case WINDOW -> rotateWindow(step);
        case EXIT -> e.jump(Opcodes.GOTO, exit(~step.place, step.dirty, false));
      }
      if (step.next != Step.NONE && plan.at(step.next) == null) {
        e.jump(Opcodes.GOTO, exit(step.next, step.dirtyAfter(), false));
      }
      if (step.next == Step.NONE || plan.at(step.next) == null) {
        uncounted = 0;
      }
    }
    emitExits();
  }

  private void prologue() {
    Label shallow = new Label();
    e.local(Opcodes.ILOAD, Emitter.DEPTH);
    e.pushInt(Translator.DEEPEST);
    e.jump(Opcodes.IF_ICMPLE, shallow);
    e.push(Constant.TRANSLATOR);
    e.pushInt(plan.entry().place);
    e.call(Translator.class, "unwindTo", "(I)I");
    e.out.visitLabel(handOn);
    e.op(Opcodes.IRETURN);
    e.out.visitLabel(shallow);

    e.reload(plan.entry().live);
    e.jump(Opcodes.GOTO, labelOf(plan.entry().place));
  }

  private void inline(Step step) {
    Instruction in = step.instruction;
    Opcode opcode = in.opcode();
    if (step.target != Step.NONE) {
      branch(step);
      return;
    }
    switch (opcode) {
      case JMP, RET -> {
        guarded(step, () -> destination(in));
        if (opcode == Opcode.RET && e.flat) {
          stack.drop();
        }
        e.writeBack(step.dirtyAfter());
        e.storeFuel(uncounted + 1);
        e.op(Opcodes.IRETURN);
      }
      case ENTER -> guarded(step, () -> stack.enter(in));
      case LEAVE -> guarded(step, () -> stack.leave(in));
      case PUSH -> guarded(step, () -> stack.push(() -> e.source(in)));
      case POP -> {
        guarded(step, stack::peek);
        stack.drop();
        e.set(in.a());
      }
      default -> {
        if (Operations.canFault(opcode)) {
          guarded(step, () -> operations.emit(in));
        } else {
          operations.emit(in);
        }
      }
    }
    uncounted++;
  }

  private void branch(Step step) {
    Label notTaken = new Label();
    if (step.instruction.opcode() != Opcode.JMP) {
      operations.branchUnless(step.instruction, notTaken);
    }
    int before = ++uncounted;
    count();
    e.jump(
        Opcodes.GOTO,
        plan.at(step.target) != null ? labelOf(step.target) : exit(step.target, step.dirty, false));
    e.out.visitLabel(notTaken);
    uncounted = before;
  }

  /** Pushes the place that a jump, a call or a return leads to. */
  private void destination(Instruction in) {
    if (in.isDirect()) {
      e.pushInt(code.indexOf(in.immediate()));
      return;
    }
    if (in.opcode() != Opcode.RET) {
      e.get(in.c());
    } else if (e.flat) {
      stack.peek();
    } else {
      e.get(Register.LINK);
    }
    e.toPlace();
  }

  private void boundary(Step step) {
    switch (step.instruction.opcode()) {
      case CALL -> call(step);
      case SYS -> enterHost(step);

      default -> interpret(step);
    }
    uncounted = 0;
    e.reload(liveAfter(step));
  }

  private int liveAfter(Step step) {
    Step next = plan.at(step.next);
    return next == null ? 0 : next.live;
  }

  /**
   * A guest call is a JVM call. If the callee comes back anywhere else, the dispatcher takes over.
   */
  private void call(Step step) {
    Instruction in = step.instruction;
    long returnAddress = code.addressOf(step.next);
    if (!in.isDirect()) {
      guarded(step, () -> destination(in));
      e.local(Opcodes.ISTORE, Emitter.SCRATCH);
    }
    if (e.flat) {
      guarded(step, () -> stack.push(() -> e.pushLong(returnAddress)));
    } else {
      e.pushLong(returnAddress);
      e.set(Register.LINK);
    }
    e.writeBack(step.dirty | step.writes);
    e.storeFuel(uncounted + 1);
    Runnable callee =
        in.isDirect() ? () -> destination(in) : () -> e.local(Opcodes.ILOAD, Emitter.SCRATCH);
    if (in.isDirect() && code.indexOf(in.immediate()) == plan.entry().place) {
      e.local(Opcodes.ALOAD, 0);
    } else {
      e.push(Constant.REGIONS);
      callee.run();
      e.op(Opcodes.AALOAD);
    }
    callee.run();
    deeper();
    e.call(Region.class, "run", "(II)I");

    Label returned = new Label();
    e.local(Opcodes.ISTORE, Emitter.SCRATCH);
    e.local(Opcodes.ILOAD, Emitter.SCRATCH);
    e.pushInt(step.next);
    e.jump(Opcodes.IF_ICMPEQ, returned);
    e.push(Constant.TRANSLATOR);
    e.local(Opcodes.ILOAD, Emitter.SCRATCH);
    e.pushInt(step.next);
    deeper();
    e.call(Translator.class, "runUntil", "(III)I");
    goOnIfAt(step.next);
    e.out.visitLabel(returned);
  }

  /**
   * Calls a host function directly, so that the JIT can inline it. Other uses of sys are
   * interpreted.
   */
  private void enterHost(Step step) {
    HostFunction host = machine.linkage().functionAt(code.addressOf(step.place));
    if (host == null
        || step.instruction.extra() == Linkage.RESUME
        || !host.equals(RegionCompiler.hostOf(machine, plan))) {
      interpret(step);
      return;
    }
    e.writeBack(step.dirty);
    e.storeFuel(uncounted + 1);
    e.push(Constant.TRANSLATOR);
    e.pushInt(step.next);
    deeper();
    e.call(Translator.class, "handOver", "(II)V");
    e.push(Constant.HOST);
    e.call(HostFunction.class, "run", "()V");
    e.push(Constant.TRANSLATOR);
    e.call(Translator.class, "takeOver", "()I");
    goOnIfAt(step.next);
  }

  private void rotateWindow(Step step) {
    if (step.instruction.opcode() == Opcode.ENTER) {
      guarded(step, () -> stack.openWindow(step.instruction, step.dirty, liveAfter(step)));
    } else {
      guarded(step, () -> stack.closeWindow(step.dirty, liveAfter(step)));
    }
    uncounted++;
  }

  private void interpret(Step step) {
    e.writeBack(step.dirty);
    e.storeFuel(uncounted);
    e.push(Constant.TRANSLATOR);
    e.pushInt(step.place);
    e.pushInt(1);
    deeper();
    e.call(Translator.class, "interpret", "(III)I");
    goOnIfAt(step.next);
  }

  /** Takes a place from the stack, and returns it unless it is the expected one. */
  private void goOnIfAt(int place) {
    e.op(Opcodes.DUP);
    e.pushInt(place);
    e.jump(Opcodes.IF_ICMPNE, handOn);
    e.op(Opcodes.POP);
  }

  private void deeper() {
    e.local(Opcodes.ILOAD, Emitter.DEPTH);
    e.op(Opcodes.ICONST_1, Opcodes.IADD);
  }

  /** Emits code whose exceptions send the instruction, not yet begun, to the interpreter. */
  private void guarded(Step step, Runnable body) {
    Label start = new Label();
    Label end = new Label();
    e.out.visitTryCatchBlock(
        start, end, exit(~step.place, step.dirty, true), "java/lang/RuntimeException");
    e.out.visitLabel(start);
    body.run();
    e.out.visitLabel(end);
  }

  private void count() {
    if (uncounted > 0) {
      e.out.visitIincInsn(Emitter.FUEL, -uncounted);
      uncounted = 0;
    }
  }

  private Label labelOf(int place) {
    return labels.computeIfAbsent(place, unused -> new Label());
  }

  private Label exit(int result, int dirty, boolean thrown) {
    Exit exit = new Exit(new Label(), result, uncounted, dirty, thrown);
    exits.add(exit);
    return exit.label();
  }

  /** Exits that write back the same registers share the code that does it. */
  private void emitExits() {
    Map<Integer, Label> tails = new LinkedHashMap<>();
    for (Exit exit : exits) {
      e.out.visitLabel(exit.label());
      if (exit.thrown()) {
        e.op(Opcodes.POP);
      }
      e.pushInt(exit.result());
      e.pushInt(exit.uncounted());
      e.jump(Opcodes.GOTO, tails.computeIfAbsent(exit.dirty(), unused -> new Label()));
    }
    tails.forEach(
        (dirty, label) -> {
          e.out.visitLabel(label);
          e.local(Opcodes.ILOAD, Emitter.FUEL);
          e.op(Opcodes.SWAP, Opcodes.ISUB);
          e.local(Opcodes.ISTORE, Emitter.FUEL);
          e.storeFuel(0);
          e.writeBack(dirty);
          e.op(Opcodes.IRETURN);
        });
  }
}
