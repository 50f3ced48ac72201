package org.rootscan.tools.c.ir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;

class UnitReaderTest {
  private static final String PLAIN = "define void @plain() {\n  ret void\n}\n";

  private static final String DESCRIBED =
      """
      define i32 @main() !dbg !2 {
        %1 = add i32 1, 2, !dbg !4
        %2 = add i32 %1, 3
        ret i32 %2, !dbg !5
      }
      !0 = distinct !DICompileUnit(language: DW_LANG_C99, file: !1)
      !1 = !DIFile(filename: "caf\\C3\\A9.c", directory: "")
      !2 = distinct !DISubprogram(name: "main", scope: !1, file: !1, line: 10, unit: !0)
      !3 = distinct !DISubprogram(name: "inner", scope: !1, file: !1, line: 2, unit: !0)
      !4 = !DILocation(line: 3, column: 7, scope: !3, inlinedAt: !5)
      !5 = !DILocation(line: 11, column: 5, scope: !2)
      """;

  @Test
  void aFunctionWithoutDebugInformationIsHiddenAmongOthersThatHaveIt() {
    Unit unit = read(PLAIN + DESCRIBED);
    assertThat(locations(function(unit, 0))).hasSize(2).allMatch(Location::hidden);
    assertThat(locations(function(unit, 1))).hasSize(4).noneMatch(Location::hidden);
  }

  @Test
  void aFileWithoutDebugInformationShowsItsOwnLines() {
    assertThat(locations(function(read(PLAIN), 0)))
        .containsExactly(
            new Location("test.ll", 1, 1, "", null), new Location("test.ll", 2, 1, "", null));
  }

  @Test
  void anInstructionHasItsPlaceInTheSourceOrThatOfTheOneBefore() {
    String file = "café.c";
    Location call = new Location(file, 11, 5, "main", null);
    Location inlined = new Location(file, 3, 7, "inner", call);
    assertThat(locations(function(read(DESCRIBED), 0)))
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("node", "inlinedAt.node")
        .containsExactly(new Location(file, 10, 1, "main", null), inlined, inlined, call);
  }

  @Test
  void whatHasNoNameIsNumberedAndASwitchSpansLines() {
    Definition.Function function =
        function(
            read(
                """
                define zeroext i8 @f(i32 %0, i8* %typed, ptr, ...) {
                  switch i32 %0, label %3 [
                    i32 1, label %"a b"
                  ]
                3:                  ; preds = %2
                  unreachable
                "a b":
                  ret i8 1
                }
                """),
            0);
    assertThat(function.parameters())
        .extracting(Operand::value)
        .containsExactly(new Value.Local("0"), new Value.Local("typed"), new Value.Local("1"));
    assertThat(function.parameters())
        .extracting(Operand::type)
        .containsExactly(new Type.Int(32), Type.Basic.POINTER, Type.Basic.POINTER);
    assertThat(function.variadic()).isTrue();
    assertThat(function.unsignedResult()).isTrue();
    assertThat(function.blocks())
        .extracting(Definition.Block::label)
        .containsExactly("2", "3", "a b");
    assertThat(function.blocks().get(0).statements().get(0).operation().successors())
        .containsExactly("3", "a b");
  }

  @ParameterizedTest
  @CsvSource({
    "dso_local,EXPORTED",
    "internal,PRIVATE",
    "private unnamed_addr,PRIVATE",
    "weak,WEAK",
    "linkonce_odr,WEAK",
    "common,WEAK"
  })
  void linkageIsRead(String words, Definition.Linkage linkage) {
    assertThat(read("@x = " + words + " global i32 0").definitions())
        .extracting(Definition::linkage)
        .containsExactly(linkage);
  }

  @Test
  void constantsAreReadAndDeclarationsDefineNothing() {
    Unit unit =
        read(
            """
            @elsewhere = external global i32
            declare i32 @puts(ptr)
            @text = constant [3 x i8] c"a\\0A\\00", align 1
            @wide = global i128 -18446744073709551616
            @decimal = global double 1.500000e+00
            @bits = global float 0x3FB99999A0000000
            @address = global ptr @text
            @nothing = global ptr null
            """);
    assertThat(unit.definitions())
        .extracting(definition -> ((Definition.Variable) definition).initial().value())
        .containsExactly(
            new Value.Text("a\n\0"),
            new Value.Whole(BigInteger.ONE.shiftLeft(64).negate()),
            new Value.Real(Double.doubleToLongBits(1.5)),
            new Value.Real(Double.doubleToLongBits(0.1f)),
            new Value.Global("text"),
            new Value.Zero());
  }

  /** The figures are clang's, for i386, x86-64 and SPARC. */
  @ParameterizedTest
  @CsvSource({
    "e-m:e-p:32:32-p270:32:32-p271:32:32-p272:64:64-f64:32:64-f80:32-n8:16:32-S128,28,4,4,24",
    "e-m:e-p270:32:32-p271:32:32-p272:64:64-i64:64-f80:128-n8:16:32:64-S128,40,8,8,32",
    "E-m:e-p:32:32-i64:64-f128:64-n32-S64,40,8,8,32"
  })
  void aStructIsLaidOutForItsTarget(String rules, long size, int align, long second, long last) {
    Unit unit =
        read(
            "target datalayout = \""
                + rules
                + "\"\n%s = type { i8, i64, i16, double, ptr }\n@x = global %s zeroinitializer");
    Type struct = ((Definition.Variable) unit.definitions().get(0)).initial().type();
    Layout layout = unit.layout();
    assertThat(layout.sizeOf(struct)).isEqualTo(size);
    assertThat(layout.alignOf(struct)).isEqualTo(align);
    assertThat(layout.offsetOf(struct, 1)).isEqualTo(second);
    assertThat(layout.offsetOf(struct, 4)).isEqualTo(last);
    assertThat(layout.isBigEndian()).isEqualTo(rules.startsWith("E"));
  }

  @Test
  void aTypeMayHaveATebibyte() {
    Layout layout = read("").layout();
    assertThat(layout.sizeOf(new Type.Array(1L << 38, new Type.Int(32)))).isEqualTo(1L << 40);
    assertThatThrownBy(() -> layout.sizeOf(new Type.Array((1L << 38) + 1, new Type.Int(32))))
        .isInstanceOf(UnsupportedIr.class);
  }

  @Test
  void anUnknownInstructionIsKeptToBeRefusedIfItIsReached() {
    assertThat(
            function(read("define void @f() {\n  frob i32 1\n  ret void\n}"), 0)
                .blocks()
                .get(0)
                .statements())
        .extracting(statement -> statement.operation().name())
        .containsExactly(Operation.REFUSED, "ret");
  }

  @Test
  void everyProblemIsReportedAtItsLine() {
    assertThatThrownBy(() -> read("module asm \"nop\"\nrubbish\ndefine void @f() {\n  ret void\n"))
        .isInstanceOf(SourceException.class)
        .hasMessageContainingAll(
            "test.ll:1:",
            "inline assembly",
            "test.ll:2:",
            "a definition",
            "test.ll:3:",
            "no closing brace");
  }

  @Test
  void problemsStopAt50() {
    assertThatThrownBy(() -> read("rubbish\n".repeat(49)))
        .hasMessageContaining("test.ll:49:")
        .hasMessageNotContaining("stopped");
    assertThatThrownBy(() -> read("rubbish\n".repeat(51)))
        .hasMessageEndingWith("stopped after 50 errors\n")
        .hasMessageNotContaining("test.ll:51:");
  }

  @Test
  void aPointerToAVoidFunctionIsAValue() {
    Operation ret =
        function(read("define void ()* @f() {\n  ret void ()* @g\n}"), 0)
            .blocks()
            .get(0)
            .statements()
            .get(0)
            .operation();
    assertThat(ret.operands())
        .containsExactly(new Operand(Type.Basic.POINTER, new Value.Global("g")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%a = add frobbed i32 1, 2",
        "%a = add i32 1, 2 frobbed",
        "call void @g(i32 frobbed 1)",
        "%a = load i32, ptr @g, frobbed 4",
        "%a = icmp near i32 1, 2",
        "%a = fadd float 0x3FB999999999999A, 1.0",
        "%a = add i32 1.5, 2",
        "ret void 1"
      })
  void whatTheGrammarDoesNotAllowIsRefused(String instruction) {
    assertThat(
            function(read("define void @f() {\n" + instruction + "\n}"), 0)
                .blocks()
                .get(0)
                .statements()
                .get(0)
                .operation()
                .name())
        .isEqualTo(Operation.REFUSED);
  }

  @ParameterizedTest
  @CsvSource({
    "float 1.000000e-01,3FB99999A0000000",
    "float f0x3DCCCCCD,3FB99999A0000000",
    "double f0x400921FB54442D18,400921FB54442D18",
    "double 0x1.8p+1,4008000000000000",
    "double -inf,FFF0000000000000",
    "double +qnan,7FF8000000000000",
    "double -nan(0x5),FFF8000000000005",
    "double +snan(0x5),7FF0000000000005"
  })
  void eachVersionsSpellingOfANumberIsRead(String constant, String bits) {
    assertThat(
            ((Definition.Variable) read("@x = global " + constant).definitions().get(0))
                .initial()
                .value())
        .isEqualTo(new Value.Real(Long.parseUnsignedLong(bits, 16)));
  }

  private static Unit read(String text) {
    Problems problems = new Problems(name -> null);
    Unit unit = UnitReader.read(new SourceFile("test.ll", text, null), problems);
    problems.throwIfAny();
    return unit;
  }

  private static Definition.Function function(Unit unit, int index) {
    return (Definition.Function) unit.definitions().get(index);
  }

  /** The function's own, and then that of each instruction. */
  private static List<Location> locations(Definition.Function function) {
    List<Location> all = new ArrayList<>(List.of(function.location()));
    function
        .blocks()
        .forEach(block -> block.statements().forEach(statement -> all.add(statement.location())));
    return all;
  }
}
