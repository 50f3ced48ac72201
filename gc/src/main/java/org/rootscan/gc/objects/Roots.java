package org.rootscan.gc.objects;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.RootSource;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.roots.RootScan;
import org.rootscan.gc.roots.StackStart;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;

/** Everything that marking starts from. */
public final class Roots {
  private final Memory memory;
  private final RootScan scan;
  private final CollectorListener listener;
  private final StackStart stackStart;
  private final Deque<Long> registered = new ArrayDeque<>();
  private final List<Long> classes = new ArrayList<>();

  Roots(Machine machine, RootScan scan, CollectorListener listener) {
    this.scan = scan;
    this.listener = listener;
    memory = machine.memory();
    stackStart = new StackStart(machine.spec(), machine.stack().area());
  }

  public StackStart stackStart() {
    return stackStart;
  }

  public void register(long address) {
    registered.push(address);
  }

  public void unregister(long address) {
    registered.remove(address);
  }

  public void addClass(long klass) {
    classes.add(klass);
  }

  void scan(EdgeVisitor visitor) {
    scan.scanMachineContext(stackStart.address(), visitor);
    long pointers = 0;
    for (long address : registered) {
      pointers += scan.markMaybe(memory.word(address), visitor) ? 1 : 0;
    }
    listener.rootsScanned(RootSource.REGISTERED, registered.size(), pointers);
    for (long klass : classes) {
      visitor.pinned(klass);
    }
    listener.rootsScanned(RootSource.CLASS_TABLE, classes.size(), classes.size());
  }
}
