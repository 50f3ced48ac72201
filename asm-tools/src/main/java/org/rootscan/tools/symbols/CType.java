package org.rootscan.tools.symbols;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** A type of C. */
public sealed interface CType {
  /** In bytes. */
  long size();

  /** Without its typedefs and qualifiers. */
  default CType bare() {
    return this;
  }

  /** As a cast would write it. */
  default String spelling() {
    return declaring("");
  }

  /** As it would be written around a declarator. */
  String declaring(String declarator);

  private static String before(String name, String declarator) {
    return declarator.isEmpty() ? name : name + " " + declarator;
  }

  /** How a basic type's bytes are read. */
  enum Kind {
    VOID,
    BOOLEAN,
    SIGNED,
    UNSIGNED,
    REAL,
    COMPLEX,
    /** A register, a label or a slot of assembly, which has no type. */
    WORD
  }

  /** A number, or void. */
  record Basic(String name, long size, Kind kind) implements CType {
    public static final CType VOID = new Basic("void", 1, Kind.VOID);

    @Override
    public String declaring(String declarator) {
      return before(name, declarator);
    }
  }

  /** A pointer. */
  record Pointer(CType target, long size) implements CType {
    @Override
    public String declaring(String declarator) {
      return target.declaring(
          target instanceof Array || target instanceof Function
              ? "(*" + declarator + ")"
              : "*" + declarator);
    }
  }

  /**
   * An array.
   *
   * @param count negative if it is not known
   * @param bound for one of variable length, the id of the variable with its count; else empty
   */
  record Array(CType element, long count, String bound) implements CType {
    @Override
    public long size() {
      return Math.max(0, count) * element.size();
    }

    @Override
    public String declaring(String declarator) {
      return element.declaring(declarator + "[" + (count < 0 ? "" : count) + "]");
    }
  }

  /**
   * A member of a struct or a union.
   *
   * @param name empty for an anonymous struct or union
   * @param bitOffset from the start of the whole, in the order of memory
   * @param bits 0 unless it is a bit-field
   */
  record Member(String name, CType type, long bitOffset, int bits) {}

  /**
   * A struct or a union. Its members are read when they are wanted, since they may lead back to it.
   *
   * @param name with its keyword
   * @param complete false if it is only declared
   */
  record Composite(String name, long size, boolean complete, Supplier<List<Member>> members)
      implements CType {
    @Override
    public String declaring(String declarator) {
      return before(name, declarator);
    }
  }

  /** An enum, with its enumerators in the order of the source. */
  record Enumeration(String name, long size, boolean signed, Map<String, Long> values)
      implements CType {
    @Override
    public String declaring(String declarator) {
      return before(name, declarator);
    }
  }

  /** A typedef. */
  record Alias(String name, CType target) implements CType {
    @Override
    public long size() {
      return target.size();
    }

    @Override
    public CType bare() {
      return target.bare();
    }

    @Override
    public String declaring(String declarator) {
      return before(name, declarator);
    }
  }

  /** A type with {@code const} or its like. */
  record Qualified(String qualifier, CType target) implements CType {
    @Override
    public long size() {
      return target.size();
    }

    @Override
    public CType bare() {
      return target.bare();
    }

    @Override
    public String declaring(String declarator) {
      return target instanceof Pointer
          ? target.declaring(" " + before(qualifier, declarator))
          : qualifier + " " + target.declaring(declarator);
    }
  }

  /** A function. As in GNU C, its size is 1. */
  record Function(CType result, List<CType> parameters, boolean variadic) implements CType {
    @Override
    public long size() {
      return 1;
    }

    @Override
    public String declaring(String declarator) {
      String list = parameters.stream().map(CType::spelling).collect(Collectors.joining(", "));
      String whole = list.isEmpty() ? (variadic ? "" : "void") : list + (variadic ? ", ..." : "");
      return result.declaring(declarator + "(" + whole + ")");
    }
  }
}
