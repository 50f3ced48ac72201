package org.rootscan.gc.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.rootscan.gc.host.ExportTable;
import org.rootscan.gc.host.HostCall;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.libc.Libc;
import org.rootscan.gc.libc.functions.LibcCall;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.ImageException;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Continuation;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Engine;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.GuestStack;
import org.rootscan.vm.machine.HostFunction;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;
import org.rootscan.vm.machine.Stop;

/** One run of one program on the C library. A subclass adds a language's runtime. */
public class GuestProcess {
  /**
   * The host's stack for a run. Marking recurses, as Ruby's does. Only what is touched takes
   * memory.
   */
  private static final long HOST_STACK = 256L << 20;

  private final Machine machine;
  private final Libc libc;
  private final ExportTable exports;
  private final List<String> arguments;

  /**
   * Loads a program and finds its imports, or throws {@link ImageException}.
   *
   * @param arguments {@code argv}, with the program's name first
   */
  public GuestProcess(
      Image image, MachineSpec spec, ExportTable exports, Console console, List<String> arguments) {
    this.exports = exports;
    this.arguments = arguments;
    machine = new Machine(spec, image);
    libc = new Libc(machine, console);
    exports.checkImports(image);
  }

  /** Runs the program to its end, and returns what ended it. */
  public final Stop run(Engine engine) {
    try {
      Stop stop = HostThread.run(HOST_STACK, () -> machine.run(engine, new Start()));
      if (stop instanceof Fault || (stop instanceof Stop.Exit exit && exit.status() != 0)) {
        libc.kernel().reportMissingGrant();
      }
      return stop;
    } finally {
      libc.release();
    }
  }

  public final Machine machine() {
    return machine;
  }

  public final Libc libc() {
    return libc;
  }

  /** Gets ready for {@code main}, inside the outermost frame. It must call {@link #link}. */
  protected void start() {
    link();
  }

  /** Binds the imports and passes the arguments, given a call for each library besides libc. */
  protected final void link(HostCall... others) {
    List<HostCall> calls = new ArrayList<>(List.of(others));
    calls.add(new LibcCall(libc));
    exports.bindImports(machine.image(), calls);
    libc.calls().pass(arguments.size(), argumentVector());
  }

  /** A block for {@code argv}, or for one of its strings. */
  protected long allocateArgument(long bytes) {
    long block = libc.heap().allocate(bytes);
    if (block == 0) {
      throw RuntimeFault.OUT_OF_MEMORY.because("memory cannot hold the program's arguments");
    }
    return block;
  }

  private long argumentVector() {
    Memory memory = machine.memory();
    long bytes = (arguments.size() + 1L) * memory.wordSize();
    long vector = allocateArgument(bytes);
    memory.fill(vector, bytes, 0);
    for (int i = 0; i < arguments.size(); i++) {
      byte[] text = (arguments.get(i) + "\0").getBytes(UTF_8);
      long copy = allocateArgument(text.length);
      memory.writeBytes(copy, text);
      memory.setWord(vector + (long) i * memory.wordSize(), copy);
    }
    libc.setProgramName(memory.word(vector));
    return vector;
  }

  /** Starts the runtime, calls the constructors and {@code main}, and exits with its result. */
  private final class Start implements HostFunction, Continuation {
    private long count;
    private long vector;
    private long nextConstructor;
    private long constructorsEnd;
    private boolean inMain;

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
      start();
      // The program starts on a clean stack, whatever the runtime did to get ready.
      long clean = machine.stack().offset(sp, -GuestStack.saveAreaSize(machine.spec()));
      machine.memory().fill(Math.min(clean, cpu.sp()), Math.abs(clean - cpu.sp()), 0);
      cpu.set(Register.SP, sp);
      Memory memory = machine.memory();
      Image image = machine.image();
      long end = image.addressOf(Image.DESTRUCTORS + Image.TABLE_END);
      for (long at = image.addressOf(Image.DESTRUCTORS + Image.TABLE_START);
          at < end;
          at += memory.wordSize()) {
        libc.exitHandlers().push(memory.word(at));
      }
      count = cpu.get(Register.O0);
      vector = cpu.get(Register.O0 + 1);
      nextConstructor = image.addressOf(Image.CONSTRUCTORS + Image.TABLE_START);
      constructorsEnd = image.addressOf(Image.CONSTRUCTORS + Image.TABLE_END);
      callNext();
    }

    /** Constructors get the arguments of {@code main}, as they do from glibc. */
    private void callNext() {
      Memory memory = machine.memory();
      long environ = machine.image().addressOf("environ");
      libc.calls().pass(count, vector);
      if (environ != 0) {
        machine.cpu().set(Register.O0 + 2, memory.word(environ));
      }
      inMain = nextConstructor >= constructorsEnd;
      long function = inMain ? machine.image().entry() : memory.word(nextConstructor);
      nextConstructor += memory.wordSize();
      machine.linkage().callThen(function, this);
    }

    @Override
    public void resume() {
      if (inMain) {
        libc.calls().step(() -> libc.exit(libc.calls().result())).resume();
      } else {
        callNext();
      }
    }
  }
}
