package org.rootscan.tools.c.ir;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keywords that stand before a type or a value. Only those that are known are taken, so any
 * other is an error where a type or a value is looked for.
 *
 * @param align what a pointer is known to be a multiple of
 * @param copied the struct that a pointer stands for, if it is passed by value
 */
record Attributes(Set<String> words, int align, @Nullable Type copied) {
  /** Of arguments and results. Apart from the first three, they only license optimisations. */
  static final Set<String> OF_VALUES =
      setOf(
          """
          zeroext align byval signext noext inreg byref sret elementtype noalias nocapture captures
          nofree nofreeobj returned nonnull dereferenceable dereferenceable_or_null immarg noundef nofpclass
          alignstack allocalign allocptr readnone readonly writeonly writable initializes
          dead_on_unwind dead_on_return range
          """);

  /** Promises about an operation's operands, which change no result that is defined. */
  static final Set<String> OF_OPERATIONS =
      setOf(
          """
          nuw nsw exact disjoint nneg samesign inbounds nusw inrange
          nnan ninf nsz arcp contract afn reassoc fast
          """);

  /** Threads switch only in calls, and no access is left out, so every one is both of these. */
  static final Set<String> OF_ACCESSES = setOf("volatile atomic weak");

  static final Set<String> ORDERINGS =
      setOf("syncscope unordered monotonic acquire release acq_rel seq_cst");

  /** Calling conventions, for all of which rootscan's own stands. */
  private static final Set<String> CONVENTIONS =
      setOf("ccc fastcc coldcc tailcc preserve_mostcc preserve_allcc preserve_nonecc");

  private static final Set<String> LINKAGE =
      setOf(
          """
          private internal available_externally linkonce linkonce_odr weak weak_odr common appending
          extern_weak external dso_local dso_preemptable default hidden protected dllimport dllexport
          unnamed_addr local_unnamed_addr
          """);

  static final Set<String> OF_CALLS = union(OF_OPERATIONS, union(CONVENTIONS, OF_VALUES));
  static final Set<String> OF_FUNCTIONS = union(LINKAGE, union(CONVENTIONS, OF_VALUES));
  static final Set<String> OF_GLOBALS =
      union(LINKAGE, setOf("thread_local externally_initialized global constant alias ifunc"));

  private static final Set<String> TAKE_ARGUMENTS =
      setOf(
          """
          byref sret elementtype captures dereferenceable dereferenceable_or_null nofpclass alignstack
          initializes dead_on_return range inrange syncscope thread_local
          """);

  private static Set<String> setOf(String words) {
    return Set.of(words.strip().split("\\s+"));
  }

  private static Set<String> union(Set<String> some, Set<String> others) {
    return Stream.concat(some.stream(), others.stream()).collect(Collectors.toUnmodifiableSet());
  }

  static Attributes read(Tokens in, TypeReader types, Set<String> known) {
    Set<String> words = new HashSet<>();
    int align = 1;
    Type copied = null;
    while (known.contains(in.peek())) {
      String word = in.take();
      words.add(word);
      if (word.equals("align")) {
        boolean bracketed = in.accept("(");
        align = in.alignment();
        if (bracketed) {
          in.expect(")");
        }
      } else if (word.equals("byval")) {
        in.expect("(");
        copied = types.read(in);
        in.expect(")");
      } else if (TAKE_ARGUMENTS.contains(word)) {
        in.passOver("(", ")");
      }
    }
    return new Attributes(words, align, copied);
  }

  boolean has(String word) {
    return words.contains(word);
  }
}
