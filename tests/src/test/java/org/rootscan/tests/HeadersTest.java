package org.rootscan.tests;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.CType;
import org.rootscan.gc.host.Export;
import org.rootscan.gc.host.ExportTable;
import org.rootscan.gc.host.Signature;
import org.rootscan.gc.libc.Errno;
import org.rootscan.gc.ruby.space.WrappedStructs;
import org.rootscan.gc.run.Exports;
import org.rootscan.tools.c.CLibrary;
import org.rootscan.tools.c.Headers;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.isa.Register;

/** Has clang read the bundled headers, and holds what it finds against the runtime. */
class HeadersTest {
  @TempDir static Path include;
  private static final Pattern DECLARE = Pattern.compile("(?m)^declare (.*?)@(\\w+)\\((.*)\\)");

  /** The runtime's constants that C spells another way. */
  private static final String LAYOUT =
      """
      W sizeof(VALUE)
      JMP_BUF_SIZE sizeof(jmp_buf)
      SLOT_SIZE sizeof(struct RString)
      FRAME_SIZE sizeof(rs_frame)
      UCONTEXT_SIZE sizeof(ucontext_t)
      UC_LINK offsetof(ucontext_t, uc_link)
      UC_STACK_SP offsetof(ucontext_t, uc_stack.ss_sp)
      UC_STACK_SIZE offsetof(ucontext_t, uc_stack.ss_size)
      RBASIC_FLAGS offsetof(struct RBasic, flags)
      RBASIC_KLASS offsetof(struct RBasic, klass)
      ROBJECT_FIELDS offsetof(struct RObject, fields)
      RCLASS_IV_TBL offsetof(struct RClass, iv_tbl)
      RCLASS_M_TBL offsetof(struct RClass, m_tbl)
      RCLASS_SUPERCLASS offsetof(struct RClass, super)
      RFLOAT_DOUBLE offsetof(struct RFloat, value)
      RSTRING_LENGTH offsetof(struct RString, len)
      RSTRING_BYTES offsetof(struct RString, ptr)
      RSTRING_AUX offsetof(struct RString, aux)
      RARRAY_LENGTH offsetof(struct RArray, len)
      RARRAY_AUX offsetof(struct RArray, aux)
      RARRAY_ELEMENTS offsetof(struct RArray, ptr)
      RHASH_TABLE offsetof(struct RHash, tbl)
      RHASH_ITER_LEVEL offsetof(struct RHash, iter_lev)
      RHASH_DEFAULT offsetof(struct RHash, ifnone)
      RDATA_DMARK offsetof(struct RData, dmark)
      RDATA_DFREE offsetof(struct RData, dfree)
      RDATA_DATA offsetof(struct RData, data)
      RSTRUCT_LENGTH offsetof(struct RStruct, len)
      RSTRUCT_MEMBERS offsetof(struct RStruct, ptr)
      """;

  /** Those that describe the machine, or a slot that C has no struct for. */
  private static final Pattern ASSEMBLY_ONLY =
      Pattern.compile(
          "BIG_ENDIAN|STACK_.*|STRICT_ALIGN|HAS_.*|R(REGEXP|BIGNUM|FILE|MATCH|VARMAP|SCOPE|NODE)_.*");

  private final ExportTable exports = Exports.libcAndRuby();
  @TempDir Path folder;

  @BeforeAll
  static void writeHeaders() throws IOException {
    new Headers(Exports.libcAndRuby()).writeTo(include);
  }

  @BeforeEach
  void needsClang() {
    Shell.requireTools("clang");
  }

  @Test
  void theHeadersDeclareNothingByHand() throws Exception {
    Set<String> declared = new TreeSet<>();
    for (JsonNode node :
        new ObjectMapper()
            .readTree(clang("riscv64", "", "-fsyntax-only", "-Xclang", "-ast-dump=json"))
            .get("inner")) {
      if (Set.of("FunctionDecl", "VarDecl").contains(node.path("kind").asText())
          && !node.path("isImplicit").asBoolean()
          && !node.path("storageClass").asText().equals("static")) {
        declared.add(node.get("name").asText());
      }
    }
    // The part of the library that is written in C has its prototypes in the headers.
    new CLibrary()
        .members().keySet().stream()
            .filter(name -> exports.find(name) == null)
            .forEach(declared::remove);
    List<String> exported =
        exports.all().stream().filter(export -> export.header() != null).map(Export::name).toList();
    // The runtime has wcslen for the optimiser, which calls it without any header.
    assertThat(declared.stream().filter(name -> !exported.contains(name)))
        .containsExactly("wcslen");
    assertThat(exported.stream().filter(name -> !declared.contains(name))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"riscv32,4", "riscv64,8", "sparc,4", "sparcv9,8", "m68k,4"})
  void argumentsAndResultsTravelWhereTheRuntimeLooks(String target, int wordSize) throws Exception {
    List<String> names =
        exports.all().stream()
            .filter(export -> export instanceof Export.Function && export.header() != null)
            .map(Export::name)
            .toList();
    StringBuilder source = new StringBuilder();
    names.forEach(name -> source.append("#undef " + name + "\n"));
    source.append("void *all[] = {" + String.join(", ", names) + "};");
    Matcher declared = DECLARE.matcher(clang(target, source.toString(), "-S", "-emit-llvm"));
    Map<String, String> found = new TreeMap<>();
    while (declared.find()) {
      // The parameters of a function pointer's type are not this function's.
      String parameters =
          declared
              .group(3)
              .replaceAll("\\w+\\*? \\([^()]*\\)\\*", "ptr")
              .replaceAll("\\([^()]*\\)", "");
      long words = 0;
      for (String parameter : parameters.split(", ", -1)) {
        words +=
            parameter.equals("...")
                ? Register.ARGUMENTS
                : parameter.matches("|(double|float)( .*)?")
                    ? 0
                    : parameter.matches("i64( .*)?") ? Long.BYTES / wordSize : 1;
      }
      found.put(
          declared.group(2),
          shape(
              declared.group(1),
              parameters,
              Math.min(words, Register.ARGUMENTS),
              wordSize == 4 && declared.group(1).endsWith("i64 ")));
    }
    for (String name : names) {
      Signature signature = ((Export.Function<?>) requireNonNull(exports.find(name))).signature();
      long doubles =
          signature.parameters().stream()
              .filter(parameter -> parameter.type().passing() == CType.Passing.FLOATING)
              .count();
      String returned =
          switch (signature.result().passing()) {
            case NOTHING -> "nothing";
            case FLOATING -> "a double";
            default -> signature.result().words(wordSize) == 2 ? "two words" : "a word";
          };
      assertThat(found.get(name))
          .as(signature.toString())
          .isEqualTo(
              signature.arity(wordSize) + " words and " + doubles + " doubles give " + returned);
    }
  }

  @ParameterizedTest
  @CsvSource({"riscv32,4", "riscv64,8", "sparc,4", "sparcv9,8", "m68k,4"})
  void constantsAndLayoutsAreTheRuntimes(String target, int wordSize) throws Exception {
    MachineSpec machine =
        Machines.names().stream()
            .map(Machines::parse)
            .filter(spec -> spec.wordSize() == wordSize)
            .findFirst()
            .orElseThrow();
    Map<String, String> spelling = new HashMap<>();
    LAYOUT.lines().map(line -> line.split(" ", 2)).forEach(pair -> spelling.put(pair[0], pair[1]));
    Map<String, Long> expected = new TreeMap<>();
    Exports.libcAndRuby()
        .constants(machine)
        .forEach(
            (name, value) -> {
              if (!ASSEMBLY_ONLY.matcher(name).matches()) {
                expected.put(spelling.getOrDefault(name, name), value);
              }
            });
    for (WrappedStructs.TypeWord word : WrappedStructs.TypeWord.values()) {
      String name = word.name().toLowerCase(Locale.ROOT);
      String member =
          switch (word) {
            case NAME -> "wrap_struct_name";
            case PARENT, DATA, FLAGS -> name;
            default -> "function." + name;
          };
      expected.put("offsetof(rb_data_type_t, " + member + ")", (long) word.index() * wordSize);
    }
    expected.put("INT2FIX(-3)", Values.fixnum(-3));
    expected.put("SYMBOL_FLAG", Values.SYMBOL_TAG);
    expected.put("EBADF", (long) Errno.BAD_STREAM);
    expected.put("EINVAL", (long) Errno.INVALID);
    expected.put("ERANGE", (long) Errno.RANGE);
    // The conditional makes clang fold a cast of a pointer too.
    StringBuilder source =
        new StringBuilder("#define FOLD(x) (__builtin_constant_p(x) ? (long)(x) : (long)(x))\n");
    expected.forEach(
        (expression, value) ->
            source.append(
                "_Static_assert(FOLD("
                    + expression
                    + ") == "
                    + value
                    + ", \""
                    + expression
                    + "\");\n"));
    assertThat(clang(target, source.toString(), "-fsyntax-only")).isEmpty();
  }

  @Test
  void eachHeaderStandsAlone() throws Exception {
    List<Object> command = new ArrayList<>(command("sparc"));
    command.addAll(List.of("-fsyntax-only", "-x", "c"));
    command.addAll(headers());
    assertThat(Shell.run(folder, command.toArray())).isEqualTo(new Shell(0, "", ""));
  }

  /** Warnings in the headers are not shown, but those in a macro that a program uses may be. */
  @ParameterizedTest
  @ValueSource(strings = {"clang", "clang-23"})
  void theStandardHeadersSuitEachStandard(String clang) throws Exception {
    Shell.requireTools(clang);
    StringBuilder source = new StringBuilder();
    for (Path header : headers()) {
      String name = include.relativize(header).toString();
      if (!name.matches("(ruby|rootscan|node|st\\.).*")) {
        source.append("#include <" + name + ">\n");
      }
    }
    source.append(
        """
        int main(int argc, char **argv) {
            assert(argv && isdigit(argc) && errno != EDOM);
            return isnan(sqrt(argc) + HUGE_VAL + DBL_MAX) + (int)MB_CUR_MAX + (int)ntohl(INT32_MAX);
        }
        """);
    Path file = Files.writeString(folder.resolve("all.c"), source);
    for (String standard : List.of("c89", "c99", "c11", "gnu17")) {
      String options =
          "-nostdinc --target=riscv64 -fsyntax-only -Wall -Wextra -Werror -pedantic -std="
              + standard;
      List<Object> command = new ArrayList<>(List.of(clang, "-isystem", include, file));
      command.addAll(List.of(options.split(" ", -1)));
      assertThat(Shell.run(folder, command.toArray())).as(standard).isEqualTo(new Shell(0, "", ""));
    }
  }

  private static String shape(String result, String parameters, long words, boolean twoWordResult) {
    Pattern real = Pattern.compile("\\b(double|float)\\b(?! ?\\*)");
    String returned =
        real.matcher(result).find()
            ? "a double"
            : twoWordResult ? "two words" : result.endsWith("void ") ? "nothing" : "a word";
    return words
        + " words and "
        + real.matcher(parameters).results().count()
        + " doubles give "
        + returned;
  }

  /** Compiles some C after every header, with no warning, and returns clang's output. */
  private String clang(String target, String body, String... options) throws Exception {
    StringBuilder source = new StringBuilder();
    headers().forEach(header -> source.append("#include <" + include.relativize(header) + ">\n"));
    List<Object> command = new ArrayList<>(command(target));
    command.addAll(List.of(options));
    command.addAll(List.of("-o", "-", Files.writeString(folder.resolve("all.c"), source + body)));
    Shell shell = Shell.run(folder, command.toArray());
    assertThat(shell.err()).isEmpty();
    assertThat(shell.status()).isZero();
    return shell.out();
  }

  private static List<Object> command(String target) {
    return List.of(
        "clang",
        "-nostdinc",
        "-isystem",
        include,
        "-fsigned-char",
        "--target=" + target,
        "-Wall",
        "-Wsystem-headers");
  }

  private static List<Path> headers() throws IOException {
    try (Stream<Path> files = Files.walk(include)) {
      return files.filter(Files::isRegularFile).sorted().toList();
    }
  }
}
