package org.rootscan.gc.check.explain;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.Origin;
import org.rootscan.gc.check.track.ShadowMemory;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.host.SavedContext;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.GuestStack;
import org.rootscan.vm.machine.JumpBuffer;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;
import org.rootscan.vm.machine.StackArea;
import org.rootscan.vm.machine.WindowRing;

/** Finds the words in which a program holds values that were made from allocations. */
public final class ProgramWords {
  /**
   * One such word, or register.
   *
   * @param address for a register, its number
   * @param age for a register, how many calls back its window is; -1 for memory
   * @param size bytes; a hash of an address may be less than a word
   * @param block the one that it is in
   */
  public record Word(
      long address,
      int age,
      int size,
      int origin,
      int writer,
      long value,
      @Nullable Allocation block) {
    public boolean isRegister() {
      return age >= 0;
    }
  }

  private final TrackingEngine tracker;
  private final Machine machine;
  private final ShadowMemory shadow;
  private final int wordSize;
  private long bytesSearched;

  public ProgramWords(TrackingEngine tracker) {
    this.tracker = tracker;
    machine = tracker.machine();
    shadow = tracker.shadow();
    wordSize = machine.spec().wordSize();
  }

  /** In all searches so far. */
  public long bytesSearched() {
    return bytesSearched;
  }

  /** The registers, and what is in use of the running thread's stack. */
  public List<Word> inMachine() {
    List<Word> words = new ArrayList<>();
    int windows = machine.registers() instanceof WindowRing ring ? ring.resident() : 1;
    for (int age = 0; age < windows; age++) {
      for (int register = age == 0 ? 1 : Register.L0; register < Register.FP; register++) {
        int cell = shadow.cell(indexOf(register, age));
        int origin = shadow.originIn(cell);
        if (Register.isNamed(register) && Origin.number(origin) != 0 && !Origin.isStale(origin)) {
          words.add(
              new Word(
                  register,
                  age,
                  wordSize,
                  origin,
                  shadow.writerOf(cell),
                  machine.cpu().file[indexOf(register, age)],
                  null));
        }
      }
    }
    StackArea own = tracker.heap().stackStart().area();
    if (own.holds(machine.cpu().sp())) {
      inStack(own, machine.cpu().sp(), machine.registers().backingStoreTop(), words);
    } else {
      search(own.low(), Math.max(own.high(), own.backingHigh()), null, words);
    }
    return words;
  }

  /** The saved registers and the stack of a thread that is not running. */
  public List<Word> inSuspended(long context) {
    List<Word> words = new ArrayList<>();
    JumpBuffer saved = machine.jumpBuffer();
    search(context, context + (long) JumpBuffer.WORDS * wordSize, null, words);
    inStack(
        SavedContext.area(machine, context),
        saved.stackPointer(context),
        saved.backingStoreTop(context),
        words);
    return words;
  }

  public List<Word> inGlobals() {
    List<Word> words = new ArrayList<>();
    search(machine.map().writable(), machine.map().stack().low(), null, words);
    return words;
  }

  /** All the memory that malloc, {@code mmap} and {@code sbrk} hand out, in use or not. */
  public List<Word> inHeap() {
    List<Word> words = new ArrayList<>();
    search(
        machine.map().free(),
        machine.memory().base() + machine.memory().bytes().length,
        null,
        words);
    return words;
  }

  public List<Word> inBlock(Allocation block) {
    List<Word> words = new ArrayList<>();
    search(block.address, block.address + block.size, block, words);
    return words;
  }

  /** Gives a word another origin. */
  public void setOrigin(Word word, int origin) {
    if (word.isRegister()) {
      shadow.setOriginIn(shadow.cell(indexOf((int) word.address(), word.age())), origin);
    } else {
      shadow.setOrigin(word.address(), word.size(), origin);
    }
  }

  private int indexOf(int register, int age) {
    return register >= Register.O0 && machine.registers() instanceof WindowRing ring
        ? ring.locate(age, register)
        : register;
  }

  private void inStack(StackArea area, long sp, long backingTop, List<Word> words) {
    long end = machine.stack().offset(sp, -GuestStack.saveAreaSize(machine.spec()));
    long base = area.base(machine.spec());
    search(
        Math.max(area.low(), Math.min(base, end)),
        Math.min(area.high(), Math.max(base, end)),
        null,
        words);
    search(area.backingLow(), Math.min(area.backingHigh(), backingTop), null, words);
  }

  private void search(long from, long to, @Nullable Allocation block, List<Word> words) {
    Memory memory = machine.memory();
    if (!memory.contains(from, to - from)) {
      return;
    }
    bytesSearched += to - from;
    for (long at = shadow.nextWithNumber(from, to); at < to; ) {
      int origin = shadow.originAt(at);
      int size = 2;
      while (size < wordSize && at + size < to && shadow.originAt(at + size) == origin) {
        size += 2;
      }
      boolean whole = size == wordSize || (Origin.isDerived(origin) && Integer.bitCount(size) == 1);
      if (whole && at + size <= to && !Origin.isStale(origin)) {
        long value =
            Memory.read(
                memory.bytes(), (int) (at - memory.base()), size, machine.spec().bigEndian());
        words.add(new Word(at, -1, size, origin, shadow.writerAt(at), value, block));
      }
      at = shadow.nextWithNumber(at + size, to);
    }
  }
}
