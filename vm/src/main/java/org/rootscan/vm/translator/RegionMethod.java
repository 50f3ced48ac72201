package org.rootscan.vm.translator;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.rootscan.vm.isa.Form;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.machine.Code;
import org.rootscan.vm.machine.HostFunction;
import org.rootscan.vm.machine.Linkage;
import org.rootscan.vm.machine.Machine;

/** Translates a region's control flow: its branches and calls, and its count of instructions. */
final class RegionMethod {
  /**
   * A step that is jumped to. The first path to it decides how many instructions are uncounted
   * there, so that only the others need count.
   */
  private static final class Target {
    final Label label = new Label();
    final int uncounted;
    Accesses.Tested @Nullable [] tested;

    Target(int uncounted) {
      this.uncounted = uncounted;
    }
  }

  private final Emitter e;
  private final Exits exits;
  private final Accesses accesses;
  private final Operations operations;
  private final StackOperations stack;
  private final Calls calls;
  private final RegionPlan plan;
  private final Machine machine;
  private final Code code;
  private final boolean limited;
  private final Map<Step, Target> targets = new HashMap<>();

  /** Returns the int on the stack, with nothing to write back. */
  private final Label handOn = new Label();

  private Exits.Exit[] written = {};
  private byte[] cases = {};
  private Step current;

  /** Instructions that have run and have not been taken from the local fuel. */
  private int uncounted;

  /** The flag says whether there is a step limit to look out for. */
  RegionMethod(MethodVisitor out, Machine machine, RegionPlan plan, boolean limited) {
    this.machine = machine;
    this.plan = plan;
    this.limited = limited;
    code = machine.code();
    current = plan.entry();
    e = new Emitter(out, machine.spec());
    exits = new Exits(e, plan.entry().place);
    accesses = new Accesses(e, machine, this::refusal);
    operations = new Operations(e, accesses, this::refusal);
    stack = new StackOperations(e, accesses, this::refusal);
    calls = new Calls(e, stack, code, this::refusal);
  }

  /** The host function whose stub the region is in. */
  @Nullable HostFunction host() {
    return machine.linkage().functionAt(code.addressOf(plan.entry().place));
  }

  Exits.Exit[] exits() {
    return written;
  }

  byte[] cases() {
    return cases;
  }

  void emit() {
    prologue();
    List<Step> steps = plan.steps();
    boolean flows = true;
    for (int i = 0; i < steps.size(); i++) {
      current = steps.get(i);
      arrive(flows);
      Step after = i + 1 < steps.size() ? steps.get(i + 1) : null;
      Scope.Point following = current.following();
      flows = after != null && following != null && after.equals(following.step());
      switch (current.kind) {
        case INLINE ->
            inline(
                flows
                    && after != null
                    && !isMeeting(after)
                    && Operations.consumes(after.instruction, current.instruction.a()));
        case BOUNDARY -> boundary(following);
        case WINDOW -> rotateWindow();
        case EXIT -> e.jump(Opcodes.GOTO, refusal());
      }
      if (following != null && !flows) {
        goTo(following);
      }
    }
    e.mark(handOn);
    e.op(Opcodes.IRETURN);
    written = exits.emit();
  }

  private void prologue() {
    Label shallow = new Label();
    e.local(Opcodes.ILOAD, 2);
    e.op(Opcodes.ICONST_1, Opcodes.IADD, Opcodes.DUP);
    e.local(Opcodes.ISTORE, Emitter.DEPTH);
    e.pushInt(Translator.DEEPEST);
    e.jump(Opcodes.IF_ICMPLE, shallow);
    e.push(Constant.TRANSLATOR);
    e.pushInt(plan.entry().place);
    e.call(Translator.class, "unwindTo", "(I)I");
    e.op(Opcodes.IRETURN);
    e.mark(shallow);
    e.push(Constant.TRANSLATOR);
    e.field(Opcodes.GETFIELD, Translator.class, "bytes", "[B");
    e.local(Opcodes.ASTORE, Emitter.BYTES);
    e.load("readLimit", Emitter.READ_LIMIT);
    e.load("writeLimit", Emitter.WRITE_LIMIT);
    e.load("delta", Emitter.DELTA);
    declareConstants();
    resume(plan.entry().live);
  }

  /**
   * Code that HotSpot compiles for a loop in flight knows nothing of its locals, and is slow unless
   * the array cannot be null.
   */
  private void declareConstants() {
    e.push(Constant.UNSAFE);
    e.local(Opcodes.ASTORE, Emitter.UNSAFE);
    e.local(Opcodes.ALOAD, Emitter.BYTES);
    e.op(Opcodes.ARRAYLENGTH, Opcodes.POP);
  }

  /** Reads again all that the host or another region may have changed. */
  private void resume(long live) {
    e.load("fuel", Emitter.FUEL);
    uncounted = 0;
    accesses.assume(Accesses.nothing());
    e.reload(live);
  }

  private void checkFuel(int place, long dirty) {
    if (limited) {
      e.local(Opcodes.LLOAD, Emitter.FUEL);
      e.op(Opcodes.LCONST_0, Opcodes.LCMP);
      e.jump(Opcodes.IFLT, exits.to(place, uncounted, dirty));
    }
  }

  private boolean isMeeting(Step step) {
    return step.isLoopHeader || targets.containsKey(step);
  }

  /** The flag says that the code before runs on into the present step. */
  private void arrive(boolean flowing) {
    if (isMeeting(current)) {
      if (flowing) {
        e.count(uncounted - meet(current).uncounted);
      }
      Target target = requireNonNull(targets.get(current));
      e.mark(target.label);
      uncounted = target.uncounted;
      accesses.assume(current.isLoopHeader ? Accesses.nothing() : requireNonNull(target.tested));
    }
    if (current.isLoopHeader) {
      declareConstants();
    }
    if (current.isLoopHeader || current.equals(plan.entry())) {
      checkFuel(current.place, current.dirty);
    }
  }

  /** Notes a path from here to a step. */
  private Target meet(Step step) {
    Target target = targets.computeIfAbsent(step, unused -> new Target(uncounted));
    target.tested = accesses.meeting(target.tested);
    return target;
  }

  /** Where to jump to get to a point, or null if instructions must be counted on the way. */
  private @Nullable Label directly(Scope.Point point) {
    Step step = point.step();
    if (step == null) {
      return exits.to(point.place(), uncounted, current.dirtyAfter());
    }
    Target target = meet(step);
    return target.uncounted == uncounted ? target.label : null;
  }

  private void goTo(Scope.Point point) {
    Label label = directly(point);
    if (label == null) {
      Target target = meet(requireNonNull(point.step()));
      e.count(uncounted - target.uncounted);
      label = target.label;
    }
    e.jump(Opcodes.GOTO, label);
  }

  /** The exit that sends the present instruction, not yet begun, to the interpreter. */
  private Label refusal() {
    return exits.to(~current.place, uncounted, current.dirty);
  }

  private void inline(boolean isConsumed) {
    Instruction in = current.instruction;
    switch (in.opcode()) {
      case JMP -> {
        if (!in.isDirect()) {
          jumpThroughRegister(in);
        }
      }
      case RET -> {
        if (current.scope.returnsTo == null) {
          jumpThroughRegister(in);
        } else {
          calls.returnInline(current.scope.returnsTo.place());
        }
      }
      case CALL -> calls.link(current.next);
      case ENTER -> stack.enter(in);
      case LEAVE -> stack.leave(in);
      case PUSH -> stack.push(() -> e.source(in));
      case POP -> {
        stack.peek();
        stack.drop();
        accesses.set(in.a());
      }
      default -> {
        if (current.target == Step.NONE) {
          operations.emit(in, isConsumed);
        }
      }
    }
    uncounted++;
    if (in.opcode().form() == Form.BRANCH) {
      branch(in);
    }
  }

  private void branch(Instruction in) {
    Label label = directly(current.scope.at(current.target));
    if (label != null) {
      operations.branch(in, true, label);
      return;
    }
    Label notTaken = new Label();
    operations.branch(in, false, notTaken);
    goTo(current.scope.at(current.target));
    e.mark(notTaken);
  }

  private void jumpThroughRegister(Instruction in) {
    if (current.cases.length > 0) {
      tryCases(in);
    }
    calls.destination(in);
    if (in.opcode() == Opcode.RET && e.flat) {
      stack.drop();
    }
    e.writeBack(current.dirtyAfter());
    e.storeFuel(uncounted + 1);
    if (in.opcode() == Opcode.JMP) {
      e.push(Constant.TRANSLATOR);
      e.local(Opcodes.ILOAD, Emitter.SCRATCH);
      e.pushInt(current.place);
      e.pushInt(plan.entry().place);
      e.call(Translator.class, "jumped", "(III)I");
    } else {
      e.local(Opcodes.ILOAD, Emitter.SCRATCH);
    }
    e.op(Opcodes.IRETURN);
  }

  /**
   * A table numbers the expected places from 1, so that the JIT can make a jump table of its own.
   */
  private void tryCases(Instruction in) {
    FunctionProfile function = current.scope.function;
    int size = Integer.highestOneBit(2 * (function.end - function.start) - 1);
    int first = cases.length;
    cases = Arrays.copyOf(cases, first + size);
    Label other = new Label();
    calls.toIndex(() -> e.get(in.c()), function.start, size, other);
    e.push(Constant.CASES);
    e.local(Opcodes.ILOAD, Emitter.SCRATCH);
    e.pushInt(first);
    e.op(Opcodes.IADD, Opcodes.BALOAD);
    uncounted++;
    Label[] labels = new Label[current.cases.length];
    Map<Label, Integer> counting = new LinkedHashMap<>();
    for (int i = 0; i < labels.length; i++) {
      cases[first + current.cases[i] - function.start] = (byte) (i + 1);
      Label label = directly(current.scope.at(current.cases[i]));
      labels[i] = label != null ? label : new Label();
      if (label == null) {
        counting.put(labels[i], current.cases[i]);
      }
    }
    e.out.visitTableSwitchInsn(1, labels.length, other, labels);
    counting.forEach(
        (label, place) -> {
          e.mark(label);
          goTo(current.scope.at(place));
        });
    uncounted--;
    e.mark(other);
  }

  /** It should come back to the point given. With none, it is a tail call from the region. */
  private void boundary(Scope.@Nullable Point following) {
    Instruction in = current.instruction;
    if (in.opcode() == Opcode.CALL || in.opcode() == Opcode.JMP) {
      calls.call(current, uncounted, current.callee == plan.entry().place);
      if (following == null) {
        e.op(Opcodes.IRETURN);
        return;
      }
      calls.awaitReturn(following.place(), handOn);
    } else {
      e.writeBack(current.dirty);
      if (in.opcode() == Opcode.SYS && in.extra() != Linkage.RESUME && host() != null) {
        calls.enterHost(current.next, uncounted);
      } else {
        calls.interpret(current.place, uncounted);
      }
      e.op(Opcodes.DUP);
      e.pushInt(current.next);
      e.jump(Opcodes.IF_ICMPNE, handOn);
    }
    e.op(Opcodes.POP);
    resume(liveAfter());
    checkFuel(requireNonNull(following).place(), 0);
  }

  private long liveAfter() {
    Step next = requireNonNull(current.following()).step();
    return next == null ? 0 : next.live;
  }

  private void rotateWindow() {
    Label handler = exits.handlerFor(refusal());
    if (current.instruction.opcode() == Opcode.ENTER) {
      stack.openWindow(current.instruction, current.dirty, liveAfter(), handler);
    } else {
      stack.closeWindow(current.dirty, liveAfter(), handler);
    }
    accesses.assume(Accesses.nothing());
    uncounted++;
  }
}
