package org.rootscan.gc.libc;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.libc.files.FileError;
import org.rootscan.gc.libc.files.OpenFile;
import org.rootscan.gc.libc.files.OpenRegularFile;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.machine.Memory;

/**
 * The memory that {@code mmap} hands out. Each run of mapped pages is a block of malloc's, so what
 * is unmapped can be used again for anything. The machine has no page protection.
 */
public final class Mappings {
  public static final int PAGE = 4096;

  private static final int READ = 1;
  private static final int WRITE = 2;

  private final Malloc malloc;
  private final Memory memory;

  /** Below this are code and constants. */
  private final long writableFrom;

  /** The end of each block, by its start. */
  private final TreeMap<Long, Long> blocks = new TreeMap<>();

  private final List<SharedMapping> shared = new ArrayList<>();

  // By page. The first two are only what the program asked for.
  private final BitSet unreadable = new BitSet();
  private final BitSet unwritable = new BitSet();
  private final BitSet fromFile = new BitSet();

  /** The part of a file that is to be mapped, and whether stores are to reach it. */
  public record Source(OpenRegularFile file, long offset, boolean shared) {}

  Mappings(Malloc malloc, long writableFrom) {
    this.writableFrom = writableFrom;
    this.malloc = malloc;
    memory = malloc.memory();
  }

  /**
   * Maps zeros, or a file, and returns the address.
   *
   * @param fixed pages that are mapped already and are to be replaced; or 0 for anywhere
   */
  public long map(long fixed, long length, int protection, @Nullable Source source) {
    FileError.EINVAL.when(length == 0 || fixed % PAGE != 0);
    FileError.ENOMEM.when(length < 0 || length > Machines.MOST_MEMORY);
    if (source != null) {
      int flags = source.file().flags();
      FileError.EINVAL.when(source.offset() < 0 || source.offset() % PAGE != 0);
      FileError.EACCES.when(
          !OpenFile.reads(flags)
              || (source.shared() && (protection & WRITE) != 0 && !OpenFile.writes(flags)));
      source.file().saveViews(source.offset(), rounded(length));
    }
    long size = rounded(length);
    long address = fixed != 0 ? fixed : malloc.allocateAligned(size, PAGE);
    FileError.ENOMEM.when(address == 0 || (fixed != 0 && !isMapped(fixed, fixed + size)));
    if (fixed == 0) {
      blocks.put(address, address + size);
    }
    detach(address, address + size);
    mark(address, address + size, protection);
    fromFile.set(page(address), page(address + size), source != null);
    if (source == null) {
      memory.fill(address, size, 0);
    } else {
      SharedMapping.copy(source.file(), source.offset(), memory, address, size, null);
      if (source.shared()) {
        shared.add(
            new SharedMapping(memory, address, address + size, source.file(), source.offset()));
      }
    }
    return address;
  }

  /** Pages of the range that are not mapped are left alone. */
  public void unmap(long from, long length) {
    FileError.EINVAL.when(length == 0);
    long to = end(from, length);
    detach(from, to);
    for (Map.Entry<Long, Long> block = blocks.lowerEntry(to);
        block != null && block.getValue() > from;
        block = blocks.lowerEntry(to)) {
      long start = block.getKey();
      mark(Math.max(start, from), Math.min(block.getValue(), to), READ | WRITE);
      if (to < block.getValue()) {
        malloc.divide(start, to);
        blocks.put(to, block.getValue());
      }
      if (start < from) {
        malloc.resizeInPlace(start, from - start);
        blocks.put(start, from);
      } else {
        malloc.free(start);
        blocks.remove(start);
      }
    }
  }

  /** It can give access but cannot take any away, and says so rather than pretend. */
  public void protect(long from, long length, int protection) {
    long to = end(from, length);
    FileError.ENOMEM.when(!memory.contains(from, to - from));
    FileError.ENOTSUP.when(
        ((protection & (READ | WRITE)) == 0 && unreadable.nextClearBit(page(from)) < page(to))
            || ((protection & WRITE) == 0 && unwritable.nextClearBit(page(from)) < page(to)));
    if ((protection & WRITE) != 0) {
      FileError.EACCES.when(from < to && from < writableFrom);
      for (SharedMapping mapping : shared) {
        FileError.EACCES.when(mapping.overlaps(from, to) && !mapping.isWritable());
      }
    }
    mark(from, to, protection);
  }

  /** Writes what has changed in shared mappings to their files. */
  public void sync(long from, long length) {
    long to = end(from, length);
    FileError.ENOMEM.when(!isMapped(from, to));
    for (SharedMapping mapping : shared) {
      if (mapping.overlaps(from, to)) {
        mapping.saveAll();
      }
    }
  }

  /**
   * Checks a range that advice is given for. If its contents are not needed, pages that map no file
   * become zeros.
   */
  public void advise(long from, long length, boolean notNeeded) {
    long to = end(from, length);
    FileError.ENOMEM.when(!memory.contains(from, to - from));
    for (long at = from; notNeeded && at < to; at += PAGE) {
      if (isMapped(at, at + PAGE) && !fromFile.get(page(at))) {
        memory.fill(at, PAGE, 0);
      }
    }
  }

  void releaseFiles() {
    detach(0, Long.MAX_VALUE);
  }

  /** Saves a range to the files that it shares, and ends the sharing. */
  private void detach(long from, long to) {
    for (SharedMapping mapping : List.copyOf(shared)) {
      if (mapping.overlaps(from, to)) {
        shared.remove(mapping);
        shared.addAll(mapping.without(from, to));
      }
    }
  }

  private boolean isMapped(long from, long to) {
    Map.Entry<Long, Long> block = blocks.floorEntry(from);
    return from == to || (block != null && to <= block.getValue());
  }

  private void mark(long from, long to, int protection) {
    unreadable.set(page(from), page(to), (protection & (READ | WRITE)) == 0);
    unwritable.set(page(from), page(to), (protection & WRITE) == 0);
  }

  private int page(long address) {
    return (int) Math.max(0, (address - memory.base()) / PAGE);
  }

  private static long end(long from, long length) {
    FileError.EINVAL.when(
        from < 0 || from % PAGE != 0 || length < 0 || length > Long.MAX_VALUE - PAGE - from);
    return from + rounded(length);
  }

  private static long rounded(long length) {
    return (length + PAGE - 1) & -PAGE;
  }
}
