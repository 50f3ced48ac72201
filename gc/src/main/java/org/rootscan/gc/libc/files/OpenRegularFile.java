package org.rootscan.gc.libc.files;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An open file of bytes, with its position. */
public final class OpenRegularFile extends OpenFile {
  private static final long LARGEST = 1L << 44;

  private final RegularFile.Contents contents;
  private final List<RegularFile.View> views;
  private final FileTree tree;
  private long position;

  OpenRegularFile(RegularFile.Contents contents, int flags, FileTree tree) {
    super(contents.file(), flags);
    this.contents = contents;
    this.tree = tree;
    views = contents.file().views;
  }

  @Override
  int take(byte[] into, int offset, int length) {
    int count = readAt(position, into, offset, length, null);
    position += count;
    return count;
  }

  @Override
  int put(byte[] from, int offset, int length) {
    position = (flags() & APPEND) != 0 ? size() : position;
    writeAt(position, from, offset, length, null);
    position += length;
    return length;
  }

  /** Reads without moving. A view that asks names itself, and is then left alone. */
  public int readAt(
      long at, byte[] into, int offset, int length, RegularFile.@Nullable View asker) {
    if (at >= LARGEST) {
      return 0;
    }
    if (asker == null) {
      saveViews(at, length);
    }
    return contents.read(at, into, offset, length);
  }

  /** Writes without moving. A view that asks names itself, and is then left alone. */
  public void writeAt(
      long at, byte[] from, int offset, int length, RegularFile.@Nullable View asker) {
    FileError.EFBIG.when(at > LARGEST - length);
    if (asker == null) {
      saveViews(at, length);
    }
    contents.write(at, from, offset, length);
    tree.touch(node());
    loadViews(at, length, asker);
  }

  @Override
  public long seek(long offset, int whence) {
    position = Channel.target(offset, whence, position, whence == FROM_END ? size() : 0);
    return position;
  }

  public long size() {
    return contents.size();
  }

  public void resize(long size) {
    FileError.EINVAL.when(size < 0);
    FileError.EFBIG.when(size > LARGEST);
    long kept = Math.min(size, size());
    saveViews(0, kept);
    contents.resize(size);
    tree.touch(node());
    loadViews(kept, LARGEST, null);
  }

  public void sync() {
    saveViews(0, LARGEST);
    contents.sync();
  }

  /** Returns false if another process is in the way. */
  public boolean lock(RecordLock lock) {
    FileError.EBADF.when(lock.type() == RecordLock.Type.SHARED && !reads(flags()));
    FileError.EBADF.when(lock.type() == RecordLock.Type.EXCLUSIVE && !writes(flags()));
    return contents.lock(lock);
  }

  public boolean isBlocked(RecordLock lock) {
    return contents.isBlocked(lock);
  }

  public void addView(RegularFile.View view) {
    views.add(view);
  }

  public void removeView(RegularFile.View view) {
    views.remove(view);
  }

  /** Brings the file up to date with what the program has stored in its mappings. */
  public void saveViews(long at, long length) {
    for (RegularFile.View view : views) {
      view.save(at, length);
    }
  }

  @Override
  void release() {
    contents.close();
  }

  private void loadViews(long at, long length, RegularFile.@Nullable View except) {
    for (RegularFile.View view : views) {
      if (!view.equals(except)) {
        view.load(at, length);
      }
    }
  }
}
