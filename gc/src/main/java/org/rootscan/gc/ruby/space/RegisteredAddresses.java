package org.rootscan.gc.ruby.space;

import java.util.function.LongConsumer;
import org.rootscan.vm.machine.Memory;

/**
 * The addresses given to {@code rb_gc_register_address}: a malloc'd list of (address, next), newest
 * first.
 */
public final class RegisteredAddresses {
  private final Memory memory;
  private final Xmalloc xmalloc;
  private final int wordSize;
  private long first;
  private long count;

  RegisteredAddresses(Memory memory, Xmalloc xmalloc) {
    this.memory = memory;
    this.xmalloc = xmalloc;
    wordSize = memory.wordSize();
  }

  /** Allocating the link may collect, and the address is no root until afterwards. */
  public void add(long address) {
    memory.word(address);
    long link = xmalloc.allocate(2L * wordSize);
    memory.setWord(link, address);
    memory.setWord(link + wordSize, first);
    first = link;
    count++;
  }

  public void remove(long address) {
    long previous = 0;
    long link = first;
    for (long left = count; left > 0; left--) {
      long next = memory.word(link + wordSize);
      if (memory.word(link) == address) {
        if (previous == 0) {
          first = next;
        } else {
          memory.setWord(previous + wordSize, next);
        }
        count--;
        xmalloc.free(link);
        return;
      }
      previous = link;
      link = next;
    }
  }

  long count() {
    return count;
  }

  public void forEach(LongConsumer action) {
    forEachLink(link -> action.accept(memory.word(link)));
  }

  /** Gives the words that hold the addresses. */
  public void forEachLink(LongConsumer action) {
    long link = first;
    for (long left = count; left > 0; left--) {
      action.accept(link);
      link = memory.word(link + wordSize);
    }
  }
}
