package org.rootscan.gc.bridge;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.bridge.Forwarded.Property;
import org.rootscan.gc.check.heap.CollectorControl;
import org.rootscan.gc.event.Supervisor;
import org.rootscan.gc.host.GuestCalls;
import org.rootscan.gc.host.HostCall;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.libc.Libc;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Continuation;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.HostFunction;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.MachineFault;
import org.rootscan.vm.machine.Stop;

/**
 * The calls between one Ruby and one guest, in both directions.
 *
 * <p>No call waits on the host's stack. Whichever runtime function is running sends a message and
 * reads the next, which may be its result, a new call, or something for another fiber.
 */
public final class Conversation implements HostCall {
  /** The function that Ruby's require calls. */
  public static final String INIT = "rs_init";

  /** The file that each Ruby loads first. */
  public static final String PRELUDE = "rootscan_prelude";

  final Mirrors mirrors;
  final Constants constants;
  final NativeCallbacks callbacks = new NativeCallbacks();
  final Fibers fibers;
  final MirrorHeap heap;

  /** What {@link CollectorControl#boundary} gives. */
  long boundary;

  private final Libc libc;
  private final Connection connection;
  private final BitSet named = new BitSet();
  private final Continuation returned = this::returned;
  private final Continuation proceeding = this::proceed;
  private final long base;
  private final long nothing;

  /** The last record of a message that must wait for a stack. */
  private @Nullable Turn waiting;

  private boolean exiting;
  private long entries;

  /** What a message is for, with the records before that still to be applied. */
  private record Turn(long kind, long fiber, List<Runnable> updates, Incoming rest) {}

  private record Stub(String name, Runnable work) implements HostFunction {
    @Override
    public int arity() {
      return 0;
    }

    @Override
    public void run() {
      work.run();
    }
  }

  /** Attaches itself to a process that has not started. */
  public Conversation(Libc libc, Connection connection, boolean compacts) {
    this.libc = libc;
    this.connection = connection;
    mirrors = new Mirrors(libc);
    constants = new Constants(libc);
    fibers = new Fibers(libc);
    heap = new MirrorHeap(this, libc, compacts);
    base = machine().linkage().add(new Stub("Ruby", this::proceed));
    nothing = machine().linkage().add(new Stub("Ruby", () -> {}));
  }

  @Override
  public Machine machine() {
    return libc.machine();
  }

  @Override
  public Cpu cpu() {
    return machine().cpu();
  }

  @Override
  public GuestCalls calls() {
    return libc.calls();
  }

  Libc libc() {
    return libc;
  }

  public MirrorHeap heap() {
    return heap;
  }

  /** How often Ruby has called the extension. */
  public long entries() {
    return entries;
  }

  /** Whether Ruby came to its end, and said so. */
  public boolean hasExited() {
    return exiting;
  }

  /** The guest is writing to memory. */
  public void stored(long address, long length) {
    mirrors.stored(address, length);
  }

  /**
   * Reads Ruby's first call, which then waits until the guest is ready. Until then Ruby answers
   * questions.
   */
  public void open() {
    waiting = held(receive());
  }

  /** Whether Ruby's objects can be touched now. */
  boolean hasGvl() {
    Fibers.Activation newest = fibers.newest();
    return !exiting && (newest == null || newest.callback.hasGvl());
  }

  /** The work of a forwarded function. */
  long forward(Forwarded function) {
    boolean isNative = function.is(Property.NATIVE);
    if (!isNative && !hasGvl()) {
      return refuse(function);
    }
    ForwardedCall call = new ForwardedCall(this, function);
    Outgoing arguments = call.arguments();
    Long known =
        function.is(Property.CONSTANT)
            ? constants.resultOf(call.key())
            : function.is(Property.STABLE) ? constants.recentResultOf(call.key()) : null;
    if (known != null) {
      return known;
    }
    Fibers.Activation caller = fibers.newest();
    if (caller == null) {
      throw RuntimeFault.BAD_ARGUMENT.because(
          function.signature().name() + " cannot be called before the Init function is");
    }
    caller.calls.push(call);
    boolean allocates = !isNative && !function.is(Property.QUIET);
    if (allocates && heap.mayCollect() && (function.is(Property.COPIES) || call.sharesBytes())) {
      // The bytes are read once the collection is over, and so their owner is not kept for them.
      arguments = call.arguments();
    }
    int mode =
        (isNative ? Wire.IS_NATIVE : 0)
            | (function.is(Property.COPIES) ? 0 : Wire.WANTS_BYTES)
            | (calls().waiting() > 0 ? Wire.IS_GUARDED : 0)
            | (allocates && !function.leavesAnswers() ? Wire.RUNS_RUBY : 0);
    Outgoing record =
        new Outgoing()
            .put(Wire.CALL, function.number())
            .putText(named.get(function.number()) ? "" : function.real())
            .put(mode, libc.errno().get());
    send(record.append(arguments));
    named.set(function.number());
    return proceed();
  }

  private long refuse(Forwarded function) {
    if (!exiting) {
      heap.misused(Supervisor.Misuse.WITHOUT_GVL, "calls " + function.signature().name());
    }
    return function.signature().result().base().equals("VALUE") ? Wire.NIL : 0;
  }

  /** Asks what Ruby can answer without running any code. */
  Incoming ask(int question, Outgoing about) {
    send(new Outgoing().put(Wire.QUERY, question).append(about));
    Turn answer = receive();
    MalformedMessage.unless(answer.kind() == Wire.ANSWER, "it is no answer");
    answer.updates().forEach(Runnable::run);
    return answer.rest();
  }

  private void send(Outgoing last) {
    Outgoing updates = hasGvl() ? mirrors.takeUpdates() : new Outgoing();
    connection.send(
        new Outgoing()
            .put((long) updates.size() + last.size())
            .append(updates)
            .append(last)
            .contents());
  }

  private Turn receive() {
    ByteBuffer message = connection.receive();
    if (message == null) {
      throw new Stop.Exit(0);
    }
    Incoming in = new Incoming(message);
    List<Runnable> updates = new ArrayList<>();
    while (true) {
      long record = in.take();
      MalformedMessage.unless(
          record >= Wire.DESCRIBE && record <= Wire.ANSWER, "it has an unknown record");
      if (record >= Wire.ENTER) {
        return new Turn(record, record == Wire.ANSWER ? 0 : in.take(), updates, in);
      }
      if (record == Wire.FORKED) {
        entries = 0;
      } else if (record >= Wire.UNWOUND) {
        unwind(in.take(), record == Wire.ABANDONED);
      } else {
        updates.add(mirrors.read(record, in));
      }
    }
  }

  private static Turn held(Turn turn) {
    return new Turn(turn.kind(), turn.fiber(), turn.updates(), turn.rest().copy());
  }

  private void unwind(long fiber, boolean all) {
    Fibers.Activation newest = fibers.newest();
    if (fibers.isRunning(fiber) && newest != null) {
      mirrors.probe.jumping(newest.before.buffer());
    }
    fibers.unwind(fiber, all);
  }

  /**
   * Goes on until there is something for the guest to execute. Returns the result that it has put
   * in {@code o0}, if any.
   */
  long proceed() {
    while (true) {
      Turn turn = waiting != null ? waiting : receive();
      waiting = null;
      MalformedMessage.unless(turn.kind() != Wire.ANSWER, "nothing was asked");
      if (!fibers.switchTo(turn.fiber(), base)) {
        waiting = held(turn);
        return 0;
      }
      if (turn.kind() == Wire.RESULT) {
        return finish(turn);
      }
      if (enter(turn)) {
        return 0;
      }
    }
  }

  private long finish(Turn turn) {
    Fibers.Activation caller = fibers.newest();
    ForwardedCall call = caller == null ? null : caller.calls.poll();
    if (call == null) {
      throw new MalformedMessage("it ends a call that was not made");
    }
    turn.updates().forEach(Runnable::run);
    libc.errno().set((int) turn.rest().take());
    if (!call.function.leavesAnswers()) {
      constants.forgetRecent();
    }
    long result = call.finish(turn.rest());
    cpu().set(Register.O0, result);
    return result;
  }

  /** Returns false if the call needed no guest code, and is over. */
  private boolean enter(Turn turn) {
    Incoming in = turn.rest();
    long number = in.take();
    constants.forgetRecent();
    NativeCallbacks.Callback callback = number >= 0 ? callbacks.at(number) : own(number);
    boundary = callback.function();
    turn.updates().forEach(Runnable::run);
    List<Long> values = new ArrayList<>();
    long[] arguments = new long[callback.shape().length() - 2];
    for (int i = 0; i < arguments.length; i++) {
      char kind = callback.shape().charAt(i + 2);
      for (long left = kind == 'a' ? arguments[i - 1] : 0; left > 0; left--) {
        values.add(mirrors.toGuest(in.take()));
      }
      arguments[i] =
          kind == 'a'
              ? 0
              : kind == 'v'
                  ? mirrors.toGuest(in.take())
                  : kind == 'd' ? NativeCallbacks.dataToGuest(in.take(), mirrors) : in.take();
    }
    List<Mirror> objects =
        Stream.concat(values.stream(), LongStream.of(arguments).boxed())
            .map(mirrors::at)
            .filter(Objects::nonNull)
            .toList();
    if (!fibers.hasRoom()) {
      boundary = 0;
      sendFault(true, "");
      return false;
    }
    boolean isQuiet = isInQuietCall();
    Fibers.Activation activation = fibers.begin(callback, new ArrayList<>());
    mirrors.probe.tagSet(activation.before.buffer());
    if (number >= Wire.INIT) {
      entries++;
      if (!isQuiet) {
        heap.mayHaveCollected(callback.function(), objects);
      }
    }
    boundary = 0;
    activation.arguments.addAll(objects);
    long function = number >= Wire.INIT ? callback.function() : serve(number, arguments);
    if (function == 0) {
      send(new Outgoing().put(Wire.DONE, 0));
      fibers.end();
      return false;
    }
    int array = callback.shape().indexOf('a') - 2;
    if (array >= 0) {
      arguments[array] = onStack(values);
    }
    calls().call(function, arguments, returned);
    return true;
  }

  /** A function such as {@code rb_ensure} allocates nothing on its way to its callback. */
  private boolean isInQuietCall() {
    Fibers.Activation caller = fibers.newest();
    ForwardedCall call = caller == null ? null : caller.calls.peek();
    return call != null && call.function.is(Property.QUIET);
  }

  private NativeCallbacks.Callback own(long number) {
    MalformedMessage.unless(number >= Wire.EXITING, "it calls a function that it was never given");
    return new NativeCallbacks.Callback(
        (int) number,
        number == Wire.INIT ? machine().image().addressOf(INIT) : 0,
        number == Wire.MEASURE ? "gwv" : number == Wire.EXITING ? "nw" : "gw");
  }

  /** Does what the bridge itself is asked, and returns a function that is to do the rest, or 0. */
  private long serve(long number, long[] arguments) {
    if (number == Wire.MEASURE) {
      Mirror wrapper = mirrors.require(arguments[0]);
      arguments[0] = heap.structOf(wrapper.slot);
      return arguments[0] == 0 ? 0 : heap.wrappers.dsizeOf(wrapper);
    }
    exiting = number == Wire.EXITING;
    if (exiting) {
      heap.end();
    } else {
      heap.collect();
    }
    return 0;
  }

  private long onStack(List<Long> values) {
    long array = machine().stack().allocate((long) values.size() * Long.BYTES);
    for (int i = 0; i < values.size(); i++) {
      memory().setWord(array + (long) i * Long.BYTES, values.get(i));
    }
    return array;
  }

  private void returned() {
    long result = calls().result();
    if (requireNonNull(fibers.newest()).callback.shape().charAt(1) == 'v') {
      boundary = CollectorControl.LAST_INSTRUCTION;
      mirrors.probe.using(result);
      // Ruby looks at no result of some callbacks, and they may return anything.
      result =
          Wire.isImmediate(result) || mirrors.isPointerToHeap(result)
              ? mirrors.toRuby(result)
              : Wire.NIL;
      boundary = 0;
    }
    send(new Outgoing().put(Wire.DONE, result));
    fibers.end();
    proceed();
  }

  private void sendFault(boolean overflowed, String explanation) {
    send(
        new Outgoing()
            .put(Wire.FAULT, overflowed ? 1 : 0)
            .putText(
                overflowed ? "stack level too deep" : "the extension faulted: " + explanation));
  }

  /** Has the newest call raise in Ruby, and carries on. Returns false if the guest was in none. */
  public boolean recover(Fault fault) {
    if (fibers.newest() == null) {
      return false;
    }
    boundary = 0;
    sendFault(fault.is(MachineFault.STACK_OVERFLOW), fault.explanation());
    fibers.unwind();
    machine().linkage().callThen(nothing, proceeding);
    return true;
  }
}
