package org.rootscan.gc.libc.functions;

import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.machine.Backtrace;
import org.rootscan.vm.machine.StackArea;
import org.rootscan.vm.machine.Stop;

/** What compiled code and the library's own threads and signals, which are in C, stand on. */
final class SchedulerFunctions extends ExportGroup<LibcCall> {
  /** What a shell adds to the number of the signal that ended a program. */
  private static final int SIGNALLED = 128;

  private static final int SIGABRT = 6;
  private static final int DEEPEST = 1 << 16;

  SchedulerFunctions() {
    super("Threads and signals (rootscan/scheduler.h)", "rootscan/scheduler.h");
    function(
        "void *rs_thread_local(void *variable)",
        "The running thread's copy of a thread-local variable that was compiled from C.",
        c -> c.libc().threadLocals().addressOf(c.word(0)));
    procedure(
        "void rs_use_thread_locals(const void *thread)",
        "Changes to the errno and the thread-local variables of a thread. The first thread is 0.",
        c -> c.libc().threadLocals().switchTo(c.word(0)));
    procedure(
        "void rs_drop_thread_locals(const void *thread)",
        "Frees the thread-local variables of a thread that has ended.",
        c -> c.libc().threadLocals().drop(c.word(0)));
    function(
        "void *rs_first_stack(size_t *size)",
        "The lowest address of the stack that main runs on. Also stores its size.",
        c -> {
          StackArea stack = c.machine().map().stack();
          c.memory().setWord(c.word(0), stack.high() - stack.low());
          return stack.low();
        });
    function(
        "[[noreturn]] void rs_deadlock(void)",
        "Faults, since no thread can run.",
        c -> {
          throw RuntimeFault.DEADLOCK.because(
              "every thread is waiting, for a lock, a signal or another thread");
        });
    function(
        "[[noreturn]] void rs_end_by_signal(int signal)",
        "Ends the program with status 128 plus the signal, and calls no exit handler. SIGABRT"
            + " faults, as abort does.",
        c -> {
          if (c.integer(0) == SIGABRT) {
            throw RuntimeFault.ABORT.because("the program called abort");
          }
          throw new Stop.Exit(SIGNALLED + c.integer(0));
        });
    function(
        "void *rs_return_address(unsigned level)",
        "Where the caller returns to, or the function so many calls out from it; 0 if there is"
            + " none.",
        SchedulerFunctions::returnAddress);
  }

  /** The first call is the one in this function's stub, and the second the one that led here. */
  private static long returnAddress(LibcCall c) {
    long[] calls = new long[(int) Math.min(Integer.toUnsignedLong(c.integer(0)), DEEPEST) + 3];
    return Backtrace.callsOfOpenFrame(c.machine(), calls) < calls.length
        ? 0
        : calls[calls.length - 1] + Instruction.SIZE;
  }
}
