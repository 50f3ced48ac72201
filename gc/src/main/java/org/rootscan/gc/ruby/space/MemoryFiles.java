package org.rootscan.gc.ruby.space;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.vm.machine.Memory;

/**
 * File objects, over files that exist only in guest memory. What is written waits in the object's
 * record until it is closed, by the program or by the collector.
 */
public final class MemoryFiles {
  private static final int FIRST_DESCRIPTOR = 3;
  private static final int DEFAULT_LIMIT = 1024;

  // The words of a record.
  private static final int DESCRIPTOR = 0;
  private static final int PENDING = 1;
  private static final int PENDING_LENGTH = 2;
  private static final int RECORD_WORDS = 3;

  /** A file's bytes, which are the operating system's and so come from plain malloc. */
  private static final class Contents {
    long block;
    long length;
  }

  private final ObjectSpace space;
  private final Memory memory;
  private final Map<String, Contents> files = new HashMap<>();
  private final Map<Long, Contents> open = new HashMap<>();
  private final Set<Long> readOnly = new HashSet<>();
  private long limit = DEFAULT_LIMIT;

  MemoryFiles(ObjectSpace space) {
    this.space = space;
    memory = space.memory();
  }

  /** Descriptors are below this, and the first three are the standard streams'. */
  public void setLimit(long descriptors) {
    limit = descriptors;
  }

  /**
   * When descriptors run out, dead files may be holding them, so it collects and tries once more.
   */
  public long open(long klass, String path, String mode, Runnable collect) {
    if (mode.isEmpty() || "rwa".indexOf(mode.charAt(0)) < 0) {
      throw BuiltinClass.ARGUMENT_ERROR.raise("illegal access mode " + mode);
    }
    if (mode.startsWith("r") && !files.containsKey(path)) {
      throw BuiltinClass.SYSTEM_CALL_ERROR.raise("No such file or directory - " + path);
    }
    long file = space.newObject(ObjectType.FILE, klass);
    if (freeDescriptor() >= limit) {
      collect.run();
    }
    if (freeDescriptor() >= limit) {
      throw BuiltinClass.SYSTEM_CALL_ERROR.raise("Too many open files - " + path);
    }
    long record = space.xmalloc().allocateZeroed(RECORD_WORDS, memory.wordSize());
    long descriptor = freeDescriptor();
    Contents contents = files.computeIfAbsent(path, unused -> new Contents());
    contents.length = mode.startsWith("w") ? 0 : contents.length;
    open.put(descriptor, contents);
    if (mode.startsWith("r") && !mode.contains("+")) {
      readOnly.add(descriptor);
    } else {
      readOnly.remove(descriptor);
    }
    memory.setWord(word(record, DESCRIPTOR), descriptor);
    space.slots().set(file, Field.RFILE_RECORD, record);
    return file;
  }

  public long descriptor(long file) {
    return memory.word(word(record(file), DESCRIPTOR));
  }

  public void write(long file, byte[] bytes) {
    if (bytes.length > 0 && readOnly.contains(descriptor(file))) {
      throw BuiltinClass.IO_ERROR.raise("not opened for writing");
    }
    long record = record(file);
    long length = memory.word(word(record, PENDING_LENGTH));
    long pending =
        space.xmalloc().reallocate(memory.word(word(record, PENDING)), length + bytes.length);
    memory.writeBytes(pending + length, bytes);
    memory.setWord(word(record, PENDING), pending);
    memory.setWord(word(record, PENDING_LENGTH), length + bytes.length);
  }

  /** All that has reached the file. */
  public byte[] read(long file) {
    Contents contents = open.getOrDefault(descriptor(file), new Contents());
    return memory.readBytes(contents.block, contents.length);
  }

  public void close(long file) {
    release(space.expect(file, ObjectType.FILE));
  }

  /**
   * Flushes and closes a file if it is open. If memory cannot hold what was pending, that is lost.
   */
  public void release(long file) {
    long record = space.slots().get(file, Field.RFILE_RECORD);
    if (record != 0) {
      closeRecord(record);
      space.slots().set(file, Field.RFILE_RECORD, 0);
    }
  }

  void closeRecord(long record) {
    Contents contents = open.remove(memory.word(word(record, DESCRIPTOR)));
    long pending = memory.word(word(record, PENDING));
    long length = memory.word(word(record, PENDING_LENGTH));
    if (contents != null && length > 0) {
      long total = contents.length + length;
      long block =
          contents.block == 0
              ? space.malloc().allocate(total)
              : space.malloc().reallocate(contents.block, total);
      if (block != 0) {
        memory.copy(block + contents.length, pending, length);
        contents.block = block;
        contents.length = total;
      }
    }
    space.xmalloc().free(pending);
    space.xmalloc().free(record);
  }

  private long freeDescriptor() {
    long descriptor = FIRST_DESCRIPTOR;
    while (open.containsKey(descriptor)) {
      descriptor++;
    }
    return descriptor;
  }

  private long record(long file) {
    long record = space.slots().get(space.expect(file, ObjectType.FILE), Field.RFILE_RECORD);
    if (record == 0) {
      throw BuiltinClass.IO_ERROR.raise("closed stream");
    }
    return record;
  }

  private long word(long record, int index) {
    return record + (long) index * memory.wordSize();
  }
}
