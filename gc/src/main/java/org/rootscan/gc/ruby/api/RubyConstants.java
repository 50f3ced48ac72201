package org.rootscan.gc.ruby.api;

import java.util.Map;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.NodeTypes;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.ruby.control.Iterators;
import org.rootscan.gc.ruby.control.Jumps;
import org.rootscan.gc.ruby.control.ThreadState;
import org.rootscan.gc.ruby.space.WrappedStructs;

/** Ruby's tags, flags and layouts, as assembly names them. */
public final class RubyConstants {
  private RubyConstants() {}

  static void addTo(Map<String, Long> constants, long word) {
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
    constants.put("ST_CONTINUE", (long) Iterators.CONTINUE);
    constants.put("ST_STOP", (long) Iterators.STOP);
    constants.put("ST_DELETE", (long) Iterators.DELETE);
    constants.put("TAG_RAISE", (long) Jumps.RAISE);
    constants.put("TAG_FATAL", (long) Jumps.FATAL);
    constants.put("FRAME_SIZE", ThreadState.FRAME_WORDS * word);

    for (int type = 0; type < NodeTypes.NAMES.size(); type++) {
      constants.put("NODE_" + NodeTypes.NAMES.get(type), (long) type);
    }
    for (Field field : Field.values()) {
      constants.put(field.name(), field.word() * word);
    }
  }
}
