package org.rootscan.gc.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DeclarationTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "int n|int|0||n",
        "unsigned long long x_1|unsigned long long|0||x_1",
        "const char **end|const char|2||end",
        "int (*compare)(ANYARGS)|int|0|ANYARGS|compare",
        "void *(*make)(size_t, int)|void|1|size_t, int|make"
      })
  void isReadIntoItsPartsAndWrittenBack(
      String text, String base, int pointers, String parameters, String name) {
    assertThat(Declaration.parse(text))
        .isEqualTo(new Declaration(new CType(base, pointers, parameters), name))
        .hasToString(text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "int",
        "char *",
        "*p",
        "int a[3]",
        "int a, b",
        "int (*f)",
        "int (*f)(int",
        "int (*)(int)"
      })
  void needsATypeAndAName(String text) {
    assertThatThrownBy(() -> Declaration.parse(text))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("is not a declaration");
  }
}
