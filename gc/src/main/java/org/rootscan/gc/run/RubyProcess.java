package org.rootscan.gc.run;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.heap.CollectorControl;
import org.rootscan.gc.check.own.OwnCollector;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.collector.registry.CollectorSpec;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.Statistics;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.host.ExportTable;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.ruby.RubyError;
import org.rootscan.gc.ruby.api.BuiltinMethods;
import org.rootscan.gc.ruby.api.RubyCall;
import org.rootscan.gc.ruby.control.Control;
import org.rootscan.gc.ruby.control.Dispatch;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.ruby.types.CoreTypes;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.machine.Engine;

/** One run of one program on the built-in Ruby runtime and one of its collectors. */
public final class RubyProcess extends GuestProcess implements InspectedProcess {
  private final CollectorSpec collector;
  private final ObjectSpace space;
  private final @Nullable OwnCollector own;
  private @Nullable RubyCall call;

  public RubyProcess(
      Image image,
      MachineSpec spec,
      CollectorSpec collector,
      ExportTable exports,
      Console console,
      List<String> arguments) {
    super(image, spec, exports, console, arguments);
    this.collector = collector;
    space = new ObjectSpace(libc(), collector);
    own = collector.own() == null ? null : new OwnCollector(this, collector.own());
    if (own != null && collector.stress()) {
      own.force(OwnCollector.Forcing.EVERYWHERE);
    }
  }

  /**
   * The program's own collector, if that is the one to be followed. Its tracker must then be the
   * engine.
   */
  public @Nullable OwnCollector own() {
    return own;
  }

  /** Has a listener told of the collections of whichever collector is followed. */
  public void listen(CollectorListener listener) {
    if (own != null) {
      own.listen(listener);
    } else {
      space.listen(listener);
    }
  }

  @Override
  public @Nullable TrackingEngine tracker() {
    return own == null ? null : own.tracker();
  }

  @Override
  public Engine surviving(Engine engine) {
    return engine;
  }

  @Override
  public void atCollection(Runnable action) {
    listen(
        new CollectorListener() {
          @Override
          public void collectionStarted(Trigger trigger, boolean major) {
            action.run();
          }
        });
  }

  @Override
  public @Nullable String typeAt(long word) {
    if (!space.collector().pointerTest().isPointerToHeap(word)) {
      return null;
    }
    ObjectType type = ObjectType.inFlags(space.slots().flags(word));
    return type == null ? "a damaged slot" : type.title();
  }

  @Override
  public boolean isCollecting() {
    return own != null ? own.isCollecting() : space.collector().isCollecting();
  }

  /** Collects, from inside a runtime function. */
  public void collect() {
    if (own != null) {
      own.collectNow();
    } else {
      space.collect(Trigger.CAPI);
    }
  }

  /** Whether a word refers to a live object. */
  public boolean isLive(long value) {
    return own != null ? own.objectAt(value) != null : space.isLive(value);
  }

  /** The heap's figures; once the program has ended, as they were before its finalizers ran. */
  public Statistics statistics() {
    if (own != null) {
      return own.statistics();
    }
    Statistics atExit = call == null ? null : call.control().shutdown().statistics();
    return atExit != null ? atExit : space.statistics();
  }

  /** Whether the program got as far as running its finalizers. */
  public boolean hasShutDown() {
    return call != null && call.control().shutdown().statistics() != null;
  }

  public ObjectSpace space() {
    return space;
  }

  /** The built-in types, which exist once the program has started. */
  public CoreTypes types() {
    return requireNonNull(call).types();
  }

  /** The control parts, which exist once the program has started. */
  public Control control() {
    return requireNonNull(call).control();
  }

  @Override
  public CheckedHeap checkedHeap() {
    return new RubyHeap(this);
  }

  @Override
  public CollectorControl collectorControl() {
    return new RubyCollectorControl(this, space, collector.type());
  }

  @Override
  protected void start() {
    space.gcFlags().setDisabled(true);
    try {
      CoreTypes types = CoreTypes.create(space);
      Control control =
          new Control(libc(), space, types, new LazyMethods(), collector.emulatesAlloca());
      call = new RubyCall(machine(), machine().cpu(), space, types, control, libc().console());
      link(call);
    } catch (RubyError outOfMemory) {
      throw RuntimeFault.OUT_OF_MEMORY.because("the runtime cannot start: " + outOfMemory.text());
    }
    space.gcFlags().setDisabled(false);
    space.gcFlags().setStress(collector.stress() && own == null);
  }

  @Override
  protected long allocateArgument(long bytes) {
    return space.xmalloc().allocate(bytes);
  }

  /** Loads the built-in methods when the first is looked for. */
  private final class LazyMethods implements Dispatch.BuiltinMethods {
    private @Nullable BuiltinMethods methods;

    @Override
    public long find(long receiver, String name) {
      methods = methods != null ? methods : new BuiltinMethods(requireNonNull(call));
      return methods.find(receiver, name);
    }
  }
}
