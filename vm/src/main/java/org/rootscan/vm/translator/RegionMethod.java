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
import org.rootscan.vm.isa.Register;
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

  private static final int PLACE_BITS = Integer.numberOfTrailingZeros(Instruction.SIZE);

  private final Emitter e;
  private final Exits exits;
  private final Accesses accesses;
  private final Operations operations;
  private final StackOperations stack;
  private final RegionPlan plan;
  private final Machine machine;
  private final Code code;
  private final boolean limited;
  private final Map<Integer, Target> targets = new HashMap<>();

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
    exits = new Exits(e);
    accesses = new Accesses(e, machine, this::refusal);
    operations = new Operations(e, accesses, this::refusal);
    stack = new StackOperations(e, accesses, this::refusal);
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
    int arriving = plan.entry().place;
    for (int i = 0; i < steps.size(); i++) {
      current = steps.get(i);
      arrive(arriving == current.place);
      Step after = i + 1 < steps.size() ? steps.get(i + 1) : null;
      boolean direct =
          current.kind == Step.Kind.INLINE && current.instruction.opcode() == Opcode.JMP;
      arriving = direct ? current.target : current.next;
      boolean flows = after != null && after.place == arriving;
      switch (current.kind) {
        case INLINE ->
            inline(
                flows
                    && after != null
                    && !isMeeting(after)
                    && Operations.consumes(after.instruction, current.instruction.a()));
        case BOUNDARY -> boundary();
        case WINDOW -> rotateWindow();
        case EXIT -> e.jump(Opcodes.GOTO, refusal());
      }
      if (arriving != Step.NONE && !flows) {
        goTo(arriving);
        arriving = Step.NONE;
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
    return step.isLoopHeader || targets.containsKey(step.place);
  }

  /** The flag says that the code before runs on into the present step. */
  private void arrive(boolean flowing) {
    if (isMeeting(current)) {
      if (flowing) {
        e.count(uncounted - meet(current.place).uncounted);
      }
      Target target = requireNonNull(targets.get(current.place));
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

  /** Notes a path from here to a place in the region. */
  private Target meet(int place) {
    Target target = targets.computeIfAbsent(place, unused -> new Target(uncounted));
    target.tested = accesses.meeting(target.tested);
    return target;
  }

  /** Where to jump to get to a place, or null if instructions must be counted on the way. */
  private @Nullable Label directly(int place) {
    if (plan.at(place) == null) {
      return exits.to(place, uncounted, current.dirtyAfter());
    }
    Target target = meet(place);
    return target.uncounted == uncounted ? target.label : null;
  }

  private void goTo(int place) {
    Label label = directly(place);
    if (label == null) {
      e.count(uncounted - meet(place).uncounted);
      label = meet(place).label;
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
      case JMP, RET -> {
        if (!in.isDirect()) {
          jumpThroughRegister(in);
        }
      }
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
    Label label = directly(current.target);
    if (label != null) {
      operations.branch(in, true, label);
      return;
    }
    Label notTaken = new Label();
    operations.branch(in, false, notTaken);
    goTo(current.target);
    e.mark(notTaken);
  }

  private void jumpThroughRegister(Instruction in) {
    if (current.cases.length > 0) {
      tryCases(in);
    }
    destination(in);
    if (in.opcode() == Opcode.RET && e.flat) {
      stack.drop();
    }
    e.writeBack(current.dirtyAfter());
    e.storeFuel(uncounted + 1);
    if (in.opcode() == Opcode.JMP) {
      e.push(Constant.TRANSLATOR);
      e.local(Opcodes.ILOAD, Emitter.SCRATCH);
      e.call(Translator.class, "escapedTo", "(I)V");
    }
    e.local(Opcodes.ILOAD, Emitter.SCRATCH);
    e.op(Opcodes.IRETURN);
  }

  /**
   * A table numbers the expected places from 1, so that the JIT can make a jump table of its own.
   */
  private void tryCases(Instruction in) {
    FunctionProfile function = plan.function;
    int size = Integer.highestOneBit(2 * (function.end - function.start) - 1);
    int first = cases.length;
    cases = Arrays.copyOf(cases, first + size);
    Label other = new Label();
    toIndex(() -> e.get(in.c()), function.start, size, other);
    e.push(Constant.CASES);
    e.local(Opcodes.ILOAD, Emitter.SCRATCH);
    e.pushInt(first);
    e.op(Opcodes.IADD, Opcodes.BALOAD);
    uncounted++;
    Label[] labels = new Label[current.cases.length];
    Map<Label, Integer> counting = new LinkedHashMap<>();
    for (int i = 0; i < labels.length; i++) {
      cases[first + current.cases[i] - function.start] = (byte) (i + 1);
      Label label = directly(current.cases[i]);
      labels[i] = label != null ? label : new Label();
      if (label == null) {
        counting.put(labels[i], current.cases[i]);
      }
    }
    e.out.visitTableSwitchInsn(1, labels.length, other, labels);
    counting.forEach(
        (label, place) -> {
          e.mark(label);
          goTo(place);
        });
    uncounted--;
    e.mark(other);
  }

  /**
   * Sets the scratch local to how many places past a first one an address is. It jumps unless that
   * is whole, and under a power of two.
   */
  private void toIndex(Runnable address, int first, int bound, Label otherwise) {
    address.run();
    e.add(-code.addressOf(first));
    e.op(Opcodes.DUP2, Opcodes.L2I);
    e.pushInt(PLACE_BITS);
    e.op(Opcodes.IUSHR);
    e.local(Opcodes.ISTORE, Emitter.SCRATCH);
    e.pushLong(~((bound - 1L) << PLACE_BITS));
    e.op(Opcodes.LAND, Opcodes.LCONST_0, Opcodes.LCMP);
    e.jump(Opcodes.IFNE, otherwise);
  }

  /**
   * Sets the scratch local to the place that a return, or a jump or a call through a register,
   * leads to.
   */
  private void destination(Instruction in) {
    boolean returns = in.opcode() == Opcode.RET;
    toIndex(
        returns && e.flat ? stack::peek : () -> e.get(returns ? Register.LINK : in.c()),
        0,
        Integer.highestOneBit(2 * code.size() - 1),
        refusal());
    e.local(Opcodes.ILOAD, Emitter.SCRATCH);
    e.pushInt(code.size());
    e.jump(Opcodes.IF_ICMPGE, refusal());
  }

  private void boundary() {
    Instruction in = current.instruction;
    if (in.opcode() == Opcode.CALL) {
      call(in);
    } else {
      e.writeBack(current.dirty);
      if (in.opcode() == Opcode.SYS && in.extra() != Linkage.RESUME && host() != null) {
        enterHost();
      } else {
        interpret();
      }
      e.op(Opcodes.DUP);
      e.pushInt(current.next);
      e.jump(Opcodes.IF_ICMPNE, handOn);
    }
    e.op(Opcodes.POP);
    resume(liveAfter());
    checkFuel(current.next, 0);
  }

  private long liveAfter() {
    Step next = plan.at(current.next);
    return next == null ? 0 : next.live;
  }

  /**
   * A guest call is a JVM call. If the callee comes back anywhere else, the dispatcher takes over.
   */
  private void call(Instruction in) {
    long returnAddress = code.addressOf(current.next);
    if (!in.isDirect()) {
      destination(in);
    }
    if (e.flat) {
      stack.push(() -> e.pushLong(returnAddress));
    } else {
      e.pushLong(returnAddress);
      e.set(Register.LINK);
    }
    e.writeBack(current.dirty | current.writes);
    e.storeFuel(uncounted + 1);
    int known = in.isDirect() ? code.indexOf(in.immediate()) : Step.NONE;
    Runnable callee =
        in.isDirect() ? () -> e.pushInt(known) : () -> e.local(Opcodes.ILOAD, Emitter.SCRATCH);
    if (known == plan.entry().place) {
      e.local(Opcodes.ALOAD, 0);
    } else {
      e.push(Constant.REGIONS);
      callee.run();
      e.op(Opcodes.AALOAD);
    }
    callee.run();
    e.local(Opcodes.ILOAD, Emitter.DEPTH);
    e.call(Region.class, "run", "(II)I");

    Label returned = new Label();
    e.op(Opcodes.DUP);
    e.pushInt(current.next);
    e.jump(Opcodes.IF_ICMPEQ, returned);
    e.push(Constant.TRANSLATOR);
    e.op(Opcodes.SWAP);
    e.pushInt(current.next);
    e.local(Opcodes.ILOAD, Emitter.DEPTH);
    e.call(Translator.class, "runUntil", "(III)I");
    e.op(Opcodes.DUP);
    e.jump(Opcodes.IFLT, handOn);
    e.mark(returned);
  }

  /** Calls a host function directly, so that the JIT can inline it. */
  private void enterHost() {
    e.storeFuel(uncounted + 1);
    e.push(Constant.TRANSLATOR);
    e.pushInt(current.next);
    e.local(Opcodes.ILOAD, Emitter.DEPTH);
    e.call(Translator.class, "handOver", "(II)V");
    e.push(Constant.HOST);
    e.call(HostFunction.class, "run", "()V");
    e.push(Constant.TRANSLATOR);
    e.local(Opcodes.ALOAD, Emitter.BYTES);
    e.call(Translator.class, "takeOver", "([B)I");
  }

  private void interpret() {
    e.storeFuel(uncounted);
    e.push(Constant.TRANSLATOR);
    e.pushInt(current.place);
    e.pushInt(1);
    e.local(Opcodes.ILOAD, Emitter.DEPTH);
    e.call(Translator.class, "interpret", "(III)I");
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
