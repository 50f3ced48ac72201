package org.rootscan.tools.cc;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.UsageException;

/**
 * What becomes of gcc's flags, apart from those that choose what to make. One that changes what a
 * program means is passed to clang or refused. Any other is ignored.
 */
final class FlagRules {
  /** Their value is the next word, and both go to clang. */
  static final Set<String> PASSED_WITH_VALUE =
      Set.of("-include", "-imacros", "-iprefix", "-iwithprefix", "-iwithprefixbefore");

  /** Their value is the next word, and neither matters. */
  static final Set<String> IGNORED_WITH_VALUE =
      Set.of(
          "--param",
          "-Xassembler",
          "-aux-info",
          "-dumpbase",
          "-dumpbase-ext",
          "-dumpdir",
          "-arch",
          "-isysroot",
          "--sysroot",
          "-install_name",
          "-B",
          "-MJ");

  /** The {@code -f} flags that go to clang, each with or without {@code no-}. */
  private static final String LANGUAGE =
      "signed-char|unsigned-char|wrapv|trapv|strict-aliasing|strict-overflow|common|builtin(-.+)?|gnu89-inline|ms-extensions|declspec|asm|gnu-keywords"
          + "|inline(-functions)?|short-enums|math-errno|delete-null-pointer-checks|dollars-in-identifiers|unroll-loops|optimize-sibling-calls"
          + "|fast-math|finite-math-only|signed-zeros|trigraphs|merge-all-constants|finite-loops";

  private static final Pattern PASSED =
      Pattern.compile(
          "-f(no-)?("
              + LANGUAGE
              + ")|-ffreestanding|-fhosted|-f(macro-prefix-map|trivial-auto-var-init|strict-flex-arrays)=.+"
              + "|--?std=.+|--?(ansi|pedantic|pedantic-errors|trigraphs)|-w|-W(?![lap],).*|-undef|-traditional-cpp");

  /** They matter only to {@code -E}, and would spoil the text that the compiler itself reads. */
  private static final Set<String> FOR_PREPROCESSOR = Set.of("-P", "-C", "-CC", "-dM", "-dD");

  private static final Map<Pattern, String> REFUSED = refused();

  private FlagRules() {}

  private static Map<Pattern, String> refused() {
    Map<String, String> reasons = new LinkedHashMap<>();
    reasons.put("-fsanitize=.*", "there are no sanitizers; rootscan check finds faults of memory");
    reasons.put(
        "--coverage|-p|-pg|-f(profile-arcs|test-coverage|profile-(instr-)?generate.*|instrument-functions.*)",
        "code cannot be instrumented");
    reasons.put(
        "-f(openmp.*|openacc|blocks|gnu-tm|plan9-extensions|plugin=.*)",
        "that extension of C is not supported");
    reasons.put(
        "-f(short-wchar|pack-struct.*|unsigned-bitfields|no-signed-bitfields|sso-struct=.*|single-precision-constant|leading-underscore)|-m(long-double-(80|128)|(no-)?align-(double|int)|ms-bitfields|short|x32|16)",
        "the C library has another layout of data");
    reasons.put(
        "-f(wide-)?exec-charset=(?!(?i:utf-?8)$).*|-finput-charset=(?!(?i:utf-?8)$).*",
        "text is UTF-8");
    reasons.put("-f(fixed|call-used|call-saved)-.*", "registers cannot be reserved");
    reasons.put("--?target(=.*)?", "choose a machine with --machine or ROOTSCAN_MACHINE");
    reasons.put(
        "-Xclang|-mllvm|-emit-llvm|-specs=.*",
        "cc gives clang its own options; use clang itself to make a .ll file");
    reasons.put(
        "-nostartfiles|-e|--entry(=.*)?|-T.*|--script(=.*)?",
        "a program starts at main, and lies where the machine puts it");
    reasons.put("--?(wrap|defsym)(=.*)?", "the linker does not rename symbols");
    Map<Pattern, String> compiled = new LinkedHashMap<>();
    reasons.forEach((flags, reason) -> compiled.put(Pattern.compile(flags), reason));
    return compiled;
  }

  static boolean isPassed(String flag) {
    return PASSED.matcher(flag).matches();
  }

  static boolean isForPreprocessor(String flag) {
    return FOR_PREPROCESSOR.contains(flag);
  }

  /** Throws if ignoring a flag, the linker's or the compiler's, would give another program. */
  static void requireHarmless(String flag) {
    REFUSED.forEach(
        (pattern, reason) -> {
          if (pattern.matcher(flag).matches()) {
            throw new UsageException("cc cannot honour " + flag + ": " + reason);
          }
        });
  }

  /** Throws if a flag asks for a word size or a byte order that the machine does not have. */
  static void requireFits(String flag, MachineSpec machine) {
    boolean fits =
        switch (flag) {
          case "-m32" -> machine.wordSize() == Integer.BYTES;
          case "-m64" -> machine.wordSize() == Long.BYTES;
          case "-mbig-endian", "-EB" -> machine.bigEndian();
          case "-mlittle-endian", "-EL" -> !machine.bigEndian();
          default -> true;
        };
    if (!fits) {
      throw new UsageException(
          "cc cannot honour "
              + flag
              + " on "
              + machine.name()
              + "; choose another machine with --machine or ROOTSCAN_MACHINE");
    }
  }
}
