package org.rootscan.gc.libc;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.vm.machine.Memory;

/**
 * Each thread's own {@code errno} and thread-local variables.
 *
 * <p>The first thread uses a variable where it was linked. Another gets a copy when it first asks,
 * made from what the word before the variable points at: its size, its alignment, and the address
 * of its initial value, or 0 for all zeros.
 */
public final class ThreadLocals {
  /** The thread that a program starts on. Any other is known by a number that its maker chooses. */
  public static final long FIRST = 0;

  private record Copy(long block, long address) {}

  private static final class Own {
    private final Map<Long, Copy> copies = new LinkedHashMap<>();
    private int errno;
  }

  private final Memory memory;
  private final CHeap heap;
  private final Errno errno;
  private final Map<Long, Own> threads = new HashMap<>();
  private long current = FIRST;

  ThreadLocals(Memory memory, CHeap heap, Errno errno) {
    this.memory = memory;
    this.heap = heap;
    this.errno = errno;
  }

  public long addressOf(long variable) {
    return current == FIRST
        ? variable
        : of(current).copies.computeIfAbsent(variable, this::copy).address();
  }

  public void switchTo(long thread) {
    of(current).errno = errno.get();
    current = thread;
    errno.set(of(thread).errno);
  }

  /** Frees the variables of a thread that has ended, and is no longer the current one. */
  public void drop(long thread) {
    Own own = threads.remove(thread);
    if (own != null) {
      own.copies.values().forEach(copy -> heap.free(copy.block()));
    }
  }

  private Own of(long thread) {
    return threads.computeIfAbsent(thread, unused -> new Own());
  }

  private Copy copy(long variable) {
    int word = memory.wordSize();
    long template = memory.word(variable - word);
    long size = memory.word(template);
    long align = memory.word(template + word);
    long initial = memory.word(template + 2L * word);
    long block = heap.allocate(size + align);
    if (block == 0) {
      throw RuntimeFault.OUT_OF_MEMORY.because("memory cannot hold a thread's own variables");
    }
    long address = (block + align - 1) & -align;
    if (initial == 0) {
      memory.fill(address, size, 0);
    } else {
      memory.copy(address, initial, size);
    }
    return new Copy(block, address);
  }
}
