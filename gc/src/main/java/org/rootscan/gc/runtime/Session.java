package org.rootscan.gc.runtime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.collector.registry.CollectorSpec;
import org.rootscan.gc.control.Control;
import org.rootscan.gc.control.Dispatch;
import org.rootscan.gc.event.Statistics;
import org.rootscan.gc.heap.RuntimeFault;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.libc.Libc;
import org.rootscan.gc.objects.ObjectSpace;
import org.rootscan.gc.objects.Raise;
import org.rootscan.gc.objects.World;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.ImageException;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Continuation;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Engine;
import org.rootscan.vm.machine.GuestStack;
import org.rootscan.vm.machine.HostFunction;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Stop;

/** One run of one program: its machine, its collector and the runtime between them. */
public final class Session {
  /**
   * The host's stack for a run. Marking recurses, as Ruby's does. Only what is touched takes
   * memory.
   */
  private static final long HOST_STACK = 256L << 20;

  private final Machine machine;
  private final CollectorSpec collector;
  private final ObjectSpace space;
  private final Console console;
  private final List<String> arguments;
  private final List<Export> imports = new ArrayList<>();
  private @Nullable Call call;

  /**
   * Loads a program and finds its imports, or throws {@link ImageException}.
   *
   * @param arguments {@code argv}, with the program's name first
   */
  public Session(
      Image image,
      MachineSpec spec,
      CollectorSpec collector,
      Console console,
      List<String> arguments) {
    this.collector = collector;
    this.console = console;
    this.arguments = arguments;
    machine = new Machine(spec, image);
    space = new ObjectSpace(machine, collector);
    Library library = new Library();
    for (String name : image.imports()) {
      Export export = library.find(name);
      if (export == null) {
        throw new ImageException(
            "the image needs '" + name + "', which this rootscan does not have; use a newer one");
      }
      imports.add(export);
    }
  }

  /** Runs the program to its end, and returns what ended it. */
  public Stop run(Engine engine) {
    return HostThread.run(HOST_STACK, () -> machine.run(engine, new Start()));
  }

  /** The heap's figures; once the program has ended, as they were before its finalizers ran. */
  public Statistics statistics() {
    Statistics atExit = call == null ? null : call.control().shutdown().statistics();
    return atExit != null ? atExit : space.statistics();
  }

  /** Whether the program got as far as running its finalizers. */
  public boolean hasShutDown() {
    return call != null && call.control().shutdown().statistics() != null;
  }

  public Machine machine() {
    return machine;
  }

  public ObjectSpace space() {
    return space;
  }

  /** The built-in types, which exist once the program has started. */
  public World world() {
    return requireNonNull(call).world();
  }

  /** Likewise the control parts. */
  public Control control() {
    return requireNonNull(call).control();
  }

  private void boot() {
    World world = World.create(space);
    Control control = new Control(space, world, new LazyMethods(), collector.emulatesAlloca());
    Call ready =
        new Call(
            machine,
            machine.cpu(),
            space,
            world,
            control,
            console,
            Libc.of(machine.memory(), console));
    call = ready;
    for (int i = 0; i < imports.size(); i++) {
      if (imports.get(i) instanceof Export.Function function) {
        machine.linkage().bind(i + 1, new Bound(function, ready));
      } else if (imports.get(i) instanceof Export.Variable variable) {
        machine.linkage().bindWord(i + 1, variable.value().run(ready));
      }
    }
  }

  private long argumentVector() {
    int wordSize = machine.spec().wordSize();
    long vector = space.xmalloc().allocateZeroed(arguments.size() + 1L, wordSize);
    for (int i = 0; i < arguments.size(); i++) {
      String bytes = new String(arguments.get(i).getBytes(UTF_8), ISO_8859_1);
      machine.memory().setWord(vector + (long) i * wordSize, space.xmalloc().copyOf(bytes));
    }
    return vector;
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

  /** Starts the runtime, calls {@code main}, and exits with its result. */
  private final class Start implements HostFunction, Continuation {
    @Override
    public String name() {
      return "_start";
    }

    @Override
    public int arity() {
      return 0;
    }

    @Override
    public void run() {
      Cpu cpu = machine.cpu();
      long sp = cpu.sp();
      space.switches().setDisabled(true);
      try {
        boot();
        space.calls().pass(arguments.size(), argumentVector());
      } catch (Raise outOfMemory) {
        throw RuntimeFault.OUT_OF_MEMORY.because("the runtime cannot start: " + outOfMemory.text());
      }
      // The program starts on a clean stack, whatever the runtime did to get ready.
      long clean = machine.stack().offset(sp, -GuestStack.saveAreaSize(machine.spec()));
      machine.memory().fill(Math.min(clean, cpu.sp()), Math.abs(clean - cpu.sp()), 0);
      cpu.set(Register.SP, sp);
      space.switches().setDisabled(false);
      space.switches().setStress(collector.stress());
      machine.linkage().callThen(machine.image().entry(), this);
    }

    @Override
    public void resume() {
      long status = machine.cpu().get(Register.O0);
      requireNonNull(call).perform(ending -> StdlibChapter.exit(ending, status));
    }
  }
}
