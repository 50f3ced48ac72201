package org.rootscan.gc.roots;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.RootSource;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Values;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.GuestStack;
import org.rootscan.vm.machine.JumpBuffer;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;

/**
 * Ruby's conservative scan of the machine.
 *
 * <p>Compiled C keeps references in registers and stack slots, and leaves no record of which. So
 * the scan gets all of them into memory, reads every word there, and takes any that is the address
 * of a slot for a reference. It can be wrong both ways. An integer or a dead word keeps garbage
 * alive; a reference that it does not read, or does not recognise, lets a live object be freed.
 */
public final class RootScan {
  private final Machine machine;
  private final Memory memory;
  private final ScanOptions options;
  private final PointerTest heap;
  private final CollectorListener listener;
  private final int wordSize;

  public RootScan(
      Machine machine, ScanOptions options, PointerTest heap, CollectorListener listener) {
    this.machine = machine;
    this.options = options;
    this.heap = heap;
    this.listener = listener;
    memory = machine.memory();
    wordSize = memory.wordSize();
  }

  /** Scans the registers and the running stack, from inside the frame of a runtime function. */
  public void scanMachineContext(StackStart start, EdgeVisitor visitor) {
    // Callers' registers may still be in the window ring, where no load can reach them.
    if (options.flushWindows()) {
      machine.registers().flush();
    }

    // A callee-saved register that no callee has used has never been stored. C cannot name
    // registers, but setjmp copies them into a buffer.
    long end = machine.cpu().sp();
    long dump = machine.stack().allocate((long) JumpBuffer.WORDS * wordSize);
    if (options.registers()) {
      machine.jumpBuffer().dump(dump);
      scanDump(dump, RootSource.REGISTERS, visitor);
    }

    // The dump is on the stack too, but is left out of the stack's range so that each root is
    // counted once. So is this frame's save area, whose place the dump has taken.
    scanStack(
        start.extent(withoutSaveArea(end), machine.registers().backingStoreTop()), null, visitor);
    machine.cpu().set(Register.SP, end);
  }

  /** Scans a thread that is not running, from the buffer in which it saved its context. */
  public void scanSuspended(StackStart start, long context, EdgeVisitor visitor) {
    listener.scanningSuspended(context);
    JumpBuffer saved = machine.jumpBuffer();
    if (options.registers()) {
      scanDump(context, RootSource.THREAD_STACKS, visitor);
    }
    scanStack(
        start.extent(withoutSaveArea(saved.stackPointer(context)), saved.backingStoreTop(context)),
        RootSource.THREAD_STACKS,
        visitor);
  }

  private void scanDump(long dump, RootSource source, EdgeVisitor visitor) {
    scan(source, dump, dump + (long) JumpBuffer.WORDS * wordSize, visitor);
  }

  /**
   * Scans a stack whose windows have been flushed. Its passes are counted apart, unless one source
   * is given for all.
   */
  private void scanStack(StackExtent stack, @Nullable RootSource source, EdgeVisitor visitor) {
    // Addresses always ascend. A scan built for the wrong direction gets an empty range.
    long low = options.assumesUp() ? stack.start() : stack.end();
    long high = options.assumesUp() ? stack.end() : stack.start();
    scan(Objects.requireNonNullElse(source, RootSource.STACK), alignedUp(low, 0), high, visitor);

    if (options.backingStore()) {
      scan(
          Objects.requireNonNullElse(source, RootSource.BACKING_STORE),
          stack.backingStoreBase(),
          stack.backingStoreTop(),
          visitor);
    }

    // After a 2-byte push, every later word straddles two of the words that were just read.
    if (options.shiftedPass()) {
      for (int shift = 2; shift < wordSize; shift += 2) {
        scan(
            Objects.requireNonNullElse(source, RootSource.SHIFTED),
            alignedUp(low, shift),
            high,
            visitor);
      }
    }
  }

  /**
   * Passes every whole word from one address up to another through the pointer test.
   *
   * @return how many passed
   */
  public long markLocations(long from, long to, EdgeVisitor visitor) {
    long words = wordsBetween(from, to);
    int offset = memory.offsetOf(from, words * wordSize);
    int end = offset + (int) words * wordSize;
    long pointers = 0;
    // Most words are nowhere near the heap, and one unsigned comparison turns them away.
    long lowest = heap.lomem() + Long.MIN_VALUE;
    long span = heap.himem() - lowest;
    boolean everyWord = visitor.seesImmediates();
    for (; offset < end; offset += wordSize) {
      long word = memory.wordAt(offset);
      if ((word - lowest <= span || everyWord) && markMaybe(word, visitor)) {
        pointers++;
      }
    }
    return pointers;
  }

  /** Shows the visitor the slot that a word points at, if there is one. */
  public boolean markMaybe(long word, EdgeVisitor visitor) {
    long slot = slotFor(word);
    if (slot != 0) {
      visitor.ambiguous(slot);
    } else if (visitor.seesImmediates() && Values.isSpecial(word)) {
      visitor.pinned(word);
    }
    return slot != 0;
  }

  /** The slot that this scan takes a word to point at, or 0. */
  public long slotFor(long word) {
    if (options.interiorPointers()) {
      return heap.slotContaining(word, Field.WORDS_IN_SLOT * wordSize);
    }
    return heap.isPointerToHeap(word) ? word : 0;
  }

  private void scan(RootSource source, long from, long to, EdgeVisitor visitor) {
    long words = wordsBetween(from, to);
    if (words > 0) {
      listener.scanningRange(source, from, from + words * wordSize);
      listener.rootsScanned(source, words, markLocations(from, to, visitor));
    }
  }

  private long withoutSaveArea(long sp) {
    return machine.stack().offset(sp, -GuestStack.saveAreaSize(machine.spec()));
  }

  private long wordsBetween(long from, long to) {
    return Math.max(0, to - from) / wordSize;
  }

  /** The first address from here on that is so many bytes past a word boundary. */
  private long alignedUp(long address, int shift) {
    return ((address - shift + wordSize - 1) & -wordSize) + shift;
  }
}
