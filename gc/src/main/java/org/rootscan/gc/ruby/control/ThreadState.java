package org.rootscan.gc.ruby.control;

import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.host.TagStack;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.vm.machine.Memory;

/**
 * The interpreter's variables that each thread has its own of. A program sets them where Ruby's
 * evaluator would.
 */
public final class ThreadState {
  // A frame is three words of the program's memory.
  public static final int FRAME_WORDS = 3;
  private static final int NODE = 0;
  private static final int PREVIOUS = 1;
  private static final int TEMPORARY = 2;

  public long node;
  public long scope;
  public long blockVariables;
  public long cref;
  public long error = Values.NIL;
  public boolean loading;

  long frame;

  /** The places that a raise can jump to. */
  final TagStack tags;

  /** The newest block of the emulated alloca, or 0. */
  long allocaBlock;

  private final Memory memory;

  ThreadState(ObjectSpace space) {
    memory = space.memory();
    tags = new TagStack(space.machine(), space.calls());
  }

  public void pushFrame(long address, long frameNode) {
    fill(address, frameNode, frame, 0);
    frame = address;
  }

  public void popFrame() {
    frame = memory.word(word(current(), PREVIOUS));
  }

  /** Hangs a frame on the current one's chain of temporaries, which goes when that is popped. */
  public void addTemporaryFrame(long address, long frameNode) {
    fill(address, frameNode, 0, memory.word(word(current(), TEMPORARY)));
    memory.setWord(word(frame, TEMPORARY), address);
  }

  /** Only a frame's node is marked. */
  void scanFrames(EdgeVisitor visitor) {
    long left = memory.bytes().length / memory.wordSize();
    for (long outer = frame; outer != 0; outer = memory.word(word(outer, PREVIOUS))) {
      for (long each = outer; each != 0; each = memory.word(word(each, TEMPORARY))) {
        if (--left < 0) {
          throw RuntimeFault.HEAP_CORRUPTION.because(
              "the interpreter's frames form a loop; was one pushed twice?");
        }
        visitor.pinned(memory.word(word(each, NODE)));
      }
    }
  }

  /** Everything, for a thread that is not running. */
  void scan(EdgeVisitor visitor) {
    scanFrames(visitor);
    for (long value : new long[] {node, scope, blockVariables, cref, error}) {
      visitor.pinned(value);
    }
  }

  private long current() {
    if (frame == 0) {
      throw RuntimeFault.BAD_ARGUMENT.because(
          "there is no interpreter frame; rs_frame_push makes one");
    }
    return frame;
  }

  private void fill(long address, long frameNode, long previous, long temporary) {
    memory.setWord(word(address, NODE), frameNode);
    memory.setWord(word(address, PREVIOUS), previous);
    memory.setWord(word(address, TEMPORARY), temporary);
  }

  private long word(long address, int index) {
    return address + (long) index * memory.wordSize();
  }
}
