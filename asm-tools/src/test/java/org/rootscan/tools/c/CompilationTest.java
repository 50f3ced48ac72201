package org.rootscan.tools.c;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rootscan.tools.run.Program;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.Machines;

class CompilationTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "%r = add i64 %n, 1",
        "%r = trunc i32 %n to i64",
        "%r = sitofp i32 %n to i32",
        "%r = fptrunc double 1.0 to i32",
        "%r = load i8, i32 %n",
        "%r = select i32 %n, i8 1, i8 2",
        "%n = add i32 1, 1",
        "%r = fadd i32 %n, 1",
        "store i64 ptrtoint (i8 1 to i64), ptr null"
      })
  void illTypedIrIsRefused(String instruction) {
    SourceFile file =
        new SourceFile(
            "input.ll", "define i32 @main(i32 %n) {\n" + instruction + "\nret i32 0\n}\n", null);
    assertThatThrownBy(
            () -> Program.of(List.of(file), BuildSettings.DEFAULT).build(Machines.parse("x86-64")))
        .isInstanceOf(SourceException.class)
        .hasMessageContaining("malformed IR");
  }
}
