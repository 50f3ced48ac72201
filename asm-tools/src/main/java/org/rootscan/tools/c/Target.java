package org.rootscan.tools.c;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.layout.Abi;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.MachineSpec.Alignment;
import org.rootscan.vm.config.MachineSpec.Registers;
import org.rootscan.vm.config.Settings;

/**
 * All that clang is told of a machine.
 *
 * @param triple the target whose word size, byte order and way of passing structs are used
 * @param abi how structs are laid out, if not as the triple has them
 * @param macros each {@code NAME=VALUE}
 */
record Target(String triple, @Nullable Abi abi, List<String> macros) {
  /** How the triples name their processors, in any version of clang. */
  private static final String PROCESSOR_MACROS =
      """
      __riscv __riscv_a __riscv_arch_test __riscv_atomic __riscv_c __riscv_cmodel_medlow
      __riscv_compressed __riscv_div __riscv_float_abi_soft __riscv_i __riscv_m
      __riscv_misaligned_avoid __riscv_mul __riscv_muldiv __riscv_v_intrinsic __riscv_xlen
      __riscv_zaamo __riscv_zalrsc __riscv_zca __riscv_zmmul
      sparc __sparc __sparc__ __sparcv8 __sparcv8__ __sparcv9 __sparcv9__ __sparc_v9__ __sparc64__
      __arch64__ mc68000 __mc68000 __mc68000__ __m68k__
      """;

  static Target of(MachineSpec machine) {
    Abi abi = abiOf(machine);
    List<String> macros =
        new ArrayList<>(
            List.of(
                "__ROOTSCAN__=1",
                trait("STACK_UP", machine.stackGrowsUp()),
                trait("STACK_ALIGN", machine.stackAlignment()),
                trait("STRICT_ALIGN", machine.alignmentOf(machine.wordSize())),
                trait("HAS_WINDOWS", machine.registers() != Registers.FLAT),
                trait("HAS_BACKING_STORE", machine.registers() == Registers.BACKING_STORE)));
    String triple = tripleFor(machine);
    if (triple.equals(Settings.nameOf(machine.name()))) {
      macros.addAll(
          triple.equals("sparc")
              ? List.of("sparc=1", "__sparcv8=1")
              : List.of("mc68000=1", "__mc68000=1", "__mc68000__=1"));
    }
    return new Target(triple, abi, macros);
  }

  private static String tripleFor(MachineSpec machine) {
    if (machine.wordSize() == Long.BYTES) {
      return machine.bigEndian() ? "sparcv9" : "riscv64";
    }
    return !machine.bigEndian()
        ? "riscv32"
        : machine.alignment() == Alignment.EVEN ? "m68k" : "sparc";
  }

  private static @Nullable Abi abiOf(MachineSpec machine) {
    if (machine.wordSize() == Long.BYTES) {
      return null;
    }
    return machine.alignment() == Alignment.EVEN
        ? Abi.M68K
        : machine.bigEndian() ? Abi.SPARC : Abi.I386;
  }

  private static String trait(String name, boolean value) {
    return trait(name, value ? 1 : 0);
  }

  private static String trait(String name, int value) {
    return "__ROOTSCAN_" + name + "__=" + value;
  }

  /** Chooses the triple, and keeps code from taking itself to be on that processor. */
  List<String> flags() {
    List<String> flags = new ArrayList<>(List.of("--target=" + triple));
    for (String name : PROCESSOR_MACROS.strip().split("\\s+", -1)) {
      flags.add("-U" + name);
    }
    if (abi != null) {
      flags.addAll(abi.flags());
      flags.addAll(List.of("-U__BIGGEST_ALIGNMENT__", "-D__BIGGEST_ALIGNMENT__=" + abi.biggest()));
    }
    return flags;
  }
}
