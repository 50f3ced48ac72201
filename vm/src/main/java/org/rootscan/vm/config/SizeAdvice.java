package org.rootscan.vm.config;

/** What to tell someone whose program has too little room. It names only keys that can help. */
public final class SizeAdvice {
  private SizeAdvice() {}

  /** The size of memory, and how far it can grow. */
  public static String ofMemory(MachineSpec machine) {
    long most = Machines.mostMemory(machine);
    String now = "the machine has memory=" + Quantity.format(machine.memorySize());
    if (machine.memorySize() < most) {
      return now + ", which can be raised to " + Quantity.format(most);
    }
    return now
        + (most < Machines.MOST_MEMORY
            ? ", which is all that fits above its base="
            : ", which is the most that any can have");
  }

  /** How to get memory of so many bytes, or why there is no way. */
  public static String toHold(MachineSpec machine, long bytes) {
    if (bytes > Machines.MOST_MEMORY) {
      return "no machine has more than " + Quantity.format(Machines.MOST_MEMORY);
    }
    long most = Machines.mostMemory(machine);
    return bytes > most
        ? "lower base= and raise memory="
        : "raise memory= (at most " + Quantity.format(most) + ")";
  }

  /** How to get a larger main stack, given the memory that the present one takes. */
  public static String ofStack(MachineSpec machine, long bytesTaken) {
    if (machine.stackSize() >= Machines.MOST_STACK) {
      return "no stack can be larger";
    }
    return "if the program needs that much, raise stack-size="
        + (2 * bytesTaken >= machine.memorySize() && machine.memorySize() < Machines.MOST_MEMORY
            ? ", and memory= to hold it"
            : "");
  }
}
