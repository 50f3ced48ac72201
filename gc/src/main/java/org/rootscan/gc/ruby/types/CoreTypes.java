package org.rootscan.gc.ruby.types;

import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.space.ObjectSpace;

/** The built-in types of one running program. */
public record CoreTypes(
    Symbols symbols,
    Classes classes,
    long objectClass,
    Instances instances,
    Strings strings,
    RubyArrays arrays,
    Hashes hashes,
    Numbers numbers,
    Structs structs,
    Regexps regexps,
    Nodes nodes,
    TemporaryBuffers temporaryBuffers) {

  /** Makes the built-in classes. */
  public static CoreTypes create(ObjectSpace space) {
    Symbols symbols = new Symbols(space);
    Classes classes = new Classes(space, symbols);
    Strings strings = new Strings(space, classes.get(BuiltinClass.STRING));
    RubyArrays arrays = new RubyArrays(space, classes.get(BuiltinClass.ARRAY));
    return new CoreTypes(
        symbols,
        classes,
        classes.get(BuiltinClass.OBJECT),
        new Instances(space, classes),
        strings,
        arrays,
        new Hashes(space, strings, classes.get(BuiltinClass.HASH)),
        new Numbers(space, classes),
        new Structs(space, classes, arrays, symbols),
        new Regexps(space, classes),
        new Nodes(space),
        new TemporaryBuffers(space));
  }

  /** An instance of Object. */
  public long newObject(long first, long second, long third) {
    return instances.create(objectClass, first, second, third);
  }
}
