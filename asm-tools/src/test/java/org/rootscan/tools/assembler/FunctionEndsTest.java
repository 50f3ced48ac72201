package org.rootscan.tools.assembler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rootscan.gc.run.Exports;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.Machines;

class FunctionEndsTest {
  private static final String OTHERS =
      """
      .func other
      ret
      .endfunc
      .func die
      enter
      call quit
      .endfunc
      .func quit
      jmp abort
      .endfunc
      .func forward
      jmp other
      .endfunc
      """;

  private static String warnings(String body) {
    String text = ".func main\n" + body.replace('¶', '\n') + "\n.endfunc\n" + OTHERS;
    return new Assembler(Machines.parse("x86"), Exports.libcAndRuby(), List.of(), List.of())
        .assemble(List.of(new SourceFile("a.s", text, null)), Map.of(), false)
        .warnings();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "enter¶mov o0, 0¶leave",
        "enter¶call puts",
        "enter¶call other",
        "enter¶call forward",
        "enter¶call o0",
        "1: bne o0, 0, 1b",
        "beq o0, 0, 1f¶ret¶1:",
        "jmp end¶ret¶end:",
        "enter¶beq o0, 0, 1f¶call exit¶1: leave",
        "jmp o0¶1: mov o0, 1"
      })
  void aPathToTheEndGetsAWarning(String body) {
    assertThat(warnings(body))
        .startsWith("a.s:1:1: warning: function 'main' can run off its end and fall into 'other'")
        .containsOnlyOnce("warning");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ret",
        "trap",
        "ret¶.align 256",
        "ret¶.word 1, 2, 3",
        "1: jmp 1b",
        "1: beq g0, 0, 1b",
        "jmp other",
        "jmp o0",
        "enter¶call exit",
        "enter¶call rb_raise¶leave",
        "enter¶call longjmp",
        "enter¶call setcontext",
        "enter¶call die"
      })
  void anyOtherEndGetsNone(String body) {
    assertThat(warnings(body)).isEmpty();
  }
}
