package org.rootscan.gc.host;

import java.util.LinkedHashMap;
import java.util.Map;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.machine.JumpBuffer;

/** The constants that tell an assembly program which machine it is built for. */
final class MachineConstants {
  private MachineConstants() {}

  static Map<String, Long> of(MachineSpec machine) {
    Map<String, Long> constants = new LinkedHashMap<>();
    long word = machine.wordSize();
    constants.put("W", word);
    constants.put("BIG_ENDIAN", truth(machine.bigEndian()));
    constants.put("STACK_UP", truth(machine.stackGrowsUp()));
    constants.put("STACK_ALIGN", (long) machine.stackAlignment());
    constants.put("STRICT_ALIGN", (long) machine.alignmentOf(machine.wordSize()));
    constants.put("HAS_WINDOWS", truth(machine.registers() != MachineSpec.Registers.FLAT));
    constants.put(
        "HAS_BACKING_STORE", truth(machine.registers() == MachineSpec.Registers.BACKING_STORE));
    constants.put("JMP_BUF_SIZE", JumpBuffer.WORDS * word);
    return constants;
  }

  private static long truth(boolean value) {
    return value ? 1 : 0;
  }
}
