package org.rootscan.gc.check.stack;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.image.Symbol;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Backtrace;
import org.rootscan.vm.machine.Frame;
import org.rootscan.vm.machine.JumpBuffer;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.WindowRing;

/** Says which frame a word belongs to, and what it is there for. */
public final class FrameMap {
  private static final int DEEPEST = 200_000;
  private static final int NEWEST_LISTED = 64;
  private static final List<String> AFTER_WINDOW = List.of("sp", "link", "pc", "bsp");

  /** A frame's depth or -1, and a register and a name, which may be empty. */
  public record Position(int frame, String register, String name) {
    static final Position NOWHERE = new Position(-1, "", "");
  }

  private final Machine machine;
  private final int wordSize;
  private final boolean up;
  private final boolean flat;

  /** Those that are open, without the functions that were inlined into them. */
  private final List<Frame> frames = new ArrayList<>();

  /** Depths, by the boundary on each frame's oldest side. */
  private final TreeMap<Long, Integer> boundaries = new TreeMap<>();

  /** Depths, by the address that each frame's window is spilled to. */
  private final TreeMap<Long, Integer> spills = new TreeMap<>();

  /**
   * Gives the address that the window so many calls back is spilled to, from its frame's {@code
   * sp}.
   */
  private interface Spills {
    long addressOf(int age, long sp);
  }

  public static FrameMap ofRunning(Machine machine) {
    return new FrameMap(
        machine,
        Backtrace.of(machine, DEEPEST),
        machine.cpu().sp(),
        (age, sp) -> ((WindowRing) machine.registers()).spillAddress(age, sp));
  }

  static FrameMap ofSuspended(Machine machine, long context) {
    JumpBuffer saved = machine.jumpBuffer();
    return new FrameMap(
        machine,
        Backtrace.ofSuspended(machine, context, DEEPEST),
        saved.stackPointer(context),
        (age, sp) -> saved.spillAddress(context, age, sp));
  }

  private FrameMap(Machine machine, List<Frame> all, long newestSp, Spills windows) {
    this.machine = machine;
    wordSize = machine.spec().wordSize();
    up = machine.spec().stackGrowsUp();
    flat = !(machine.registers() instanceof WindowRing);
    long sp = newestSp;
    for (int i = 0; i < all.size(); i++) {
      Frame frame = all.get(i);
      boolean inlined =
          i + 1 < all.size()
              && all.get(i + 1).fp() == frame.fp()
              && all.get(i + 1).pc() == frame.pc();
      if (frame.fp() != 0 && !inlined) {
        boundaries.putIfAbsent(
            machine.stack().offset(frame.fp(), flat ? -2L * wordSize : 0), frames.size());
        if (!flat && !frames.isEmpty()) {
          spills.put(windows.addressOf(frames.size(), sp), frames.size());
        }
        frames.add(frame);
        sp = frame.fp();
      }
    }
  }

  /** The newest frames, and any others that these rows are in. */
  public List<ScanSnapshot.Call> calls(List<ScanSnapshot.Row> rows) {
    return IntStream.concat(
            IntStream.range(0, Math.min(frames.size(), NEWEST_LISTED)),
            rows.stream().mapToInt(ScanSnapshot.Row::frame))
        .filter(depth -> depth >= 0 && depth < frames.size())
        .distinct()
        .sorted()
        .mapToObj(depth -> call(depth, depth, 0))
        .toList();
  }

  ScanSnapshot.Call call(int depth, int number, int thread) {
    return new ScanSnapshot.Call(
        number, thread, frames.get(depth).function(), frames.get(depth).position());
  }

  int count() {
    return frames.size();
  }

  static Position inDump(int index) {
    return new Position(
        -1,
        index < Register.WINDOW ? windowRegister(index) : AFTER_WINDOW.get(index - Register.WINDOW),
        "");
  }

  public Position ofRegister(int register, int age) {
    return new Position(age < frames.size() ? age : -1, Register.name(register), "");
  }

  public Position inBackingStore(long address) {
    Map.Entry<Long, Integer> spill = spills.floorEntry(address);
    long index = spill == null ? Register.WINDOW : (address - spill.getKey()) / wordSize;
    return spill == null || index >= Register.WINDOW
        ? Position.NOWHERE
        : new Position(spill.getValue(), windowRegister((int) index), "");
  }

  public Position onStack(long address) {
    Position spilled = inBackingStore(address);
    Map.Entry<Long, Integer> boundary =
        up ? boundaries.floorEntry(address) : boundaries.higherEntry(address);
    if (spilled.frame() >= 0) {
      return new Position(spilled.frame(), spilled.register(), "save slot");
    }
    if (boundary == null) {
      return Position.NOWHERE;
    }
    int depth = boundary.getValue();
    Frame frame = frames.get(depth);
    Routine routine = machine.image().routineAt(frame.pc());
    for (Routine.Slot slot : routine == null ? List.<Routine.Slot>of() : routine.slots()) {
      long offset = address - frame.fp() - slot.offset();
      if (offset >= 0 && offset < slot.size()) {
        return new Position(
            depth, "", Symbol.shown(slot.name()) + (offset == 0 ? "" : "+" + offset));
      }
    }
    long before = up ? frame.fp() - wordSize - address : address - frame.fp();
    if (!flat || before % wordSize != 0) {
      return new Position(depth, "", "");
    }
    return before >= 0
        ? new Position(depth, "", before == 0 ? "saved fp" : "return address")
        : new Position(depth, "", savedRegister(frame, routine, -before - wordSize));
  }

  /**
   * Without windows, {@code enter} pushes the registers that its function uses, after the slots.
   */
  private String savedRegister(Frame frame, @Nullable Routine routine, long bytesIntoFrame) {
    for (long pc = routine == null ? frame.pc() & -Image.CELL_SIZE : routine.start();
        pc < frame.pc();
        pc += Instruction.SIZE) {
      Instruction in = machine.code().find(pc);
      if (in != null && in.opcode() == Opcode.ENTER) {
        long index = (bytesIntoFrame - in.immediate()) / wordSize;
        return index < 0
            ? ""
            : IntStream.range(Register.L0, Register.FP)
                .filter(register -> (in.extra() & Register.savedBit(register)) != 0)
                .skip(index)
                .mapToObj(register -> "saved " + Register.name(register))
                .findFirst()
                .orElse("");
      }
    }
    return "";
  }

  private static String windowRegister(int index) {
    return Register.L0 + index == Register.SAVED_LINK ? "ret" : Register.name(Register.L0 + index);
  }
}
