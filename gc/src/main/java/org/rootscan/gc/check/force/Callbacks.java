package org.rootscan.gc.check.force;

import org.rootscan.gc.check.explain.Reporter;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.JumpBuffer;
import org.rootscan.vm.machine.Machine;

/**
 * Runs the program's dmark, dcompact and dfree functions so that the run can go on if one faults.
 */
final class Callbacks {
  private final TrackingEngine tracker;
  private final Machine machine;
  private final Reporter reporter;
  private final boolean judgesByRuby3;

  Callbacks(TrackingEngine tracker, Reporter reporter, boolean judgesByRuby3) {
    this.tracker = tracker;
    this.reporter = reporter;
    this.judgesByRuby3 = judgesByRuby3;
    machine = tracker.machine();
  }

  /** Returns whether the callback ran to its end. */
  boolean call(Reporter.Callback which, Allocation wrapper, Runnable call) {
    Cpu cpu = machine.cpu();
    long pc = cpu.pc;
    long sp = cpu.sp();
    long context = 0;
    if (tracker.collector().mayCallProgram(wrapper.address, which == Reporter.Callback.DFREE)) {
      context = machine.stack().allocate((long) JumpBuffer.WORDS * machine.spec().wordSize());
      machine.jumpBuffer().save(context, pc);
    }

    reporter.calling(which, wrapper);
    boolean ended = false;
    try {
      call.run();
      ended = true;
    } catch (Fault fault) {
      if (fault.is(RuntimeFault.OUT_OF_MEMORY)) {
        throw fault;
      }
      reporter.faulted(
          fault,
          judgesByRuby3
              && which == Reporter.Callback.DMARK
              && tracker.heap().structOf(wrapper.address) == 0);
    } catch (Reporter.Abandon reported) {
      // The reason has been told.
    } finally {
      reporter.calling(null, null);
    }
    if (!ended && context != 0) {
      machine.jumpBuffer().restore(context);
      cpu.pc = pc;
    }
    cpu.set(Register.SP, sp);
    return ended;
  }
}
