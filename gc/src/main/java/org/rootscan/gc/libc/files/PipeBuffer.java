package org.rootscan.gc.libc.files;

import java.nio.ByteBuffer;

/** A pipe within the program. Nothing waits on one: a call that would have to fails instead. */
final class PipeBuffer {
  private static final int CAPACITY = 1 << 16;

  private final Node node = new Node(Node.Kind.PIPE, 0600);
  private final ByteBuffer bytes = ByteBuffer.allocate(CAPACITY);
  private int openEnds = 2;

  OpenFile end(int flags) {
    return new OpenFile(node, flags) {
      @Override
      int take(byte[] into, int offset, int length) {
        int count = Math.min(length, bytes.position());
        wouldWait().when(count == 0 && openEnds == 2);
        bytes.flip().get(into, offset, count).compact();
        return count;
      }

      @Override
      int put(byte[] from, int offset, int length) {
        FileError.EPIPE.when(openEnds < 2);
        int count = Math.min(length, bytes.remaining());
        wouldWait().when(count == 0);
        bytes.put(from, offset, count);
        return count;
      }

      @Override
      public int events() {
        return reads(flags())
            ? (bytes.position() > 0 ? READABLE : 0) | (openEnds < 2 ? HUNG_UP : 0)
            : (bytes.hasRemaining() ? WRITABLE : 0) | (openEnds < 2 ? BROKEN : 0);
      }

      @Override
      public boolean hasMore() {
        return bytes.position() > 0;
      }

      @Override
      void release() {
        openEnds--;
      }

      private FileError wouldWait() {
        return (flags() & NON_BLOCKING) != 0 ? FileError.EAGAIN : FileError.EDEADLK;
      }
    };
  }
}
