package org.rootscan.tools.assembler;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rootscan.gc.run.Exports;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.image.SectionKind;
import org.rootscan.vm.image.Symbol;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.isa.Opcode;

class AssemblerTest {
  private static final String MAIN = "\n.func main\nret\n.endfunc\n";

  @TempDir Path folder;

  private Assembler.Result assemble(String machine, String... texts) {
    List<SourceFile> files = new ArrayList<>();
    for (String text : texts) {
      files.add(
          SourceDecoder.decode((char) ('a' + files.size()) + ".s", text.getBytes(UTF_8), folder));
    }
    return new Assembler(
            Machines.parse(machine), Exports.libcAndRuby(), List.of("GIVEN=2+W"), List.of())
        .assemble(files, Map.of(), true);
  }

  private String data(String source) {
    return HexFormat.of()
        .formatHex(
            assemble("sparc", ".data\n" + source + MAIN).image().section(SectionKind.DATA).bytes());
  }

  private String errors(String... texts) {
    return catchThrowableOfType(SourceException.class, () -> assemble("x86", texts)).getMessage();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          .byte 10, 0x1F, 0b11, 017, -1, 255, 1_0                              @ 0a1f030fffff0a
          .byte 'a', '\\n', ';', '\\'', 'b                                     @ 610a3b2762
          .byte 2+3*4, (2+3)*4, 1<<2+1, 7&3|8, -7/2, 7%4, ~0, !5, 2>1&&0||1    @ 0e14050bfd03ff0001
          .asciz "a;#\\x41\\101\\t", "é" // comment                            @ 613b2341410900c3a900
          .BYTE 1 /* a¶b */¶.Word W, GIVEN # comment                           @ 010000000000000400000006
          .byte 1¶.2byte 2¶.short 3¶.quad -2                                   @ 0100020000030000fffffffffffffffe
          .byte 1¶a: .word 0¶b: .byte b-a, c-b¶c:                              @ 01000000000000000402
          1: .byte 1f-1b¶1: .byte .-1b, later*2¶.equ later, 4                  @ 010008
          i = 0¶.rept 3¶.byte i¶.set i, i+1¶.endr                              @ 000102
          .irp x, 1, (2)¶.irpc y, 34¶.byte \\x\\()*\\y¶.endr¶.endr             @ 03040608
          .macro m a, b=7, c:vararg¶.byte \\a, \\b \\c¶.endm¶M 1¶m b=2, a=3    @ 01070302
          .macro n k¶.if \\k==0¶.exitm¶.endif¶.byte \\k¶n \\k-1¶.endm¶n 2      @ 0201
          .if 0¶.if x¶junk '¶.endif¶.elseif W==4¶.byte 1¶.else¶.byte 2¶.endif  @ 01
          .ifdef GIVEN¶.byte 1¶.endif¶.ifndef W¶.byte 2¶.endif                 @ 01
          .space 2, 9¶.align 4¶.fill 2, 2, 0x102¶.float 1                      @ 09090000010201023f800000
          .equ Qnil, 9¶.byte Qnil, T_STRING                                    @ 0907
          """)
  void followsGnuHabits(String source, String bytes) {
    assertThat(data(source.replace('¶', '\n'))).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          mvo o0, 1                    @ 1:1  @ did you mean mov?
          add o0, o1                   @ 1:11 @ add rd, ra, src
          mov o0, #1                   @ 1:9  @ # starts a comment
          mov o0, [l0]                 @ 1:9  @ load the value with ld
          mov o0, o7                   @ 1:9  @ there is no register o7
          mov 1, o0                    @ 1:5  @ expected a register
          mov o0, 0x100000000          @ 1:9  @ does not fit in a 32-bit word
          mov o0, -2147483649          @ 1:9  @ does not fit in a 32-bit word
          mov o0, 09                   @ 1:9  @ octal
          mov o0, 1/(W-4)              @ 1:10 @ division by zero
          mov o0, –1                   @ 1:9  @ typographic dash
          ld o0, [l0 + l1*4]           @ 1:16 @ cannot scale
          call rb_str_nwe2             @ 1:6  @ did you mean rb_str_new2?
          jmp 1f                       @ 1:5  @ no label 1: after
          beq o0, 0, d¶.data¶d:        @ 1:12 @ needs a label in .text
          .data¶nop                    @ 2:1  @ put .text before it
          .bss¶.word 1                 @ 2:7  @ only zeros
          .asciz “a”                   @ 1:8  @ curly quote
          .asciz "a                    @ 1:8  @ no closing
          .byte 256                    @ 1:7  @ -128 to 255
          a:¶a:                        @ 2:1  @ already defined at a.s:1
          .equ a, b¶.equ b, a¶.byte a  @ 1:9  @ in terms of itself
          .if x¶.endif                 @ 1:5  @ has no value yet
          .if 1                        @ 1:1  @ no .endif
          .include "none"              @ 1:10 @ cannot find
          .space 1 << 30               @ 1:1  @ memory=256m
          .rept 1 << 40¶nop¶.endr      @ 1:1  @ more than 5000000 lines
          .macro m¶m¶.endm¶m           @ 2:1  @ more than 64 deep
          .func f¶call f¶ret¶.endfunc  @ 2:1  @ put enter before it
          .func f¶enter¶ret¶.endfunc   @ 3:1  @ put leave before it
          .func f¶.local x¶mov o0, x   @ 3:9  @ is a frame slot
          """)
  void saysWhereAndWhatWouldBeRight(String source, String position, String advice) {
    assertThat(errors(source.replace('¶', '\n') + MAIN).lines())
        .anyMatch(
            line -> line.startsWith("a.s:" + position + ": error: ") && line.contains(advice));
  }

  @Test
  void reportsEveryErrorInOrderWithItsMacroCall() {
    assertThat(errors(".macro m r\n\tmov \\r, 1\n.endm\n\tjmp nowhere\n\tm 5" + MAIN))
        .isEqualTo(
            """
            a.s:2:6: error: expected a register (g0-g7, o0-o5, l0-l7, i0-i5, sp or fp) for mov rd, src, not '5'
               mov 5, 1
                   ^
              in macro m, called at a.s:5
            a.s:4:6: error: 'nowhere' is not defined, here or in the runtime
              \tjmp nowhere
              \t    ^
            """);
  }

  @Test
  void filesShareFunctionsAndGlobalsOnly() throws IOException {
    Files.writeString(folder.resolve("shared.inc"), "own: .word 0\n");
    String first = ".include \"shared.inc\"\n.word helper, table" + MAIN;
    String second = ".include \"shared.inc\"\n.func helper\n.endfunc\ntable:\n";
    assertThat(errors(first, second)).contains("add .globl table");
    assertThat(errors(first, second + ".globl table" + MAIN)).contains("'main' is also defined");
    assertThat(assemble("x86", first, second + ".globl table").image().symbols())
        .extracting(Symbol::name)
        .contains("own", "own.2", "table");
  }

  @Test
  void enterSavesOnlyWhatTheFunctionUses() {
    String source =
        ".func main\n.local a, 5\nenter\nadd l2, l3, i1\nst l4, [a]\nleave\nret\n.endfunc";
    Image down = assemble("x86", source).image();
    assertThat(down.instructionAt(down.entry()))
        .isEqualTo(Instruction.of(Opcode.ENTER, (1 << 2) | (1 << 9), 8));
    assertThat(down.routines().get(0).slots()).containsExactly(Routine.Slot.declared("a", -8, 5));
    assertThat(assemble("hppa", source).image().routines().get(0).slots())
        .containsExactly(Routine.Slot.declared("a", 0, 5));
  }

  @Test
  void aListingShowsAddressesAndBytes() {
    assertThat(assemble("sparc", "mov l0, 258" + MAIN).listing())
        .contains("00030000  02100000000000000000000000000102     1  mov l0, 258");
  }
}
