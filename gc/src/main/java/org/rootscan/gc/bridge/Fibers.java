package org.rootscan.gc.bridge;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.libc.Libc;
import org.rootscan.gc.libc.Malloc;
import org.rootscan.gc.roots.StackStart;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.JumpBuffer;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.StackArea;

/**
 * A guest stack for each of Ruby's fibers that is inside the extension. All switches are made from
 * inside a runtime function.
 */
final class Fibers {
  private static final long STACK_SIZE = 1 << 20;

  /** The number of the fiber that loads the extension, which keeps the first and largest stack. */
  private static final long FIRST = 1;

  /** What a call needs before its function can overflow in the usual way. */
  private static final long RESERVE = 1 << 12;

  /** Where a stub goes on once its function is done. */
  private static final int LEAVE_AT = 2 * Instruction.SIZE;

  /**
   * The registers of a runtime function, on its own stack, which ended at this {@code sp} without
   * them.
   */
  record Context(long buffer, long sp) {}

  /** One call of the guest by Ruby. */
  static final class Activation {
    final Context before;
    final NativeCallbacks.Callback callback;
    final List<Mirror> arguments;

    /** The calls that it is making: more than one if a dfree has interrupted the first. */
    final Deque<ForwardedCall> calls = new ArrayDeque<>(1);

    Activation(Context before, NativeCallbacks.Callback callback, List<Mirror> arguments) {
      this.before = before;
      this.callback = callback;
      this.arguments = arguments;
    }
  }

  /** A stack, with its calls newest first. While it is not running it has a context. */
  static final class Stack {
    final StackStart start;
    final Deque<Activation> activations = new ArrayDeque<>();
    @Nullable Context context;

    Stack(StackStart start) {
      this.start = start;
    }
  }

  private final Machine machine;
  private final Malloc malloc;
  private final Map<Long, Stack> byFiber = new LinkedHashMap<>();
  private final Deque<Stack> idle = new ArrayDeque<>();
  private Stack running;
  private long runningFiber = FIRST;

  Fibers(Libc libc) {
    machine = libc.machine();
    malloc = libc.heap().malloc();
    running = new Stack(new StackStart(machine.spec(), machine.map().stack()));
  }

  Stack running() {
    return running;
  }

  /** Those that are not running: the first, and any that is inside the extension. */
  Collection<Stack> suspended() {
    return byFiber.values();
  }

  @Nullable Activation newest() {
    return running.activations.peek();
  }

  /**
   * Returns false if the fiber has been given a new stack, on which the machine is about to call
   * this function.
   */
  boolean switchTo(long fiber, long base) {
    if (fiber == runningFiber) {
      return true;
    }
    Stack next = byFiber.remove(fiber);
    long leaving = runningFiber;
    runningFiber = fiber;
    boolean isSpare = leaving != FIRST && running.activations.isEmpty();
    if (next == null && isSpare) {
      return true;
    }
    next = next != null ? next : idle.poll();
    running.context = save();
    if (isSpare) {
      idle.push(running);
    } else {
      byFiber.put(leaving, running);
    }
    if (next != null) {
      running = next;
      resume(requireNonNull(next.context));
      return true;
    }
    long low = Mirrors.allocated(malloc.allocate(StackArea.bytesFor(machine.spec(), STACK_SIZE)));
    running =
        new Stack(new StackStart(machine.spec(), StackArea.at(machine.spec(), low, STACK_SIZE)));
    machine.startOn(running.start.area(), base);
    return false;
  }

  boolean hasRoom() {
    return Math.abs(machine.stack().limit() - machine.cpu().sp()) > RESERVE;
  }

  Activation begin(NativeCallbacks.Callback callback, List<Mirror> arguments) {
    running.activations.push(new Activation(save(), callback, arguments));
    return running.activations.element();
  }

  /** The newest call has returned. */
  void end() {
    machine.cpu().set(Register.SP, running.activations.pop().before.sp());
  }

  /** Leaves the newest call of the running fiber, wherever it is. */
  void unwind() {
    resume(running.activations.pop().before);
  }

  boolean isArgument(Mirror object) {
    return running.activations.stream().anyMatch(each -> each.arguments.contains(object));
  }

  boolean isRunning(long fiber) {
    return fiber == runningFiber;
  }

  /** Leaves a fiber's newest call, or all of them. */
  void unwind(long fiber, boolean all) {
    Stack stack = fiber == runningFiber ? running : byFiber.get(fiber);
    MalformedMessage.unless(
        all || (stack != null && !stack.activations.isEmpty()),
        "it leaves a call that it never made");
    for (boolean more = true; more && stack != null && !stack.activations.isEmpty(); more = all) {
      if (fiber == runningFiber) {
        unwind();
      } else {
        stack.context = stack.activations.pop().before;
      }
    }
    if (stack != null && stack.activations.isEmpty() && fiber != runningFiber && fiber != FIRST) {
      idle.push(byFiber.remove(fiber));
    }
  }

  private Context save() {
    long sp = machine.cpu().sp();
    long buffer = machine.stack().allocate((long) JumpBuffer.WORDS * Long.BYTES);
    machine.jumpBuffer().save(buffer, (machine.cpu().pc & -Image.CELL_SIZE) + LEAVE_AT);
    return new Context(buffer, sp);
  }

  private void resume(Context context) {
    machine.resumeOn(running.start.area(), context.buffer());
    machine.cpu().set(Register.SP, context.sp());
  }
}
