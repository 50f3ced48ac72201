package org.rootscan.gc.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignatureTest {
  @Test
  void commasInAFunctionPointerDoNotSplitIt() {
    Signature signature = Signature.parse("void *find(int (*test)(void *, int), long n, ...)");
    assertThat(signature.name()).isEqualTo("find");
    assertThat(signature.result()).isEqualTo(new CType("void", 1, null));
    assertThat(signature.parameters()).extracting(Declaration::name).containsExactly("test", "n");
    assertThat(signature.variadic()).isTrue();
    assertThat(signature.named("seek"))
        .hasToString("void *seek(int (*test)(void *, int), long n, ...)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "int f(void)|0|0",
        "void f(void *p)|1|1",
        "double f(double x, float y, int n)|1|1",
        "void f(double *x, double (*g)(void))|2|2",
        "void f(long long a, unsigned long long b, long c)|5|3",
        "void f(int a, int b, int c, int d, int e, int g)|6|6",
        "void f(int a, int b, int c, int d, int e, int g, int h)|6|6",
        "int f(const char *format, ...)|6|6"
      })
  void arityCountsIntegerRegisters(String prototype, int narrow, int wide) {
    Signature signature = Signature.parse(prototype);
    assertThat(signature).hasToString(prototype);
    assertThat(signature.arity(4)).isEqualTo(narrow);
    assertThat(signature.arity(8)).isEqualTo(wide);
  }

  @Test
  void attributesAreKeptApartFromThePrototype() {
    Signature signature = Signature.parse("[[user_context]] [[returns_twice]] int f(void)");
    assertThat(signature.attributes())
        .containsExactlyInAnyOrder(
            Signature.Attribute.USER_CONTEXT, Signature.Attribute.RETURNS_TWICE);
    assertThat(signature).hasToString("int f(void)");
    assertThat(signature.declaration()).isEqualTo("__attribute__((__returns_twice__)) int f(void)");
  }

  /** The positions are those in glibc's stdio.h. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[[printf]] int snprintf(char *s, size_t n, const char *f, ...)|__printf__, 3, 4",
        "[[printf]] int vsnprintf(char *s, size_t n, const char *f, va_list a)|__printf__, 3, 0",
        "[[scanf]] int sscanf(const char *s, const char *f, ...)|__scanf__, 2, 3"
      })
  void aFormatAttributeGivesItsPositions(String prototype, String format) {
    assertThat(Signature.parse(prototype).declaration())
        .startsWith("__attribute__((__format__(" + format + "))) int ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "int f",
        "f(void)",
        "int f()",
        "int f(int)",
        "int f(int a",
        "int f(int a,)",
        "int f(void);",
        "int f(..., int a)",
        "int f(void, int a)",
        "[[pure]] int f(void)",
        "[[noreturn void f(void)"
      })
  void malformedTextIsRefused(String text) {
    assertThatThrownBy(() -> Signature.parse(text)).isInstanceOf(IllegalArgumentException.class);
  }
}
