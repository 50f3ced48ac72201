package org.rootscan.gc.ruby.types;

import java.util.HashSet;
import java.util.List;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.vm.isa.Arithmetic;

/** Structs: a malloc'd row of VALUEs, whose names their class keeps. */
public final class Structs {
  private final ObjectSpace space;
  private final Slots slots;
  private final Classes classes;
  private final RubyArrays arrays;
  private final Symbols symbols;
  private final int wordSize;

  Structs(ObjectSpace space, Classes classes, RubyArrays arrays, Symbols symbols) {
    this.space = space;
    this.classes = classes;
    this.arrays = arrays;
    this.symbols = symbols;
    slots = space.slots();
    wordSize = space.memory().wordSize();
  }

  /** A class of structs, with a name under {@code Struct} unless that is empty. */
  public long define(String name, List<String> members) {
    if (!name.isEmpty() && (name.charAt(0) < 'A' || name.charAt(0) > 'Z')) {
      throw BuiltinClass.NAME_ERROR.raise("the name of a struct must be a constant, not " + name);
    }
    if (space.isModern() && new HashSet<>(members).size() < members.size()) {
      throw BuiltinClass.ARGUMENT_ERROR.raise("two members have the same name");
    }
    long struct = classes.get(BuiltinClass.STRUCT);
    long klass = name.isEmpty() ? classes.newClass(struct) : classes.define(struct, name, struct);
    long names =
        arrays.of(
            members.stream().mapToLong(member -> Values.symbol(symbols.intern(member))).toArray());
    classes.setOwn(klass, Field.RCLASS_IV_TBL, membersId(), names);
    return klass;
  }

  public int memberCount(long klass) {
    return (int) arrays.length(members(klass));
  }

  public String memberName(long struct, int index) {
    return symbols.name(Values.idOf(arrays.get(members(classes.classOf(struct)), index)));
  }

  /** A struct whose members are all nil. */
  public long create(long klass) {
    long count = memberCount(klass);
    long struct = space.newObject(ObjectType.STRUCT, klass);
    long members = space.xmalloc().allocate(count * wordSize);
    for (long i = 0; i < count; i++) {
      space.memory().setWord(members + i * wordSize, Values.NIL);
    }
    slots.set(struct, Field.RSTRUCT_MEMBERS, members);
    slots.set(struct, Field.RSTRUCT_LENGTH, count);
    return struct;
  }

  /** A member is named by a Fixnum or by its symbol. */
  public long get(long struct, long member) {
    return space.memory().word(location(struct, member));
  }

  public void set(long struct, long member, long value) {
    long location = location(struct, member);
    space.write(space.modifiable(struct), location, value);
  }

  private long location(long struct, long member) {
    long length = slots.get(space.expect(struct, ObjectType.STRUCT), Field.RSTRUCT_LENGTH);
    long index = 0;
    if (Values.isSymbol(member)) {
      long names = members(classes.classOf(struct));
      long named = Math.min(length, arrays.length(names));
      while (index < named && arrays.get(names, index) != member) {
        index++;
      }
      if (index >= named) {
        throw BuiltinClass.NAME_ERROR.raise(
            "no member '" + symbols.name(Values.idOf(member)) + "' in struct");
      }
    } else {
      index =
          Arithmetic.signed(
                  space.expect(member, ObjectType.FIXNUM), space.machine().spec().unusedBits())
              >> 1;
      if (index < -length || index >= length) {
        throw BuiltinClass.INDEX_ERROR.raise(
            "offset " + index + " is outside struct(size:" + length + ")");
      }
    }
    return slots.get(struct, Field.RSTRUCT_MEMBERS)
        + (index < 0 ? index + length : index) * wordSize;
  }

  private long members(long klass) {
    long id = membersId();
    long names = classes.inherited(space.expect(klass, ObjectType.CLASS), Field.RCLASS_IV_TBL, id);
    if (names == Values.UNDEF) {
      throw BuiltinClass.TYPE_ERROR.raise("uninitialized struct");
    }
    return names;
  }

  private long membersId() {
    return symbols.intern("__members__");
  }
}
