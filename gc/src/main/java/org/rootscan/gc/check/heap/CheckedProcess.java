package org.rootscan.gc.check.heap;

import org.rootscan.gc.libc.Libc;
import org.rootscan.vm.machine.Engine;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Stop;

/** A loaded program that the checker can run. */
public interface CheckedProcess {
  Machine machine();

  Libc libc();

  CheckedHeap checkedHeap();

  CollectorControl collectorControl();

  /** Runs the program to its end, and returns what ended it. */
  Stop run(Engine engine);
}
