package org.rootscan.tools.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.image.SourcePosition;
import org.rootscan.vm.machine.Backtrace;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.Frame;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Stop;

/**
 * How a run ended.
 *
 * @param status the exit code of {@code run}: the program's own, if it exited
 * @param cause the kind of fault; empty unless there was one
 * @param stack where the program was, innermost first; empty if it exited
 * @param sourceLine the text of the innermost line that is the program's own; empty if it is not
 *     known
 */
public record Ending(
    Outcome outcome,
    int status,
    String cause,
    String message,
    List<Call> stack,
    String sourceLine) {
  public static final int FAULT_STATUS = 70;
  public static final int STEP_LIMIT_STATUS = 124;

  /** Deep enough for the smallest frames to fill a large stack, and a bound on a damaged one. */
  private static final int DEEPEST = 2_000_000;

  /** The ways to end. */
  public enum Outcome {
    EXITED,
    FAULT,
    STEP_LIMIT;

    public String id() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * A frame of the call stack.
   *
   * @param position null in the runtime
   * @param count how many frames in a row are the same
   */
  public record Call(String function, @Nullable SourcePosition position, int count) {}

  public static Ending of(Stop stop, Machine machine, Map<String, SourceFile> sources) {
    if (stop instanceof Stop.Exit exit) {
      return new Ending(Outcome.EXITED, exit.status(), "", "", List.of(), "");
    }
    List<Call> stack = calls(Backtrace.of(machine, DEEPEST));
    SourcePosition position = positionIn(stack);
    SourceFile file = position == null ? null : sources.get(position.file());
    String line = position == null || file == null ? "" : file.line(position.line());
    return stop instanceof Fault fault
        ? new Ending(Outcome.FAULT, FAULT_STATUS, fault.causeId(), fault.explanation(), stack, line)
        : new Ending(
            Outcome.STEP_LIMIT,
            STEP_LIMIT_STATUS,
            "",
            "stopped after " + machine.cpu().steps + " instructions; --max-steps sets the limit",
            stack,
            line);
  }

  /** Folds repeats, and leaves out the runtime's frame that calls {@code main}. */
  public static List<Call> calls(List<Frame> frames) {
    int count =
        frames.size() > 1 && frames.get(frames.size() - 1).runtime()
            ? frames.size() - 1
            : frames.size();
    List<Call> calls = new ArrayList<>();
    int first = 0;
    for (int next = 1; next <= count; next++) {
      if (next == count || !isRepeat(frames.get(first), frames.get(next))) {
        calls.add(
            new Call(frames.get(first).function(), frames.get(first).position(), next - first));
        first = next;
      }
    }
    return calls;
  }

  /** Inlined functions share an instruction with their caller. */
  private static boolean isRepeat(Frame first, Frame next) {
    return first.pc() == next.pc()
        && first.function().equals(next.function())
        && Objects.equals(first.position(), next.position());
  }

  /** The innermost line that is the program's own. */
  public @Nullable SourcePosition position() {
    return positionIn(stack);
  }

  private static @Nullable SourcePosition positionIn(List<Call> stack) {
    for (Call call : stack) {
      if (call.position() != null) {
        return call.position();
      }
    }
    return null;
  }

  /** A few words for a table: {@code exit 0}, {@code fault: trap}. */
  public String summary() {
    return switch (outcome) {
      case EXITED -> "exit " + status;
      case FAULT -> "fault: " + cause;
      case STEP_LIMIT -> "step limit";
    };
  }
}
