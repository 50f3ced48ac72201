package org.rootscan.tools.assembler.link;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rootscan.gc.host.Export;
import org.rootscan.gc.host.ExportTable;
import org.rootscan.gc.host.Signature;
import org.rootscan.tools.assembler.unit.Expr;
import org.rootscan.tools.assembler.unit.Fixup;
import org.rootscan.tools.assembler.unit.FunctionBody;
import org.rootscan.tools.assembler.unit.Output;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.image.SectionKind;
import org.rootscan.vm.isa.Form;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;

/**
 * Warns of functions that can run off their end. It follows every path, and goes on past a call
 * only once the callee has been seen to return.
 */
public final class FunctionEnds {
  private final Image image;
  private final Output output;
  private final long text;
  private final Deque<Runnable> work = new ArrayDeque<>();
  private final BitSet reached = new BitSet();

  /** By the address of each function that is not yet known to return: what follows if it does. */
  private final Map<Long, List<Runnable>> waiting = new HashMap<>();

  /** The instructions whose target is written as a function's name. */
  private final Set<Long> tailCalls = new HashSet<>();

  private final Set<Long> withJumpTables = new HashSet<>();

  /** The functions that can run off their end. */
  private final Set<Long> open = new HashSet<>();

  private FunctionEnds(Image image, Output output) {
    this.image = image;
    this.output = output;
    text = image.section(SectionKind.TEXT).address();
  }

  /** Checks the functions that were written by hand. */
  public static void check(Image image, Output output, ExportTable runtime) {
    if (output.functions().stream().anyMatch(function -> isByHand(function, output))) {
      new FunctionEnds(image, output).check(runtime);
    }
  }

  private static boolean isByHand(FunctionBody function, Output output) {
    return !output.diagnostics().isGenerated(function.label().line().file());
  }

  private void check(ExportTable runtime) {
    for (int i = 0; i < image.imports().size(); i++) {
      if (runtime.find(image.imports().get(i)) instanceof Export.Function<?> function
          && neverReturns(function.signature())) {
        waiting.put(Image.cellAddress(image.machine(), i + 1), new ArrayList<>());
      }
    }
    findTailCalls();
    Map<FunctionBody, Routine> routines = new LinkedHashMap<>();
    for (FunctionBody function : output.functions()) {
      Routine routine = function.toRoutine(function.label().name(), text);
      routines.put(function, routine);
      if (routine.start() < routine.end()) {
        waiting.put(routine.start(), new ArrayList<>());
        reach(routine, routine.start());
      }
    }
    while (!work.isEmpty()) {
      work.pop().run();
    }
    routines.forEach(
        (function, routine) -> {
          boolean runsOff = routine.start() == routine.end() || open.contains(routine.start());
          if (runsOff && isByHand(function, output)) {
            warn(function, routine);
          }
        });
  }

  /** C declares that {@code setcontext} returns, since elsewhere it can fail. */
  private static boolean neverReturns(Signature signature) {
    return signature.has(Signature.Attribute.NORETURN) || signature.name().equals("setcontext");
  }

  private void findTailCalls() {
    Set<String> names = new HashSet<>();
    output.functions().forEach(function -> names.add(function.label().name()));
    for (Fixup fixup : output.fixups()) {
      if ((fixup.kind() == Fixup.Kind.JUMP || fixup.kind() == Fixup.Kind.BRANCH)
          && fixup.value() instanceof Expr.Name name
          && names.contains(name.name())) {
        tailCalls.add(text + fixup.offset());
      }
    }
  }

  private void reach(Routine routine, long at) {
    int index = (int) ((at - text) / Instruction.SIZE);
    if (at == routine.end()) {
      open.add(routine.start());
      returns(routine);
    } else if (!reached.get(index)) {
      reached.set(index);
      work.push(() -> follow(routine, at));
    }
  }

  private void follow(Routine routine, long at) {
    Instruction in = image.instructionAt(at);
    long next = at + Instruction.SIZE;
    if (in == null) {
      return;
    }
    Opcode opcode = in.opcode();
    if (opcode == Opcode.RET) {
      returns(routine);
    } else if (opcode == Opcode.CALL && in.isDirect()) {
      onceReturns(in.immediate(), () -> reach(routine, next));
    } else if (opcode == Opcode.JMP && in.isDirect()) {
      jump(routine, at, in.immediate());
    } else if (opcode == Opcode.JMP) {
      jumpAnywhere(routine);
    } else if (opcode.form() == Form.BRANCH) {
      jump(routine, at, in.branchTarget(at));
      if (!isAlwaysTaken(in)) {
        reach(routine, next);
      }
    } else if (opcode.fallsThrough()) {
      reach(routine, next);
    }
  }

  /** A register equals itself, and {@code g0} equals 0. */
  private static boolean isAlwaysTaken(Instruction branch) {
    return branch.opcode() == Opcode.BEQ && branch.b() == branch.c() && branch.immediate() == 0;
  }

  private void jump(Routine routine, long from, long target) {
    boolean inside = target >= routine.start() && target < routine.end();
    if (inside || (target == routine.end() && !tailCalls.contains(from))) {
      reach(routine, target);
    } else {
      onceReturns(target, () -> returns(routine));
    }
  }

  /** A jump through a register may leave the function, or go to code that nothing else reaches. */
  private void jumpAnywhere(Routine routine) {
    returns(routine);
    if (!withJumpTables.add(routine.start())) {
      return;
    }
    for (long at = routine.start() + Instruction.SIZE; at < routine.end(); at += Instruction.SIZE) {
      Instruction before = image.instructionAt(at - Instruction.SIZE);
      Instruction in = image.instructionAt(at);
      if (before != null
          && !before.opcode().fallsThrough()
          && in != null
          && in.opcode() != Opcode.NOP) {
        reach(routine, at);
      }
    }
  }

  private void onceReturns(long function, Runnable then) {
    List<Runnable> queue = waiting.get(function);
    if (queue == null) {
      work.push(then);
    } else {
      queue.add(then);
    }
  }

  private void returns(Routine routine) {
    List<Runnable> queue = waiting.remove(routine.start());
    if (queue != null) {
      work.addAll(queue);
    }
  }

  private void warn(FunctionBody function, Routine routine) {
    Routine next = image.routineAt(routine.end());
    output
        .diagnostics()
        .warning(
            function
                .label()
                .line()
                .error(
                    "function '"
                        + routine.name()
                        + "' can run off its end"
                        + (next == null ? "" : " and fall into '" + next.name() + "'")
                        + "; end every path with ret or jmp, or with trap if it is never taken"));
  }
}
