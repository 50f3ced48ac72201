package org.rootscan.gc.host;

import org.rootscan.vm.machine.Fault;

/** The faults that the runtime and the collectors raise. */
public enum RuntimeFault implements Fault.Cause {
  ABORT,
  OUT_OF_MEMORY,
  INVALID_FREE,
  HEAP_CORRUPTION,
  HANDLE_DEREFERENCE,
  FREED_OBJECT,
  NOT_AN_OBJECT,
  BAD_ARGUMENT,
  ALLOCATION_DURING_GC,
  UNCAUGHT_EXCEPTION,
  DEADLOCK,
  UNSUPPORTED
}
