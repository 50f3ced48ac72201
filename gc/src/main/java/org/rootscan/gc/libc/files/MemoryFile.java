package org.rootscan.gc.libc.files;

import static java.util.Objects.requireNonNull;

import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A file whose changes stay in memory. It may begin as one of the host's, which is copied a page at
 * a time as it is written.
 */
final class MemoryFile extends RegularFile implements RegularFile.Contents {
  private static final int PAGE = 4096;

  private final MemoryStore store;
  private final @Nullable Path origin;
  private final TreeMap<Long, byte[]> pages = new TreeMap<>();

  /** Where there is no page, bytes below this are the origin's, and the rest are zeros. */
  private long inherited;

  private long size;
  private int opened;
  private @Nullable FileChannel channel;

  MemoryFile(MemoryStore store, @Nullable Path origin, long size) {
    super(0);
    this.store = store;
    this.origin = origin;
    this.size = size;
    inherited = size;
  }

  @Override
  Contents open(boolean reading, boolean writing) {
    if (channel == null && origin != null && inherited > 0) {
      channel = HostFile.channel(origin, true, false);
    }
    opened++;
    return this;
  }

  @Override
  public RegularFile file() {
    return this;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public int read(long position, byte[] into, int offset, int length) {
    int count = (int) Math.max(0, Math.min(length, size - position));
    for (int done = 0; done < count; ) {
      long at = position + done;
      int part = (int) Math.min(count - done, PAGE - at % PAGE);
      byte[] page = pages.get(at / PAGE);
      if (page == null) {
        readUnwritten(at, into, offset + done, part);
      } else {
        System.arraycopy(page, (int) (at % PAGE), into, offset + done, part);
      }
      done += part;
    }
    return count;
  }

  @Override
  public void write(long position, byte[] from, int offset, int length) {
    for (int done = 0; done < length; ) {
      long at = position + done;
      int part = (int) Math.min(length - done, PAGE - at % PAGE);
      System.arraycopy(from, offset + done, page(at / PAGE), (int) (at % PAGE), part);
      done += part;
      size = Math.max(size, at + part);
    }
  }

  @Override
  public void resize(long newSize) {
    Map<Long, byte[]> dropped = pages.tailMap((newSize + PAGE - 1) / PAGE);
    store.giveBack((long) dropped.size() * PAGE);
    dropped.clear();
    byte[] last = pages.get(newSize / PAGE);
    if (last != null) {
      Arrays.fill(last, (int) (newSize % PAGE), PAGE, (byte) 0);
    }
    inherited = Math.min(inherited, newSize);
    size = newSize;
  }

  @Override
  public void close() {
    opened--;
    dropIfUnused();
    FileChannel unused = opened == 0 ? channel : null;
    if (unused != null) {
      channel = null;
      HostFile.close(unused);
    }
  }

  @Override
  void unlinked() {
    super.unlinked();
    dropIfUnused();
  }

  private void dropIfUnused() {
    if (opened == 0 && links == 0) {
      resize(0);
    }
  }

  private byte[] page(long number) {
    byte[] page = pages.get(number);
    if (page == null) {
      page = new byte[PAGE];
      readUnwritten(number * PAGE, page, 0, PAGE);
      store.take(PAGE);
      pages.put(number, page);
    }
    return page;
  }

  private void readUnwritten(long position, byte[] into, int offset, int length) {
    int wanted = (int) Math.max(0, Math.min(length, inherited - position));
    int got =
        wanted == 0 ? 0 : HostFile.read(requireNonNull(channel), position, into, offset, wanted);
    Arrays.fill(into, offset + got, offset + length, (byte) 0);
  }
}
