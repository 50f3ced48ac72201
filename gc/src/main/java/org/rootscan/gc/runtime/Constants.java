package org.rootscan.gc.runtime;

import java.util.LinkedHashMap;
import java.util.Map;
import org.rootscan.gc.control.Contexts;
import org.rootscan.gc.control.Flow;
import org.rootscan.gc.control.ThreadState;
import org.rootscan.gc.control.Walks;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.NodeTypes;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.objects.WrappedStructs;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.machine.JumpBuffer;

/** The names that assembly can use without defining them. A program's own definition wins. */
public final class Constants {
  private Constants() {}

  public static Map<String, Long> of(MachineSpec machine) {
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
    constants.put("SLOT_SIZE", Field.WORDS_IN_SLOT * word);
    constants.put("Qfalse", Values.FALSE);
    constants.put("Qtrue", Values.TRUE);
    constants.put("Qnil", Values.NIL);
    constants.put("Qundef", Values.UNDEF);
    constants.put("T_MASK", (long) Flags.TYPE);
    for (ObjectType type : ObjectType.values()) {
      constants.put("T_" + type.name(), (long) type.tag());
    }
    constants.put("FL_MARK", (long) Flags.MARK);
    constants.put("FL_FINALIZE", (long) Flags.FINALIZE);
    constants.put("FL_TAINT", (long) Flags.TAINT);
    constants.put("FL_EXIVAR", (long) Flags.EXIVAR);
    constants.put("FL_FREEZE", (long) Flags.FREEZE);
    constants.put("ELTS_SHARED", (long) Flags.SHARED);
    constants.put("RUBY_DEFAULT_FREE", WrappedStructs.DEFAULT_FREE);
    constants.put("RUBY_TYPED_FREE_IMMEDIATELY", (long) WrappedStructs.FREE_IMMEDIATELY);
    constants.put("RUBY_TYPED_WB_PROTECTED", (long) WrappedStructs.WB_PROTECTED);
    constants.put("ST_CONTINUE", (long) Walks.CONTINUE);
    constants.put("ST_STOP", (long) Walks.STOP);
    constants.put("ST_DELETE", (long) Walks.DELETE);
    constants.put("TAG_RAISE", (long) Flow.RAISE);
    constants.put("TAG_FATAL", (long) Flow.FATAL);
    constants.put("FRAME_SIZE", ThreadState.FRAME_WORDS * word);
    constants.put("UCONTEXT_SIZE", Contexts.WORDS * word);
    constants.put("UC_LINK", Contexts.LINK * word);
    constants.put("UC_STACK_SP", Contexts.STACK_ADDRESS * word);
    constants.put("UC_STACK_SIZE", Contexts.STACK_SIZE * word);
    for (int type = 0; type < NodeTypes.NAMES.size(); type++) {
      constants.put("NODE_" + NodeTypes.NAMES.get(type), (long) type);
    }
    for (Field field : Field.values()) {
      constants.put(field.name(), field.word() * word);
    }
    return constants;
  }

  private static long truth(boolean value) {
    return value ? 1 : 0;
  }
}
