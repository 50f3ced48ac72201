package org.rootscan.gc.collector.handles;

import org.rootscan.gc.collector.Environment;
import org.rootscan.gc.collector.parts.LongStack;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.libc.Malloc;
import org.rootscan.gc.roots.PointerTest;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.machine.Memory;

/**
 * The table from handles to slots, which is a malloc'd array of addresses.
 *
 * <p>Handles are spaced like slots, just past the end of memory. So they are tagged and scanned as
 * any VALUE is, and an instruction that takes one for an address faults.
 */
final class HandleTable implements PointerTest {
  private static final int FIRST_ENTRIES = 1024;

  private final Memory memory;
  private final Malloc malloc;
  private final Slots slots;
  private final long first;
  private final long most;
  private final LongStack free = new LongStack();

  /** A free slot for free handles to name, so that using one is using a freed object. */
  private final long nothing;

  private long block;
  private int offset;
  private long room;
  private long end;

  HandleTable(Environment environment) {
    memory = environment.memory();
    malloc = environment.malloc();
    slots = environment.slots();
    MachineSpec machine = memory.spec();
    first = ((machine.base() + machine.memorySize()) / slots.size() + 1) * slots.size();
    long highest = machine.wordSize() == Long.BYTES ? Long.MAX_VALUE : machine.wordMask();
    most = Math.min(machine.memorySize(), highest - first) / slots.size() - 1;
    nothing = malloc.allocate(slots.size());
    if (first < 0 || most < FIRST_ENTRIES || nothing == 0) {
      throw new UsageException(
          "handles needs some memory, and some addresses past the end of it; change base= or"
              + " memory=");
    }
    slots.clear(nothing);
    end = first;
    slots.redirect(this::slotOf);
    memory.forbid(
        first,
        first + most * slots.size(),
        access ->
            RuntimeFault.HANDLE_DEREFERENCE.because(
                access
                    + " takes a VALUE for an address, but under this collector a VALUE is a handle"
                    + " and its object can move; use an accessor such as RSTRING_PTR or rs_field"));
  }

  /** A handle for a slot, or 0 if there is no room for another. */
  long add(long slot) {
    if (free.isEmpty() && size() == room && !grow()) {
      return 0;
    }
    long handle = free.isEmpty() ? end : free.pop();
    end = Math.max(end, handle + slots.size());
    point(handle, slot);
    return handle;
  }

  private boolean grow() {
    long wanted = Math.min(most, Math.max(FIRST_ENTRIES, room + room / 2));
    long grown =
        wanted == room
            ? 0
            : block == 0
                ? malloc.allocate(wanted * memory.wordSize())
                : malloc.reallocate(block, wanted * memory.wordSize());
    if (grown != 0) {
      block = grown;
      offset = (int) (grown - memory.base());
      room = wanted;
    }
    return grown != 0;
  }

  void remove(long handle) {
    point(handle, nothing);
    free.push(handle);
  }

  void point(long handle, long slot) {
    memory.setWordAt(entryOf(handle), slot);
  }

  /** What is no handle is left as it is. */
  long slotOf(long value) {
    return value >= first && value < end ? memory.wordAt(entryOf(value)) : value;
  }

  private int entryOf(long handle) {
    return offset + slots.count(handle - first) * memory.wordSize();
  }

  /** Entries that have been used. */
  long size() {
    return slots.count(end - first);
  }

  long inUse() {
    return size() - free.size();
  }

  long bytes() {
    return room * memory.wordSize();
  }

  @Override
  public long lomem() {
    return first;
  }

  @Override
  public long himem() {
    return end;
  }

  @Override
  public boolean isPointerToHeap(long word) {
    return word >= first && word < end && slots.isAligned(word);
  }
}
