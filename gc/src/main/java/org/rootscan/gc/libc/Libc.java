package org.rootscan.gc.libc;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.host.GuestCalls;
import org.rootscan.gc.own.ClientRequests;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Stop;

/** The C library of one running program. A language's runtime may take over two of its jobs. */
public final class Libc {
  private final Machine machine;
  private final Console console;
  private final GuestCalls calls;
  private final CHeap heap;
  private final Errno errno;
  private final ThreadLocals threadLocals;
  private final Kernel kernel;
  private final Streams streams;
  private final Rand rand = new Rand();
  private final Clock clock;
  private ClientRequests requests = ClientRequests.IGNORED;
  private boolean utf8;
  private long programName;
  private final Deque<Long> exitHandlers = new ArrayDeque<>();
  private @Nullable Contexts contexts;
  private @Nullable LongUnaryOperator otherAlloca;
  private @Nullable Runnable otherCleanup;

  public Libc(Machine machine, Console console) {
    this.machine = machine;
    this.console = console;
    clock = new Clock(machine.cpu());
    calls = new GuestCalls(machine);
    heap = new CHeap(new Malloc(machine.memory(), machine.map().free()));
    errno = new Errno(machine.memory());
    threadLocals = new ThreadLocals(machine.memory(), heap, errno);
    kernel = new Kernel(machine, console, heap, clock);
    streams = new Streams(kernel, heap.malloc(), errno);
  }

  /** Takes bytes from the stack of the running function's caller. */
  public long alloca(long bytes) {
    if (otherAlloca != null) {
      return otherAlloca.applyAsLong(bytes);
    }
    machine.linkage().returnNow();
    machine.cpu().set(Register.O0, machine.stack().allocate(bytes));
    return 0;
  }

  public void replaceAlloca(LongUnaryOperator alloca) {
    otherAlloca = alloca;
  }

  /** Calls the exit handlers and ends the program. It never returns. */
  public long exit(long status) {
    if (otherCleanup != null) {
      otherCleanup.run();
    } else {
      while (!exitHandlers.isEmpty()) {
        calls.callAndWait(exitHandlers.pop());
      }
    }
    throw new Stop.Exit(status);
  }

  /** Has {@link #exit} leave its work, the calling of the handlers included, to other code. */
  public void replaceCleanup(Runnable cleanup) {
    otherCleanup = cleanup;
  }

  /**
   * The functions that were given to {@code atexit} and have yet to be called, the newest first.
   */
  public Deque<Long> exitHandlers() {
    return exitHandlers;
  }

  /** They take a cell of the linkage area, and so are made when first asked for. */
  public Contexts contexts() {
    contexts = contexts != null ? contexts : new Contexts(machine, calls);
    return contexts;
  }

  public Machine machine() {
    return machine;
  }

  public Console console() {
    return console;
  }

  public GuestCalls calls() {
    return calls;
  }

  public CHeap heap() {
    return heap;
  }

  public ThreadLocals threadLocals() {
    return threadLocals;
  }

  public Errno errno() {
    return errno;
  }

  public Kernel kernel() {
    return kernel;
  }

  /** Flushes and closes the program's files, however it ended. */
  public void release() {
    try {
      streams.finish();
    } finally {
      kernel.release();
    }
  }

  public Streams streams() {
    return streams;
  }

  public Clock clock() {
    return clock;
  }

  /** Whether the locale's multibyte characters are UTF-8. Otherwise they are ASCII. */
  public boolean isUtf8() {
    return utf8;
  }

  public void setUtf8(boolean wanted) {
    utf8 = wanted;
  }

  /** The address of the string that {@code argv[0]} began as. */
  public long programName() {
    return programName;
  }

  public void setProgramName(long address) {
    programName = address;
  }

  public ClientRequests requests() {
    return requests;
  }

  public void serve(ClientRequests listener) {
    requests = listener;
  }

  public Rand rand() {
    return rand;
  }
}
