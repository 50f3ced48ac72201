package org.rootscan.vm.translator;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.interpreter.Interpreter;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.machine.Code;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Engine;
import org.rootscan.vm.machine.Machine;

/** Interprets code until it is hot, and from then on runs its translation. */
public final class Translator implements Engine {
  /**
   * The most guest calls that are kept on the host's stack. Deeper ones unwind it and start again.
   */
  static final int DEEPEST = 2000;

  /** Loading ASM and translating costs about as much as interpreting this many instructions. */
  private static final long WARM_UP_STEPS = 1_000_000;

  /**
   * Interpreting an instruction costs some nanoseconds, and compiling it some hundred microseconds.
   */
  private static final int HOT = 3000;

  /**
   * A function is translated again when it has left its regions so many times as often as makes a
   * place hot.
   */
  private static final int ESCAPES_PER_VISIT = 7;

  private static final int NOWHERE = Integer.MAX_VALUE;

  /** Stands in for code that has not been translated, and sends it back to the dispatcher. */
  private static final Region COLD =
      new Region() {
        @Override
        int run(int entry, int depth) {
          return entry;
        }
      };

  private final Machine machine;
  private final Cpu cpu;
  private final Code code;
  private final Interpreter interpreter;
  private final long warmUpSteps;
  private final int hot;
  private final @Nullable Consumer<byte[]> observer;
  private final Region[] regions;
  private final @Nullable FunctionProfile[] functions;

  /** By place: how often it has been interpreted since it was last put in a region. */
  private final int[] visits;

  private @Nullable RegionCompiler compiler;

  /**
   * Instructions that translated code may still start before it must come back to the dispatcher.
   * It counts this down instead of counting {@link Cpu#steps} up, which takes one register and no
   * comparison.
   */
  long fuel;

  // The memory's array, and what {@link Accesses} compares with. A region reads them once.
  byte[] bytes = {};
  long readLimit;
  long writeLimit;
  long delta;

  /** Whether regions look at their fuel. They need not until there is a step limit. */
  private boolean limited;

  /** What {@link Cpu#steps} will be when the fuel is gone. */
  private long horizon;

  /** The depth at which the host was last entered, which is where a callback carries on from. */
  private int hostDepth;

  private Translator(
      Machine machine, long warmUpSteps, int hot, @Nullable Consumer<byte[]> observer) {
    this.machine = machine;
    this.warmUpSteps = warmUpSteps;
    this.hot = hot;
    this.observer = observer;
    cpu = machine.cpu();
    code = machine.code();
    interpreter = new Interpreter(machine);
    regions = new Region[code.size() + 1];
    visits = new int[regions.length];
    functions = new FunctionProfile[regions.length];
    Arrays.fill(regions, COLD);
  }

  /** Leaves short programs, and code that seldom runs, to the interpreter. */
  public static Translator adaptive(Machine machine) {
    return new Translator(machine, WARM_UP_STEPS, HOT, null);
  }

  /** Translates everything as soon as it is reached. */
  public static Translator eager(Machine machine) {
    return new Translator(machine, 0, 1, null);
  }

  /** Translates what has been reached so many times, and shows each class to an observer. */
  public static Translator observed(Machine machine, int hot, Consumer<byte[]> observer) {
    return new Translator(machine, 0, hot, observer);
  }

  @Override
  public void run() {
    int outer = hostDepth;
    try {
      while (!machine.isReturningToHost()) {
        if (cpu.steps < warmUpSteps) {
          interpreter.execute(Interpreter.BATCH);
        } else {
          runUntil(takeOver(machine.memory().bytes()), NOWHERE, Math.min(outer, DEEPEST - 1));
        }
      }
    } finally {
      hostDepth = outer;
    }
  }

  /**
   * The dispatcher. A translated call comes here when its callee has not simply returned, so that
   * the caller's frame can go on being used. If the callee never does return, as after a {@code
   * longjmp}, the rest of the program runs here, which is harmless.
   *
   * @param from what a region returned
   * @return {@code until}, once that is the place to go on from; or {@link Region#UNWIND}
   */
  int runUntil(int from, int until, int depth) {
    int next = from;
    while (next != until && next != Region.UNWIND) {
      if (next < 0) {
        next = interpret(~next, 1, depth);
      } else if (fuel < 0) {
        settle();
        next = refuel() ? next : ~next;
      } else if (regions[next] != COLD) {
        next = regions[next].run(next, depth);
      } else if (++visits[next] < hot) {
        int first = next;
        int last = functionAt(first).endOfRun(first);
        next = interpret(first, last - first + 1, depth);
        functionAt(first).ran(first, last, next);
      } else {
        translate(next);
      }
    }
    return next;
  }

  private void translate(int place) {
    FunctionProfile function = functionAt(place);
    int outer = function.entryFor(place);
    int entry = regions[outer] == COLD ? outer : place;
    compiler = compiler != null ? compiler : new RegionCompiler(machine, this, observer);
    RegionCompiler.Compiled compiled = compiler.compile(entry, hot == 1, limited);
    regions[entry] = compiled.region();
    for (Step step : compiled.plan().steps()) {
      if (step.scope.depth == 0) {
        visits[step.place] = 0;
      }
    }
  }

  FunctionProfile functionAt(int place) {
    FunctionProfile known = functions[place];
    return known != null ? known : findFunction(place);
  }

  private FunctionProfile findFunction(int place) {
    long address = code.addressOf(place);
    long stubs = code.addressOf(0) + (long) Image.CELLS * Image.CELL_SIZE;
    long start = address < stubs ? address & -Image.CELL_SIZE : stubs;
    long end = address < stubs ? start + Image.CELL_SIZE : code.addressOf(regions.length);
    Routine own = machine.image().routineAt(address);
    for (Routine routine : own != null ? List.of(own) : machine.image().routines()) {
      for (long edge : new long[] {routine.start(), routine.end()}) {
        start = edge <= address ? Math.max(start, edge) : start;
        end = edge > address ? Math.min(end, edge) : end;
      }
    }
    FunctionProfile function =
        new FunctionProfile(
            code,
            place - (int) (address - start) / Instruction.SIZE,
            place + (int) ((end - address + Instruction.SIZE - 1) / Instruction.SIZE),
            ESCAPES_PER_VISIT * hot);
    Arrays.fill(functions, function.start, function.end, function);
    return function;
  }

  /** What a region does last when it takes an exit. */
  int leave(Exits.Exit exit, long left) {
    fuel = left - exit.uncounted();
    if (exit.result() >= 0 && left >= 0) {
      escapedTo(exit.result(), exit.entry());
    }
    return exit.result();
  }

  /** A jump through a register has left the region with this entry. */
  int jumped(int to, int from, int entry) {
    functionAt(from).jumped(from, to);
    escapedTo(to, entry);
    return to;
  }

  /**
   * The region with this entry has gone to a place that it does not hold. If that is a function's
   * start, it was a tail call.
   */
  private void escapedTo(int place, int entry) {
    FunctionProfile function = functionAt(entry);
    if (hot > 1 && place != functionAt(place).start && function.escaped()) {
      Arrays.fill(regions, function.start, function.end, COLD);
      Arrays.fill(visits, function.start, function.end, 0);
    }
  }

  /** What a region does when it is entered too deep in the host's stack. */
  int unwindTo(int place) {
    handOver(place, 0);
    return Region.UNWIND;
  }

  /** Brings the {@link Cpu} up to date, for the host or the interpreter to go on from a place. */
  void handOver(int place, int depth) {
    cpu.pc = code.addressOf(place);
    hostDepth = depth;
    settle();
  }

  private void settle() {
    cpu.steps = horizon - fuel;
  }

  /**
   * Returns false when the step limit is too near for translated code. No instruction runs twice
   * between two looks at the fuel, so it can be overdrawn by no more than a region's length, and as
   * much again may be uncounted.
   */
  private boolean refuel() {
    fuel = cpu.stepLimit - cpu.steps - 2 * RegionCompiler.LARGEST_REGION;
    horizon = cpu.steps + fuel;
    return fuel >= 0;
  }

  /**
   * Takes over from the host or the interpreter, and returns the place to go on from. The regions
   * on the host's stack have this array, and are dropped if memory has outgrown it.
   */
  int takeOver(byte[] held) {
    if (bytes != machine.memory().bytes() || (!limited && cpu.stepLimit != Long.MAX_VALUE)) {
      return adapt();
    }
    if (held != bytes) {
      return Region.UNWIND;
    }
    int place = code.indexOf(cpu.pc);
    // The host may have lowered the step limit, as the debugger does to stop.
    if (!refuel() && place >= 0 && !machine.isReturningToHost()) {
      return ~place;
    }
    // The only address that is not a place, and that pc can have, is the one after the last
    // instruction.
    return machine.isReturningToHost() ? Region.UNWIND : place >= 0 ? place : ~code.size();
  }

  private int adapt() {
    bytes = machine.memory().bytes();
    readLimit = Accesses.limit(bytes.length, 0);
    writeLimit = Accesses.limit(bytes.length, machine.map().writable() - machine.spec().base());
    delta = RawMemory.FIRST_BYTE - machine.spec().base();
    if (!limited && cpu.stepLimit != Long.MAX_VALUE) {
      limited = true;
      Arrays.fill(regions, COLD);
    }
    return Region.UNWIND;
  }

  Region[] regions() {
    return regions;
  }

  /** Interprets up to so many instructions from a place, and returns the place to go on from. */
  int interpret(int place, int count, int depth) {
    byte[] held = bytes;
    handOver(place, depth);
    interpreter.execute(count);
    return takeOver(held);
  }
}
