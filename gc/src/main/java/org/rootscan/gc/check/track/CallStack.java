package org.rootscan.gc.check.track;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.machine.Backtrace;
import org.rootscan.vm.machine.Frame;
import org.rootscan.vm.machine.Machine;

/**
 * The calls that were in progress at one moment, as their instructions, which are cheap to record.
 */
public final class CallStack {
  /** That of what the runtime did as it started. */
  public static final CallStack NONE = new CallStack(new long[0]);

  private final long[] calls;
  private final long key;

  private CallStack(long[] calls) {
    this.calls = calls;
    key =
        LongStream.of(calls)
            .distinct()
            .map(call -> Long.rotateLeft(call * 0x9e3779b97f4a7c15L, 31) * call)
            .sum();
  }

  /**
   * The same for two stacks that have the same calls, however often and in whatever order, so that
   * recursion makes no new ones.
   */
  public long key() {
    return key;
  }

  /** The same, inside one more function. */
  CallStack within(long instruction) {
    return new CallStack(
        LongStream.concat(LongStream.of(instruction), LongStream.of(calls)).toArray());
  }

  public List<Frame> frames(Machine machine) {
    return Backtrace.framesOf(machine, calls);
  }

  /** Records stacks from inside runtime functions. Those that come again are shared. */
  static final class Recorder {
    private static final int DEEPEST = 32;
    private static final int SHARED = 1024;

    private final Machine machine;
    private final long[] walked = new long[DEEPEST];
    private final CallStack[] shared = new CallStack[SHARED];
    private CallStack latest = NONE;
    private long latestStep = -1;

    Recorder(Machine machine) {
      this.machine = machine;
      Arrays.fill(shared, NONE);
    }

    CallStack now() {
      if (latestStep != machine.cpu().steps) {
        latestStep = machine.cpu().steps;
        int count = Backtrace.callsOfOpenFrame(machine, walked);
        int hash = 0;
        for (int i = 0; i < count; i++) {
          hash = 31 * hash + (int) (walked[i] / Instruction.SIZE);
        }
        int index = hash & (SHARED - 1);
        if (!Arrays.equals(walked, 0, count, shared[index].calls, 0, shared[index].calls.length)) {
          shared[index] = new CallStack(Arrays.copyOf(walked, count));
        }
        latest = shared[index];
      }
      return latest;
    }
  }
}
