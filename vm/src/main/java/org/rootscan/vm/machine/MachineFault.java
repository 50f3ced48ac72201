package org.rootscan.vm.machine;

/** The faults that the machine itself raises. */
public enum MachineFault implements Fault.Cause {
  DIVISION_BY_ZERO,
  WILD_JUMP,
  ILLEGAL_INSTRUCTION,
  BAD_ADDRESS,
  READ_ONLY,
  MISALIGNED_ACCESS,
  STACK_OVERFLOW,
  TRAP
}
