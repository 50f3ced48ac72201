package org.rootscan.tools.symbols;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names that one place in a C program can see. */
public interface Scope {
  List<Variable> arguments();

  /** Those of the innermost block come first. */
  List<Variable> locals();

  /** A variable that is no function's own, a function or an enumerator. */
  @Nullable Variable global(String name);

  /** A typedef, or a tag with its keyword, as in {@code struct point}. */
  @Nullable CType type(String name);

  /** A variable that the compiler made to hold the length of an array. */
  @Nullable Variable bound(String id);
}
