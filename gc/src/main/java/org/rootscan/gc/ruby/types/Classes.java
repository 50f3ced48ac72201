package org.rootscan.gc.ruby.types;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;
import org.rootscan.gc.event.RootSource;
import org.rootscan.gc.heap.EdgeVisitor;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.ruby.space.StTables;

/** Classes and modules: the hierarchy, names, constants and method tables. */
public final class Classes {
  private static final int SINGLETON = Flags.USER0;

  /** A longer chain of superclasses can only be a loop in a damaged heap. */
  private static final int MOST_ANCESTORS = 10_000_000;

  private final ObjectSpace space;
  private final Slots slots;
  private final StTables tables;
  private final Symbols symbols;
  private final Map<BuiltinClass, Long> builtins = new EnumMap<>(BuiltinClass.class);
  private final long classTable;
  private final long nameId;

  Classes(ObjectSpace space, Symbols symbols) {
    this.space = space;
    this.symbols = symbols;
    slots = space.slots();
    tables = space.tables();
    nameId = symbols.intern("__classid__");
    classTable = tables.create(StTables.NUMBERS);
    space.roots().provide(RootSource.CLASS_TABLE, this::scanClassTable);

    // Object, Module and Class are each an instance of the last, so they are made first and joined
    // up after.
    List<BuiltinClass> core = List.of(BuiltinClass.OBJECT, BuiltinClass.MODULE, BuiltinClass.CLASS);
    for (BuiltinClass builtin : core) {
      builtins.put(
          builtin, bare(ObjectType.CLASS, 0, builtin.parent() == null ? 0 : get(builtin.parent())));
    }
    for (BuiltinClass builtin : BuiltinClass.values()) {
      BuiltinClass parent =
          builtin == BuiltinClass.STACK_ERROR && space.isModern()
              ? BuiltinClass.EXCEPTION
              : builtin.parent();
      if (core.contains(builtin)) {
        addSingleton(
            get(builtin), parent == null ? get(BuiltinClass.CLASS) : classWord(get(parent)));
      } else {
        builtins.put(builtin, parent == null ? newModule() : newClass(get(parent)));
      }
      name(get(builtin), get(BuiltinClass.OBJECT), builtin.title());
    }
    include(get(BuiltinClass.OBJECT), get(BuiltinClass.KERNEL));
  }

  public long get(BuiltinClass builtin) {
    return requireNonNull(builtins.get(builtin));
  }

  /** A class with no name, which lives only as long as something refers to it. */
  public long newClass(long superclass) {
    if (slots.has(space.expect(superclass, ObjectType.CLASS), SINGLETON)) {
      throw BuiltinClass.TYPE_ERROR.raise("can't make subclass of singleton class");
    }
    if (superclass == get(BuiltinClass.CLASS)) {
      throw BuiltinClass.TYPE_ERROR.raise("can't make subclass of Class");
    }
    long klass = bare(ObjectType.CLASS, get(BuiltinClass.CLASS), superclass);
    addSingleton(klass, classWord(superclass));
    return klass;
  }

  public long newModule() {
    return bare(ObjectType.MODULE, get(BuiltinClass.MODULE), 0);
  }

  /** Finds or makes a named class; with superclass 0, a module. Named ones live for ever. */
  public long define(long outer, String name, long superclass) {
    long existing =
        tables.lookUp(
            slots.get(expectModule(outer), Field.RCLASS_IV_TBL),
            symbols.intern(name),
            Values.UNDEF);
    if (existing == Values.UNDEF) {
      space.modifiable(outer);
      return name(superclass == 0 ? newModule() : newClass(superclass), outer, name);
    }
    if (space.typeOf(existing) != (superclass == 0 ? ObjectType.MODULE : ObjectType.CLASS)) {
      throw BuiltinClass.TYPE_ERROR.raise(
          name + " is not a " + (superclass == 0 ? "module" : "class"));
    }
    if (superclass != 0 && real(superclassOf(existing)) != superclass) {
      throw BuiltinClass.TYPE_ERROR.raise("superclass mismatch for class " + name);
    }
    return existing;
  }

  /**
   * Puts a proxy for a module, and for each module that it includes, after a class. Proxies share
   * the module's tables.
   */
  public void include(long klass, long module) {
    long after = space.modifiable(expectModule(klass));
    if (inherits(space.expect(module, ObjectType.MODULE), klass)) {
      throw BuiltinClass.ARGUMENT_ERROR.raise("cyclic include detected");
    }
    for (long next = module; next != 0; next = superclassOf(next)) {
      long source = slots.typeOf(space.keep(next)) == ObjectType.ICLASS ? classWord(next) : next;
      if (!inherits(klass, source)) {
        long proxy = space.newObject(ObjectType.ICLASS, space.keep(source));
        // Stores into the tables pass the module's barrier, and not the proxy's.
        space.collector().unprotect(proxy);
        slots.set(proxy, Field.RCLASS_IV_TBL, slots.get(source, Field.RCLASS_IV_TBL));
        slots.set(proxy, Field.RCLASS_M_TBL, slots.get(source, Field.RCLASS_M_TBL));
        space.write(proxy, Field.RCLASS_SUPERCLASS, superclassOf(after));
        space.write(after, Field.RCLASS_SUPERCLASS, proxy);
        after = proxy;
      }
    }
  }

  /**
   * Where a search for a VALUE's methods starts: its singleton class, if it has one. 0 for a hidden
   * object.
   */
  public long classOf(long value) {
    return switch (space.typeOf(value)) {
      case FIXNUM -> get(BuiltinClass.INTEGER);
      case SYMBOL -> get(BuiltinClass.SYMBOL);
      case NIL -> get(BuiltinClass.NIL);
      case TRUE -> get(BuiltinClass.TRUE);
      case FALSE -> get(BuiltinClass.FALSE);
      case UNDEF, NODE -> 0;
      default -> classWord(value);
    };
  }

  /** The first class from this one on that is neither a singleton nor a proxy. */
  public long real(long klass) {
    return ancestor(klass, next -> !isSingleton(next) && slots.typeOf(next) != ObjectType.ICLASS);
  }

  public boolean isSingleton(long klass) {
    return slots.typeOf(klass) == ObjectType.CLASS && slots.has(klass, SINGLETON);
  }

  /** Nil, true and false are the only instances of their classes, which serve. */
  public long singletonOf(long object) {
    ObjectType type = space.typeOf(object);
    if (type == ObjectType.NIL || type == ObjectType.TRUE || type == ObjectType.FALSE) {
      return classOf(object);
    }
    boolean number = type == ObjectType.FLOAT || type == ObjectType.BIGNUM;
    if (Values.isSpecial(object) || classOf(object) == 0 || (number && space.isModern())) {
      throw BuiltinClass.TYPE_ERROR.raise("can't define singleton");
    }
    long singleton =
        isSingleton(classWord(object))
            ? classWord(object)
            : addSingleton(object, space.keep(classWord(object)));
    if (slots.has(object, Flags.FREEZE)) {
      slots.addFlags(singleton, Flags.FREEZE);
    }
    return singleton;
  }

  public boolean isKindOf(long value, long module) {
    return inherits(classOf(value), expectModule(module));
  }

  /** The address of a class's name, or 0 if it has none. */
  public long nameAddress(long klass) {
    long real = klass == 0 ? 0 : real(expectModule(klass));
    return real == 0 ? 0 : symbols.address(Values.idOf(own(real, Field.RCLASS_IV_TBL, nameId)));
  }

  public String nameOf(long klass) {
    return nameAddress(klass) != 0
        ? space.memory().string(nameAddress(klass))
        : klass == 0 ? "(hidden)" : "(anonymous)";
  }

  /** An entry of one of a class's two tables, or undef. */
  long own(long klass, Field table, long id) {
    return tables.lookUp(slots.get(klass, table), id, Values.UNDEF);
  }

  /** The nearest such entry among a class and its ancestors, or undef. */
  public long inherited(long klass, Field table, long id) {
    long owner = ancestor(klass, next -> own(next, table, id) != Values.UNDEF);
    return owner == 0 ? Values.UNDEF : own(owner, table, id);
  }

  /** Returns the entry. */
  public long setOwn(long klass, Field table, long id, long value) {
    long entry = tables.findOrAdd(slots.get(expectModule(klass), table), id);
    space.write(klass, tables.layout().valueLocation(entry), value);
    return entry;
  }

  /** Returns the entry. A class or a module that has no name takes the constant's. */
  public long setConstant(long klass, long id, long value) {
    long entry = setOwn(space.modifiable(expectModule(klass)), Field.RCLASS_IV_TBL, id, value);
    ObjectType type = space.typeOf(value);
    if ((type == ObjectType.CLASS || type == ObjectType.MODULE)
        && !isSingleton(value)
        && nameAddress(value) == 0
        && nameAddress(klass) != 0) {
      setPath(value, klass, symbols.name(id));
    }
    return entry;
  }

  public long constant(long klass, long id) {
    long value = inherited(expectModule(klass), Field.RCLASS_IV_TBL, id);
    value =
        value != Values.UNDEF
            ? value
            : inherited(get(BuiltinClass.OBJECT), Field.RCLASS_IV_TBL, id);
    if (value == Values.UNDEF) {
      throw BuiltinClass.NAME_ERROR.raise("uninitialized constant " + symbols.name(id));
    }
    return value;
  }

  /** Returns a class or a module, and raises for anything else. */
  public long expectModule(long value) {
    return space.typeOf(value) == ObjectType.MODULE ? value : space.expect(value, ObjectType.CLASS);
  }

  /** Whether a class is another, descends from it or includes it. */
  public boolean inherits(long klass, long module) {
    return ancestor(
            klass,
            next -> slots.get(next, Field.RCLASS_M_TBL) == slots.get(module, Field.RCLASS_M_TBL))
        != 0;
  }

  private long ancestor(long klass, LongPredicate wanted) {
    long next = klass;
    for (int left = MOST_ANCESTORS; next != 0 && !wanted.test(next); left--) {
      if (left == 0) {
        throw RuntimeFault.HEAP_CORRUPTION.because(
            "a class is its own ancestor; it was overwritten");
      }
      next = superclassOf(next);
    }
    return next;
  }

  private long superclassOf(long klass) {
    return slots.get(klass, Field.RCLASS_SUPERCLASS);
  }

  private long classWord(long object) {
    return slots.get(object, Field.RBASIC_KLASS);
  }

  private long bare(ObjectType type, long klass, long superclass) {
    space.keep(superclass);
    long made = space.newObject(type, klass);
    space.write(made, Field.RCLASS_SUPERCLASS, superclass);
    slots.set(made, Field.RCLASS_M_TBL, tables.create(StTables.NUMBERS));
    slots.set(made, Field.RCLASS_IV_TBL, tables.create(StTables.NUMBERS));
    return made;
  }

  private long addSingleton(long object, long superclass) {
    long singleton = bare(ObjectType.CLASS, get(BuiltinClass.CLASS), superclass);
    slots.addFlags(singleton, SINGLETON);
    space.write(object, Field.RBASIC_KLASS, singleton);
    return singleton;
  }

  /** Returns the ID of the full name. */
  private long setPath(long klass, long outer, String name) {
    long path =
        symbols.intern(outer == get(BuiltinClass.OBJECT) ? name : nameOf(outer) + "::" + name);
    setOwn(klass, Field.RCLASS_IV_TBL, nameId, Values.symbol(path));
    return path;
  }

  private long name(long klass, long outer, String name) {
    long path = setPath(klass, outer, name);
    setOwn(outer, Field.RCLASS_IV_TBL, symbols.intern(name), klass);
    space.memory().setWord(tables.layout().valueLocation(tables.add(classTable, path)), klass);
    return klass;
  }

  /** C code keeps these in plain globals, so they must not move. */
  private void scanClassTable(EdgeVisitor visitor) {
    tables.layout().forEachEntry(classTable, entry -> visitor.pinned(tables.layout().value(entry)));
  }
}
