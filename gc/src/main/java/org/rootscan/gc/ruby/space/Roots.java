package org.rootscan.gc.ruby.space;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.RootSource;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.roots.RootScan;
import org.rootscan.gc.roots.StackStart;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;

/**
 * Everything that marking starts from. Each part of the runtime provides its own, and they are
 * scanned in Ruby's order.
 */
public final class Roots {
  /** Shows a visitor the roots of one source. */
  public interface Provider {
    void scan(EdgeVisitor visitor);
  }

  private final Memory memory;
  private final RootScan scan;
  private final CollectorListener listener;
  private final Map<RootSource, Provider> providers = new EnumMap<>(RootSource.class);
  private final List<Long> markObjects = new ArrayList<>();
  private final RegisteredAddresses registrations;
  private StackStart stackStart;

  Roots(Machine machine, RootScan scan, Xmalloc xmalloc, CollectorListener listener) {
    this.scan = scan;
    this.listener = listener;
    memory = machine.memory();
    stackStart = new StackStart(machine.spec(), machine.stack().area());
    registrations = new RegisteredAddresses(memory, xmalloc);
    provide(RootSource.MARK_OBJECTS, visitor -> markObjects.forEach(visitor::pinned));
  }

  public void provide(RootSource source, Provider provider) {
    providers.put(source, provider);
  }

  public RootScan rootScan() {
    return scan;
  }

  public RegisteredAddresses registrations() {
    return registrations;
  }

  /** That of the running thread. */
  public StackStart stackStart() {
    return stackStart;
  }

  public void setStackStart(StackStart start) {
    stackStart = start;
  }

  /** Keeps an object for ever, where it is. */
  public void addMarkObject(long object) {
    markObjects.add(object);
  }

  /** Shows the visitor every root. */
  public void scan(EdgeVisitor visitor) {
    for (RootSource source : RootSource.values()) {
      Provider provider = providers.get(source);
      if (provider != null) {
        Counter counter = new Counter(visitor);
        provider.scan(counter);
        listener.rootsScanned(source, counter.words, counter.pointers);
      } else if (source == RootSource.REGISTERS) {
        scan.scanMachineContext(stackStart, visitor);
      } else if (source == RootSource.REGISTERED) {
        Counter counter = new Counter(visitor);
        registrations.forEach(address -> scan.markMaybe(memory.word(address), counter));
        listener.rootsScanned(source, registrations.count(), counter.pointers);
      }
    }
    listener.allRootsScanned();
  }

  private final class Counter implements EdgeVisitor {
    private final EdgeVisitor visitor;
    private long words;
    private long pointers;

    Counter(EdgeVisitor visitor) {
      this.visitor = visitor;
    }

    @Override
    public boolean seesImmediates() {
      return visitor.seesImmediates();
    }

    @Override
    public void field(long location) {
      count(memory.word(location));
      visitor.field(location);
    }

    @Override
    public void pinned(long value) {
      count(value);
      visitor.pinned(value);
    }

    @Override
    public void ambiguous(long slot) {
      count(slot);
      visitor.ambiguous(slot);
    }

    private void count(long value) {
      words++;
      pointers += Values.isSpecial(value) ? 0 : 1;
    }
  }
}
