package org.rootscan.gc.check.stack;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rootscan.gc.check.stack.FrameMap.Position;
import org.rootscan.gc.check.stack.ScanSnapshot.Call;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.RootSource;
import org.rootscan.vm.machine.JumpBuffer;
import org.rootscan.vm.machine.Machine;

/**
 * Says which frame a word of a suspended thread belongs to. Only the threads that it is asked about
 * are walked, and their frames are numbered on from those of the running one.
 */
final class SuspendedFrames implements CollectorListener {
  /**
   * A thread's frames, and the number of the newest. Its saved registers count as the one before.
   */
  private record Walked(int thread, FrameMap frames, int first) {}

  private final Machine machine;

  /** Each thread's context, by the start of each of its ranges. */
  private final TreeMap<Long, Long> contexts = new TreeMap<>();

  private final Map<Long, Walked> walked = new HashMap<>();
  private final Map<Integer, Call> calls = new TreeMap<>();
  private long scanning;
  private int numbered;

  SuspendedFrames(Machine machine, FrameMap running) {
    this.machine = machine;
    numbered = running.count();
  }

  @Override
  public void scanningSuspended(long context) {
    scanning = context;
  }

  @Override
  public void scanningRange(RootSource source, long from, long to) {
    if (source == RootSource.THREAD_STACKS) {
      contexts.put(from, scanning);
    }
  }

  /** The address must be in a range that was scanned. */
  Position positionOf(long address) {
    long context = requireNonNull(contexts.floorEntry(address)).getValue();
    Walked thread = walked.get(context);
    thread = thread != null ? thread : walk(context);
    long word = (address - context) / machine.spec().wordSize();
    if (address >= context && word < JumpBuffer.WORDS) {
      int number = thread.first() - 1;
      calls.putIfAbsent(number, new Call(number, thread.thread(), "saved registers", null));
      return new Position(number, FrameMap.inDump((int) word).register(), "");
    }
    Position position = thread.frames().onStack(address);
    if (position.frame() < 0) {
      return position;
    }
    int number = thread.first() + position.frame();
    calls.putIfAbsent(number, thread.frames().call(position.frame(), number, thread.thread()));
    return new Position(number, position.register(), position.name());
  }

  /** The frames of the words that were asked about. */
  List<Call> calls() {
    return new ArrayList<>(calls.values());
  }

  private Walked walk(long context) {
    Walked thread =
        new Walked(walked.size() + 1, FrameMap.ofSuspended(machine, context), numbered + 1);
    numbered = thread.first() + thread.frames().count();
    walked.put(context, thread);
    return thread;
  }
}
