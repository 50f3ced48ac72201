package org.rootscan.gc.ruby.types;

import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.space.ObjectSpace;

/** Regexps and their matches. They own memory as Ruby's do, and match nothing. */
public final class Regexps {
  /** About what Ruby's compiled pattern takes beyond the length of its source. */
  private static final int PATTERN_OVERHEAD = 256;

  private final ObjectSpace space;
  private final Slots slots;
  private final Classes classes;

  Regexps(ObjectSpace space, Classes classes) {
    this.space = space;
    this.classes = classes;
    slots = space.slots();
  }

  public long newRegexp(long source, long length) {
    space.memory().offsetOf(source, length);
    long regexp = space.newObject(ObjectType.REGEXP, classes.get(BuiltinClass.REGEXP));
    slots.set(
        regexp,
        Field.RREGEXP_PATTERN,
        space.xmalloc().allocateZeroed(length + PATTERN_OVERHEAD, 1));
    long copy = space.xmalloc().allocateZeroed(length + 1, 1);
    space.memory().copy(copy, source, length);
    slots.set(regexp, Field.RREGEXP_SOURCE, copy);
    slots.set(regexp, Field.RREGEXP_LENGTH, length);
    return regexp;
  }

  /** A match in a string, with a start and an end for each group. */
  public long newMatch(long string, long groups) {
    space.expect(string, ObjectType.STRING);
    long match = space.newObject(ObjectType.MATCH, classes.get(BuiltinClass.MATCH));
    space.write(match, Field.RMATCH_STRING, string);
    slots.set(
        match, Field.RMATCH_REGISTERS, space.xmalloc().allocateZeroed(groups, 2L * Integer.BYTES));
    return match;
  }
}
