package org.rootscan.tools.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;

class TestCommentsTest {
  private static List<TestCase> read(String name, String text) {
    return TestComments.read(new SourceFile(name, text, null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          expected output: WRONG         | 'expect output:'
          Expected Output: WRONG         | 'expect output:'
          expects output: WRONG          | 'expect output:'
          expect-output: WRONG           | 'expect output:'
          EXPECT_OUTPUT: WRONG           | 'expect output:'
          expectoutput: WRONG            | 'expect output:'
          expect output : WRONG          | 'expect output:'
          expect output = WRONG          | 'expect output:'
          expect output WRONG            | 'expect output:'
          expect output; WRONG           | 'expect output:'
          expect output hello, world     | 'expect output:'
          expect output key: value       | 'expect output:'
          expect : WRONG                 | 'expect output:'
          expected: WRONG                | 'expect output:'
          expct: WRONG                   | 'expect output:'
          exepct output: WRONG           | 'expect output:'
          except output: WRONG           | 'expect output:'
          expected ouptut: WRONG         | 'expect output:'
          expected stdout: WRONG         | 'expect output:'
          expect ouptut: WRONG           | did you mean output?
          expect status 3                | 'expect status:'
          expect stauts 3                | 'expect status:'
          expect status=3                | 'expect status:'
          expect exit code: 3            | 'expect status:'
          expect exit status 3           | 'expect status:'
          expect status: 256             | from 0 to 255
          expect fault bad-address       | 'expect fault:'
          expected fault: trap           | 'expect fault:'
          expect stat collections >= 1   | 'expect stat:'
          expect stat collections = 1    | 'expect stat:'
          expect finding none            | 'expect finding:'
          expected error: no main        | 'expect error:'
          expect message null pointer    | 'expect message:'
          cases:                         | 'case:'
          cases: -m sparc                | 'case:'
          case -m sparc                  | 'case:'
          case : -D X                    | 'case:'
          csae: --stress                 | 'case:'
          test case: -m x86              | 'case:'
          case 2: -m x86                 | 'case:'
          """)
  void aNearMissIsAnErrorWhereverItStands(String comment, String advice) {
    for (String line : List.of("; " + comment, "ret # " + comment)) {
      assertThatThrownBy(() -> read("a.s", "\n" + line)).hasMessageContainingAll("a.s:2:", advice);
    }
    for (String line :
        List.of("// " + comment, "f(); /* " + comment + " */", "/*\n * " + comment)) {
      assertThatThrownBy(() -> read("a.c", line)).hasMessageContaining(advice);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ret;expect output: x", "/// expect output: x", "/*\nexpect output: x\n*/"})
  void soIsAnExpectationThatIsMarkedWrongly(String text) {
    assertThatThrownBy(() -> read("a.s", text)).hasMessageContaining("would be ignored");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "output: hi",
        "status: 3",
        "inputs: hi",
        "stdin: hi",
        "expects: hi",
        "expect 42",
        "expected result: 42",
        "cases: other.s"
      })
  void whatCouldBeProseIsAnErrorOnlyAmongExpectations(String comment) {
    assertThat(read("a.s", "; case:\n\n; " + comment)).hasSize(1);
    assertThatThrownBy(() -> read("a.s", "; case:\n; input: a\n; " + comment))
        .isInstanceOf(SourceException.class);
    assertThatThrownBy(() -> read("a.s", "; " + comment + "\n; expect status: 0"))
        .isInstanceOf(SourceException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "expect the collector to run twice",
        "Expect output to be flushed at exit.",
        "expected output is shown below",
        "We expect status 3 here",
        "expects a pointer in o0",
        "expect no errors from this",
        "expect errors when the stack is full",
        "Expect the worst: nothing is marked",
        "expected_output is compared later",
        "except errors, everything is kept",
        "export status: not yet",
        "unexpected output: none",
        "case 1: the list is empty",
        "Case analysis follows",
        "cases that fail are listed below",
        "base: the first address",
        "cause: a stale slot",
        "input is read by lines",
        "Expected behaviour: nothing is freed",
        "Note: this collects"
      })
  void proseIsNoErrorEvenBesideACase(String comment) {
    assertThat(read("a.s", "; case:\n; " + comment + "\n; expect status: 0")).hasSize(1);
  }

  @Test
  void codeAndStringsAreNotComments() {
    String source =
        """
        // case:
        int f(int *expected) { g(); expected = 0; switch (*expected) { case -1: break; }
          puts("// expected output: x"); putchar('"'); puts("; expect status 3");
          // expected = 3;
        """;
    assertThat(read("a.c", source)).hasSize(1);
    assertThat(read("a.s", "; case:\nexpected: .asciz \"; expected output: x\"")).hasSize(1);
  }
}
