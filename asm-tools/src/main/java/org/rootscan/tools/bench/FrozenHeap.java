package org.rootscan.tools.bench;

import java.util.List;
import org.rootscan.gc.collector.Collector;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.tools.c.BuildSettings;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.tools.run.Program;
import org.rootscan.tools.run.Setup;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.machine.Stop;

/**
 * A program that has been stopped as a collection begins, so that its heap can be marked again and
 * again.
 */
public final class FrozenHeap {
  private static final SourceFile COLLECT_ONCE =
      new SourceFile("bench.s", ".func main\nenter\ncall rb_gc\nleave\nret\n.endfunc\n", null);

  private final RubyProcess process;
  private final long reachable;

  private FrozenHeap(RubyProcess process, long reachable) {
    this.process = process;
    this.reachable = reachable;
  }

  /** The heap of a program at the start of a collection, counting from 1. */
  public static FrozenHeap atCollection(Image image, Setup setup, long collection) {
    RubyProcess process = runTo(image, setup, collection);
    return new FrozenHeap(process, process.space().collector().markOnly());
  }

  /** A heap of one shape, beside the runtime's own objects. */
  public static FrozenHeap of(Shape shape, int size, String machine, String collector) {
    Setup setup =
        new Setup(
            shape.sized(machine, size),
            Collectors.parse(collector),
            EngineChoice.INTERPRETER,
            Long.MAX_VALUE,
            List.of("bench"));
    RubyProcess process =
        runTo(
            Program.of(List.of(COLLECT_ONCE), BuildSettings.DEFAULT).build(setup.machine()).image(),
            setup,
            1);
    long before = process.space().collector().markOnly();
    return new FrozenHeap(process, before + new HeapBuilder(process).build(shape, size));
  }

  private static RubyProcess runTo(Image image, Setup setup, long collection) {
    RubyProcess process = setup.load(image, Console.silent());
    process.space().listen(new Freezer(collection));
    Stop stop = process.run(setup.engine().create(process.machine()));
    if (!(stop instanceof Frozen)) {
      throw stop;
    }
    process.machine().cpu().stepLimit = Long.MAX_VALUE;
    return process;
  }

  /** The objects that each mark must reach. */
  public long reachable() {
    return reachable;
  }

  /**
   * One complete mark, checked. Unless the objects are made young again, three marks leave them
   * old.
   */
  public long mark(boolean young) {
    Collector collector = process.space().collector();
    long marked = young ? collector.markOnlyAsYoung() : collector.markOnly();
    if (marked != reachable) {
      throw new UsageException(
          "the mark reached "
              + marked
              + " of "
              + reachable
              + " objects: this collector's scan misses roots on this machine");
    }
    return marked;
  }

  private static final class Frozen extends Stop {
    private static final long serialVersionUID = 1;

    Frozen() {
      super("frozen");
    }
  }

  private static final class Freezer implements CollectorListener {
    private long left;

    Freezer(long collection) {
      left = collection;
    }

    @Override
    public void collectionStarted(Trigger trigger, boolean major) {
      if (--left == 0) {
        throw new Frozen();
      }
    }
  }
}
