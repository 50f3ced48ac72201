package org.rootscan.gc.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.collector.registry.CollectorSpec;
import org.rootscan.gc.event.Statistics;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.objects.ObjectSpace;
import org.rootscan.gc.objects.World;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.ImageException;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Continuation;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Engine;
import org.rootscan.vm.machine.HostFunction;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;
import org.rootscan.vm.machine.Stop;

/** One run of one program: its machine, its collector and the runtime between them. */
public final class Session {
  /** The host's stack for a run. Marking recurses, as Ruby's does. */
  private static final long HOST_STACK = 64L << 20;

  private final Machine machine;
  private final CollectorSpec collector;
  private final ObjectSpace space;
  private final Console console;
  private final List<String> arguments;
  private final Call call;
  private final Map<Integer, Export.Variable> variables = new TreeMap<>();
  private @Nullable World world;

  /**
   * Loads a program and links it to the runtime, or throws {@link ImageException}.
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
    call = new Call(this, machine);
    Library library = new Library();
    int cell = 1;
    for (String name : image.imports()) {
      Export export = library.find(name);
      if (export instanceof Export.Function function) {
        machine.linkage().bind(cell, new Bound(function, call, machine.cpu()));
      } else if (export instanceof Export.Variable variable) {
        variables.put(cell, variable);
      } else {
        throw new ImageException(
            "the image needs '" + name + "', which this rootscan does not have; use a newer one");
      }
      cell++;
    }
  }

  /** Runs the program to its end, and returns what ended it. */
  public Stop run(Engine engine) {
    return HostThread.run(HOST_STACK, () -> machine.run(engine, new Start()));
  }

  /** The heap's figures. */
  public Statistics statistics() {
    return space.statistics();
  }

  public Machine machine() {
    return machine;
  }

  public ObjectSpace space() {
    return space;
  }

  public Console console() {
    return console;
  }

  /** The built-in types, which exist once the program has started. */
  public World world() {
    return requireNonNull(world);
  }

  private long argumentVector() {
    Memory memory = machine.memory();
    int wordSize = memory.wordSize();
    long vector = space.xmalloc().allocate((arguments.size() + 1L) * wordSize);
    long slot = vector;
    for (String argument : arguments) {
      byte[] bytes = (argument + "\0").getBytes(UTF_8);
      long string = space.xmalloc().allocate(bytes.length);
      memory.writeBytes(string, bytes);
      memory.setWord(slot, string);
      slot += wordSize;
    }
    memory.setWord(slot, 0);
    return vector;
  }

  /**
   * An export as the machine calls it. A record, because the JIT trusts a record's fields to be
   * final.
   */
  private record Bound(Export.Function function, Call call, Cpu cpu) implements HostFunction {

    @Override
    public String name() {
      return function.name();
    }

    @Override
    public int arity() {
      return function.arity();
    }

    @Override
    public void run() {
      cpu.set(Register.O0, function.body().run(call));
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
      world = new World(space);
      for (Map.Entry<Integer, Export.Variable> variable : variables.entrySet()) {
        machine
            .linkage()
            .bindWord(variable.getKey(), variable.getValue().value().applyAsLong(Session.this));
      }
      cpu.set(Register.O1, argumentVector());
      cpu.set(Register.O0, arguments.size());
      cpu.set(Register.SP, sp);
      space.switches().setDisabled(false);
      space.switches().setStress(collector.stress());
      machine.linkage().callThen(machine.image().entry(), this);
    }

    @Override
    public void resume() {
      throw new Stop.Exit(machine.cpu().get(Register.O0));
    }
  }
}
