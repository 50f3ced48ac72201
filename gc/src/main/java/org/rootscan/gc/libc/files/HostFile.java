package org.rootscan.gc.libc.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One of the host's files, which changes are written through to. */
final class HostFile extends RegularFile {
  /** Java copies each write into a buffer of its own, which it then keeps. */
  private static final int LARGEST_WRITE = 1 << 20;

  private final HostLocks locks = new HostLocks();
  private final List<Opened> opened = new ArrayList<>();
  private long size;

  HostFile() {
    super(0);
  }

  @Override
  void adopt(HostStatus status) {
    super.adopt(status);
    size = status.size();
  }

  /** An open file may have lost its name, and then only a channel knows. */
  @Override
  public long size() {
    return opened.isEmpty() ? size : opened.get(0).size();
  }

  @Override
  Contents open(boolean reading, boolean writing) {
    return through(channel(requireNonNull(host).checkedPath(), reading, writing));
  }

  Contents through(FileChannel channel) {
    Opened contents = new Opened(channel);
    opened.add(contents);
    return contents;
  }

  static FileChannel channel(Path path, boolean reading, boolean writing) {
    Set<OpenOption> options = new HashSet<>(Set.of(LinkOption.NOFOLLOW_LINKS));
    if (reading) {
      options.add(StandardOpenOption.READ);
    }
    if (writing) {
      options.add(StandardOpenOption.WRITE);
    }
    try {
      return FileChannel.open(path, options);
    } catch (IOException e) {
      throw HostErrors.of(e);
    }
  }

  static int read(FileChannel channel, long position, byte[] into, int offset, int length) {
    try {
      int done = 0;
      while (done < length) {
        int part =
            channel.read(ByteBuffer.wrap(into, offset + done, length - done), position + done);
        if (part < 0) {
          break;
        }
        done += part;
      }
      return done;
    } catch (IOException e) {
      throw HostErrors.of(e);
    }
  }

  static void close(FileChannel channel) {
    try {
      channel.close();
    } catch (IOException e) {
      throw HostErrors.of(e);
    }
  }

  private final class Opened implements Contents {
    private final FileChannel channel;

    Opened(FileChannel channel) {
      this.channel = channel;
    }

    @Override
    public RegularFile file() {
      return HostFile.this;
    }

    @Override
    public int read(long position, byte[] into, int offset, int length) {
      return HostFile.read(channel, position, into, offset, length);
    }

    @Override
    public void write(long position, byte[] from, int offset, int length) {
      try {
        for (int done = 0; done < length; ) {
          done +=
              channel.write(
                  ByteBuffer.wrap(from, offset + done, Math.min(LARGEST_WRITE, length - done)),
                  position + done);
        }
      } catch (IOException e) {
        throw HostErrors.of(e);
      }
    }

    @Override
    public long size() {
      try {
        return channel.size();
      } catch (IOException e) {
        throw HostErrors.of(e);
      }
    }

    @Override
    public void resize(long newSize) {
      try {
        if (newSize > channel.size()) {
          // A channel can only be cut shorter.
          write(newSize - 1, new byte[1], 0, 1);
        } else {
          channel.truncate(newSize);
        }
      } catch (IOException e) {
        throw HostErrors.of(e);
      }
    }

    @Override
    public void sync() {
      try {
        channel.force(true);
      } catch (IOException e) {
        throw HostErrors.of(e);
      }
    }

    @Override
    public boolean lock(RecordLock lock) {
      return locks.set(channel, lock);
    }

    @Override
    public boolean isBlocked(RecordLock lock) {
      return locks.isBlocked(channel, lock);
    }

    /** As in POSIX, closing any descriptor of a file lifts all of the process's locks on it. */
    @Override
    public void close() {
      opened.remove(this);
      locks.set(channel, new RecordLock(RecordLock.Type.NONE, 0, Long.MAX_VALUE));
      HostFile.close(channel);
    }
  }
}
