package org.rootscan.gc.libc.files;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntConsumer;

/**
 * A {@code FILE}. Reading and writing report a failure as C's functions do, by their result, the
 * error flag and {@code errno}.
 *
 * <p>It holds nothing back from the host's standard streams. They have buffers of their own, and
 * keep stdout and stderr in the order in which the program wrote them.
 */
public final class BufferedStream {
  public static final int EOF = -1;

  private static final int BUFFER = 4096;
  private static final int MOST_UNREAD = 4096;

  /** In the order of {@code _IOFBF}, {@code _IOLBF} and {@code _IONBF}. */
  public enum Buffering {
    FULL,
    LINE,
    NONE
  }

  private final Channel channel;
  private final int descriptor;
  private final int flags;
  private final IntConsumer errno;
  private final Deque<Integer> unread = new ArrayDeque<>();
  private final byte[] buffer = new byte[BUFFER];
  private Buffering buffering = Buffering.FULL;

  // The buffer holds either bytes that were read ahead, from next to end, or bytes yet to be
  // written.
  private int next;
  private int end;
  private int pending;

  private boolean ended;
  private boolean failed;

  /** The descriptor is -1 if the channel has none. The flags are those of {@link OpenFile}. */
  public BufferedStream(Channel channel, int descriptor, int flags, IntConsumer errno) {
    this.channel = channel;
    this.descriptor = descriptor;
    this.flags = flags;
    this.errno = errno;
  }

  /** The flags that a mode of {@code fopen} stands for. */
  public static int flagsOf(String mode) {
    int flags =
        switch (mode.isEmpty() ? ' ' : mode.charAt(0)) {
          case 'r' -> OpenFile.READ_ONLY;
          case 'w' -> OpenFile.WRITE_ONLY | OpenFile.CREATE | OpenFile.TRUNCATE;
          case 'a' -> OpenFile.WRITE_ONLY | OpenFile.CREATE | OpenFile.APPEND;
          default -> throw FileError.EINVAL.exception();
        };
    String letters = mode.split(",", 2)[0];
    return (letters.contains("+") ? (flags & ~OpenFile.WRITE_ONLY) | OpenFile.READ_WRITE : flags)
        | (letters.contains("x") ? OpenFile.EXCLUSIVE : 0)
        | (letters.contains("e") ? OpenFile.CLOSE_ON_EXEC : 0);
  }

  /** The next byte, or EOF. */
  public int read() {
    if (!unread.isEmpty()) {
      return unread.pop();
    }
    return next < end || fill(1) ? buffer[next++] & 0xff : EOF;
  }

  /** Returns fewer bytes than were asked for only at the end, or on a failure. */
  public int read(byte[] into, int length) {
    int done = 0;
    while (done < length && !unread.isEmpty()) {
      into[done++] = unread.pop().byteValue();
    }
    while (done < length && (next < end || fill(length - done))) {
      int part = Math.min(length - done, end - next);
      System.arraycopy(buffer, next, into, done, part);
      next += part;
      done += part;
    }
    return done;
  }

  /** Reads up to and including a delimiter, but no more than the limit. */
  public byte[] readUntil(int delimiter, long limit) {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    while (line.size() < limit) {
      int value = read();
      if (value == EOF) {
        break;
      }
      line.write(value);
      if (value == delimiter) {
        break;
      }
    }
    return line.toByteArray();
  }

  public int unread(int value) {
    if (value == EOF || !OpenFile.reads(flags) || unread.size() == MOST_UNREAD || !drain()) {
      return EOF;
    }
    ended = false;
    unread.push(value & 0xff);
    return value & 0xff;
  }

  /** Returns how many of the bytes it took. */
  public int write(byte[] bytes) {
    int done = 0;
    try {
      FileError.EBADF.when(bytes.length > 0 && !OpenFile.writes(flags));

      giveBackInput();
      int held = channel.isConsole() ? 0 : bytes.length - urgent(bytes);
      if (held < bytes.length || pending + held > BUFFER) {
        if (!drain()) {
          return 0;
        }
        for (int now = bytes.length - held % BUFFER; done < now; ) {
          done += channel.write(bytes, done, now - done);
        }
        if (urgent(bytes) > 0) {
          channel.flush();
        }
      }
      System.arraycopy(bytes, done, buffer, pending, bytes.length - done);
      pending += bytes.length - done;
      return bytes.length;
    } catch (FileException e) {
      fail(e);
      return done;
    }
  }

  /**
   * Writes what is pending, and moves back over what was read ahead. Returns false on a failure.
   */
  public boolean flush() {
    giveBackInput();
    if (!drain()) {
      return false;
    }
    channel.flush();
    return true;
  }

  /** Throws {@link FileException}. */
  public long position() {
    boolean atEnd = pending > 0 && (flags & OpenFile.APPEND) != 0;
    long position =
        channel.seek(0, atEnd ? Channel.FROM_END : Channel.FROM_HERE) + pending - ahead();
    FileError.EINVAL.when(position < 0);
    return position;
  }

  /**
   * Returns false if what was pending cannot be written, and throws {@link FileException} if it
   * cannot move.
   */
  public boolean seek(long offset, int whence) {
    if (!drain()) {
      return false;
    }
    channel.seek(whence == Channel.FROM_HERE ? offset - ahead() : offset, whence);
    dropInput();
    ended = false;
    return true;
  }

  /** Returns false on a failure, after which it is closed all the same. */
  public boolean close() {
    boolean flushed = flush();
    try {
      channel.close();
      return flushed;
    } catch (FileException e) {
      fail(e);
      return false;
    }
  }

  public boolean setBuffering(Buffering mode) {
    buffering = mode;
    return drain();
  }

  public int descriptor() {
    return descriptor;
  }

  public boolean isWritable() {
    return OpenFile.writes(flags);
  }

  public boolean hasPending() {
    return pending > 0;
  }

  public boolean hasEnded() {
    return ended;
  }

  public boolean hasFailed() {
    return failed;
  }

  public void clear() {
    ended = false;
    failed = false;
  }

  /** How many of these bytes, from the first, must not wait in a buffer. */
  private int urgent(byte[] bytes) {
    int count = buffering == Buffering.FULL ? 0 : bytes.length;
    while (buffering == Buffering.LINE && count > 0 && bytes[count - 1] != '\n') {
      count--;
    }
    return count;
  }

  private boolean fill(int wanted) {
    try {
      FileError.EBADF.when(!OpenFile.reads(flags));

      if (ended || !drain()) {
        return false;
      }
      boolean exact = buffering == Buffering.NONE || channel.isConsole();
      end = channel.read(buffer, 0, exact ? Math.min(wanted, BUFFER) : BUFFER);
      next = 0;
      ended = end == 0;
      return !ended;
    } catch (FileException e) {
      fail(e);
      return false;
    }
  }

  private boolean drain() {
    int length = pending;
    pending = 0;
    try {
      for (int done = 0; done < length; ) {
        done += channel.write(buffer, done, length - done);
      }
      return true;
    } catch (FileException e) {
      fail(e);
      return false;
    }
  }

  private void giveBackInput() {
    if (ahead() == 0) {
      return;
    }
    try {
      channel.seek(-ahead(), Channel.FROM_HERE);
      dropInput();
    } catch (FileException e) {
      // What came from a pipe cannot go back, so it stays to be read, unless the buffer is needed.
      if (OpenFile.writes(flags)) {
        dropInput();
      }
    }
  }

  private int ahead() {
    return end - next + unread.size();
  }

  private void dropInput() {
    next = 0;
    end = 0;
    unread.clear();
  }

  private void fail(FileException failure) {
    failed = true;
    errno.accept(failure.error().number());
  }
}
