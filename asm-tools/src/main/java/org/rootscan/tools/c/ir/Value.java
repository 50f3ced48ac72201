package org.rootscan.tools.c.ir;

import java.math.BigInteger;
import java.util.List;

/** What an operand names. */
public sealed interface Value {
  /** A parameter, or an instruction's result. */
  record Local(String name) implements Value {}

  /** The address of a function or a variable. */
  record Global(String name) implements Value {}

  /** An integer constant. */
  record Whole(BigInteger value) implements Value {}

  /** A floating-point constant, as the bits of a double even if it is a float. */
  record Real(long bits) implements Value {}

  /** Null, all zeros, or an undefined value, which is taken as zero so that runs repeat. */
  record Zero() implements Value {}

  /** A constant struct or array. */
  record Members(List<Operand> members) implements Value {}

  /** An array of bytes, with one char for each. */
  record Text(String bytes) implements Value {}

  /** An operation on constants. */
  record Expression(Operation operation) implements Value {}

  /** What inline assembly calls, with the constraints on its operands as the IR spells them. */
  record Assembly(String text, String constraints) implements Value {}

  /** The address of a label, for a computed goto. */
  record Label(String function, String block) implements Value {}
}
