package org.rootscan.tools.c.ir;

import java.util.List;

/** A function or a variable that a file defines. */
public sealed interface Definition {
  /** Who else can see a definition, and what happens if they have one too. */
  enum Linkage {
    PRIVATE,
    EXPORTED,
    WEAK
  }

  String name();

  Linkage linkage();

  Location location();

  /** A function; its first block is the entry. */
  record Function(
      String name,
      Linkage linkage,
      Location location,
      List<Operand> parameters,
      boolean unsignedResult,
      boolean variadic,
      List<Block> blocks)
      implements Definition {}

  /** A global variable; an alignment of 0 is that of its type. */
  record Variable(
      String name, Linkage linkage, Location location, boolean constant, Operand initial, int align)
      implements Definition {}

  /** Another name for an address. */
  record Alias(String name, Linkage linkage, Location location, Operand target)
      implements Definition {}

  /** A name that another file may define, and that is null if none does. */
  record WeakReference(String name, Location location) implements Definition {
    @Override
    public Linkage linkage() {
      return Linkage.WEAK;
    }
  }

  /** Instructions that run in a row. */
  record Block(String label, List<Statement> statements) {}

  /** An instruction; its result is empty if it has none. */
  record Statement(String result, Operation operation, Location location) {}
}
