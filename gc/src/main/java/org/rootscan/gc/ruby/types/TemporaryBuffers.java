package org.rootscan.gc.ruby.types;

import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.ruby.space.WrappedStructs;
import org.rootscan.vm.machine.Memory;

/**
 * The buffers of {@code ALLOCV}: memory that is scanned as the stack is, and owned by a hidden
 * object. A header of two words comes first, and starts with the count of the rest.
 */
public final class TemporaryBuffers implements WrappedStructs.Native {
  private static final int HEADER_WORDS = 2;

  private final ObjectSpace space;
  private final Memory memory;

  TemporaryBuffers(ObjectSpace space) {
    this.space = space;
    memory = space.memory();
  }

  /** Stores the owner in a variable of the program's, and returns the buffer. */
  public long allocate(long holder, long bytes) {
    if (bytes < 0) {
      throw BuiltinClass.ARGUMENT_ERROR.raise("negative buffer size (or size too big)");
    }
    long words = (bytes + memory.wordSize() - 1) / memory.wordSize();
    long owner = space.wrapped().wrapNative(0, 0, this);
    memory.setWord(holder, owner);
    long block = space.xmalloc().allocateZeroed(HEADER_WORDS + words, memory.wordSize());
    memory.setWord(block, words);
    space.wrapped().setData(owner, block);
    return firstWord(block);
  }

  /** Frees the buffer whose owner is in a variable, if there is one, and clears the variable. */
  public void release(long holder) {
    long owner = memory.word(holder);
    if (owner != 0) {
      free(space.wrapped().data(owner));
      space.wrapped().setData(owner, 0);
      memory.setWord(holder, 0);
    }
  }

  @Override
  public void mark(long data, EdgeVisitor visitor) {
    space
        .roots()
        .rootScan()
        .markLocations(
            firstWord(data), firstWord(data) + memory.word(data) * memory.wordSize(), visitor);
  }

  @Override
  public void free(long data) {
    space.xmalloc().free(data);
  }

  private long firstWord(long block) {
    return block + (long) HEADER_WORDS * memory.wordSize();
  }
}
