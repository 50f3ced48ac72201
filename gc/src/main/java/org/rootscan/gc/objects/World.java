package org.rootscan.gc.objects;

/** The built-in types of one running program. */
public record World(
    Symbols symbols,
    Classes classes,
    long objectClass,
    Instances instances,
    Strings strings,
    Lists arrays,
    Hashes hashes,
    Numbers numbers,
    Structs structs,
    Patterns patterns,
    Syntax syntax) {

  /** Makes the built-in classes. */
  public static World create(ObjectSpace space) {
    Symbols symbols = new Symbols(space);
    Classes classes = new Classes(space, symbols);
    Strings strings = new Strings(space, classes.get(Builtin.STRING));
    Lists arrays = new Lists(space, classes.get(Builtin.ARRAY));
    return new World(
        symbols,
        classes,
        classes.get(Builtin.OBJECT),
        new Instances(space, classes),
        strings,
        arrays,
        new Hashes(space, strings, classes.get(Builtin.HASH)),
        new Numbers(space, classes),
        new Structs(space, classes, arrays, symbols),
        new Patterns(space, classes),
        new Syntax(space));
  }

  /** An instance of Object. */
  public long newObject(long first, long second, long third) {
    return instances.create(objectClass, first, second, third);
  }
}
