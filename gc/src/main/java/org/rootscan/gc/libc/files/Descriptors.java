package org.rootscan.gc.libc.files;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A program's table of open files. */
public final class Descriptors {
  public static final int MOST = 1024;

  private final @Nullable OpenFile[] files = new OpenFile[MOST];
  private final BitSet closedOnExec = new BitSet();

  public Descriptors(InputStream in, OutputStream out, OutputStream err, Set<Integer> terminals) {
    add(new StandardStream(OpenFile.READ_ONLY, in, out, terminals.contains(0)), 0, false);
    add(new StandardStream(OpenFile.WRITE_ONLY, in, out, terminals.contains(1)), 0, false);
    add(new StandardStream(OpenFile.WRITE_ONLY, in, err, terminals.contains(2)), 0, false);
  }

  public OpenFile get(int descriptor) {
    OpenFile file = find(descriptor);
    if (file == null) {
      throw FileError.EBADF.exception();
    }
    return file;
  }

  /** Gives a file the lowest free descriptor that is at least so high. */
  public int add(OpenFile file, int lowest, boolean closeOnExec) {
    return put(file, lowestFree(lowest), closeOnExec);
  }

  /** Gives a file this descriptor, and closes what had it. */
  public int put(OpenFile file, int descriptor, boolean closeOnExec) {
    FileError.EBADF.when(descriptor < 0 || descriptor >= MOST);
    OpenFile old = files[descriptor];
    file.hold();
    files[descriptor] = file;
    closedOnExec.set(descriptor, closeOnExec);
    if (old != null) {
      old.close();
    }
    return descriptor;
  }

  public void close(int descriptor) {
    OpenFile file = get(descriptor);
    files[descriptor] = null;
    file.close();
  }

  /** Makes a pipe, and returns the descriptors that read and write it. */
  public int[] pipe() {
    int reader = lowestFree(0);
    FileError.EMFILE.when(reader == MOST - 1);
    int writer = lowestFree(reader + 1);
    PipeBuffer pipe = new PipeBuffer();

    return new int[] {
      put(pipe.end(OpenFile.READ_ONLY), reader, false),
      put(pipe.end(OpenFile.WRITE_ONLY), writer, false)
    };
  }

  /** There is no exec, so the flag is only kept. */
  public boolean isClosedOnExec(int descriptor) {
    return closedOnExec.get(descriptor);
  }

  public void setClosedOnExec(int descriptor, boolean closeOnExec) {
    closedOnExec.set(descriptor, closeOnExec);
  }

  /**
   * As {@code flock}. Returns false if another opening of the file holds a lock that is in the way.
   */
  public boolean lockWhole(int descriptor, RecordLock.Type type) {
    OpenFile own = get(descriptor);
    own.wholeLock = RecordLock.Type.NONE;
    for (OpenFile other : files) {
      if (other != null
          && other.node().equals(own.node())
          && other.wholeLock != RecordLock.Type.NONE
          && type != RecordLock.Type.NONE
          && (other.wholeLock == RecordLock.Type.EXCLUSIVE || type == RecordLock.Type.EXCLUSIVE)) {
        return false;
      }
    }
    own.wholeLock = type;
    return true;
  }

  /** Lets go of the host's files, at the end of a run. */
  public void closeFiles() {
    for (int descriptor = 0; descriptor < MOST; descriptor++) {
      if (files[descriptor] instanceof OpenRegularFile) {
        close(descriptor);
      }
    }
  }

  /** Whatever has this descriptor when the channel is used. */
  public Channel channel(int descriptor) {
    return new Numbered(descriptor);
  }

  int lowestFree(int lowest) {
    FileError.EINVAL.when(lowest < 0 || lowest >= MOST);
    for (int descriptor = lowest; descriptor < MOST; descriptor++) {
      if (files[descriptor] == null) {
        return descriptor;
      }
    }
    throw FileError.EMFILE.exception();
  }

  private @Nullable OpenFile find(int descriptor) {
    return descriptor < 0 || descriptor >= MOST ? null : files[descriptor];
  }

  private final class Numbered implements Channel {
    private final int descriptor;

    Numbered(int descriptor) {
      this.descriptor = descriptor;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      return get(descriptor).read(into, offset, length);
    }

    @Override
    public int write(byte[] from, int offset, int length) {
      return get(descriptor).write(from, offset, length);
    }

    @Override
    public long seek(long offset, int whence) {
      return get(descriptor).seek(offset, whence);
    }

    @Override
    public void close() {
      Descriptors.this.close(descriptor);
    }

    @Override
    public void flush() {
      if (isConsole()) {
        get(descriptor).flush();
      }
    }

    @Override
    public boolean isConsole() {
      return find(descriptor) instanceof StandardStream;
    }
  }
}
