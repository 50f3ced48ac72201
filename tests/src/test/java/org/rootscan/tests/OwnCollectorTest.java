package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every command under {@code --gc own}. What {@code check} finds is tested by the programs in
 * {@code tests/programs/own}.
 */
class OwnCollectorTest {
  private static final String GC = " --gc own,allocate=gc_alloc,collect=gc_collect";
  private static final String PORTABLE = "example:portable-collector.c" + GC;

  /** Ten objects in a global's list, and five that only a stale slot leads to. */
  private static final String PROGRAM =
      """
      #include <rootscan.h>
      #include <stdlib.h>
      #include <string.h>
      #define NOINLINE __attribute__((noinline))
      typedef struct Cell { struct Cell *next; long marked; } Cell;
      static Cell cells[64], *list;
      static int used, live;
      static void mark(Cell *c) {
        for (; c >= cells && c < cells + used && !c->marked; c = c->next) c->marked = 1, live++;
      }
      static void gc_collect(int why) {
        for (int i = live = why; i < used; i++) cells[i].marked = 0;
        for (Cell **at = rs_stack_top(); at < (Cell **)rs_stack_base(); at++) mark(*at);
        mark(*(Cell *volatile *)&list);
      }
      static void *gc_alloc(int kind, size_t size) { return kind + size ? &cells[used++] : 0; }
      void force(void) { gc_collect(0); }
      NOINLINE Cell *chain(int n) { Cell *next = n > 1 ? chain(n - 1) : 0, *c = gc_alloc(0, sizeof *c); c->next = next; return c; }
      NOINLINE void litter(void) { Cell *volatile slots[64]; slots[32] = chain(5); }
      NOINLINE void serve(void) { char buffer[2000]; __asm__ volatile("" :: "r"(buffer)); force(); }
      int main(void) { list = chain(10); chain(3); litter(); serve(); return EXPECTED && live != EXPECTED; }
      """;

  private static final String KEYS =
      "p.c -DEXPECTED=0 --gc own,allocate=gc_alloc:2,collect=gc_collect";

  @TempDir private Path folder;
  private Project project;

  @BeforeEach
  void start() throws IOException {
    Shell.requireTools("clang");
    project = new Project(folder).with("p.c", PROGRAM);
  }

  private Cli own(String command, String more) {
    return Cli.line(command + " " + folder + "/" + KEYS + more);
  }

  @Test
  void figuresCountWhatTheCollectorRead() {
    JsonNode stats = own("run", " --json").json().get("stats");
    assertThat(List.of("collections", "allocated", "freed", "live"))
        .map(name -> stats.get(name).asInt())
        .containsExactly(1, 18, 3, 15);
    assertThat(stats.at("/roots/stack/words").asInt()).isBetween(250, 300);
    assertThat(stats.at("/roots/globals/pointers").asInt()).isEqualTo(1);
  }

  @Test
  void compareShowsWhereRootsWereFound() {
    assertThat(Cli.line("compare " + PORTABLE).out())
        .containsPattern("ia64 .*backing-store \\d")
        .containsPattern("m68k .*shifted \\d")
        .contains("All 6 runs end alike");
  }

  @Test
  void whyTellsAccidentsFromRoots() {
    JsonNode why = own("why", " --json").json();
    assertThat(why.get("objects").asInt()).isEqualTo(15);
    assertThat(why.at("/retained/objects").asInt()).isEqualTo(5);
    assertThat(why.at("/accidentalRoots/0/cause").asText()).isEqualTo("stale-slot");
    assertThat(why.at("/survivors/5/root").asText()).isEqualTo("the global list");
  }

  @Test
  void thePagesDrawTheStackAndTheHeap() throws IOException {
    Path page = folder.resolve("page.html");
    Cli.line(
        "compare example:x86-collector.c -m hppa -m x86 --max-steps 5m" + GC + " --html " + page);
    assertThat(page).content().contains("\"missed\"", "\"real-root\"", "\"cells\"");
    Cli.line("check example:x86-collector.c -m sparc" + GC + " --html " + page);
    assertThat(page).content().contains("\"unflushed\"");
  }

  @Test
  void theDebuggerStopsAtCollectionsAndExplainsThem() {
    List<Object> words =
        new ArrayList<>(List.of(("debug " + folder + "/" + KEYS + ",force=force").split(" ")));
    for (String command :
        List.of(
            "break collection",
            "continue",
            "stack",
            "why list",
            "inspect list",
            "break serve",
            "reverse-continue",
            "gc",
            "heap")) {
      words.addAll(List.of("-ex", command));
    }
    Cli session = Cli.run(words.toArray());
    assertThat(session.err()).isEmpty();
    assertThat(session.out())
        .contains(
            "Collection 1 is starting, in gc_collect",
            "accidental root (stale slot)",
            "the global list -> object",
            "Collection 1 freed")
        .containsPattern("size +16");
  }

  @Test
  void benchTimesForce() {
    JsonNode result = own("bench", ",force=force --iterations 3 --json").json().at("/results/0");
    assertThat(result.get("objects").asInt()).isEqualTo(15);
    assertThat(result.get("markSeconds").asDouble()).isPositive();
  }

  @Test
  void withNothingToForceTheReportSaysSo() {
    assertThat(own("check", " -m x86").out())
        .contains("0 errors", "only the program's own were checked: it had 1");
  }

  @Test
  void aProgramThatCountsSurvivorsMayNoticeForcedCollections() {
    Cli check = Cli.line("check " + folder + "/" + KEYS.replace("=0", "=15") + " -m x86-64");
    assertThat(check.out()).contains("0 errors, 1 warning");
    assertThat(check.status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "own | needs allocate=FUNCTION",
        "own,allocate=gc_alloc:2 | needs collect=FUNCTION",
        "own,allocate=chaim,collect=gc_collect | did you mean chain",
        "own,allocate=gc_alloc:7,collect=gc_collect | from 1 to 6",
        "own,allocate=gc_alloc:0,collect=gc_collect | took no block from malloc",
        "own,allocate=gc_alloc=999999999,collect=gc_collect | cannot have 999999999 bytes",
        "own,allocate=gc_alloc:2,collect=gc_collect,force=chain | chain takes some",
        "own,allocate=gc_alloc:2,collect=gc_alloc | named by both",
        "own,colect=f | did you mean collect"
      })
  void wrongKeysAreExplained(String keys, String message) {
    Cli check = Cli.line("check " + folder + "/p.c -DEXPECTED=0 -m x86 --gc " + keys);
    assertThat(check.err()).contains(message);
    assertThat(check.status()).isEqualTo(2);
  }

  /** On m68k the first member is 2 bytes into its object, which is not why it is missed. */
  @ParameterizedTest
  @CsvSource({"FORGETS_A_FIELD, scan all of that object", "KEEPS_OLD_MARKS, its mark was clear"})
  void anUnreadFieldHasOneReasonOnEveryMachine(String bug, String fix) {
    Path source = Suite.PROGRAMS.resolve("own/lazy-sweep.c");
    assertThat(
            Cli.run("check", source, "-D", bug, "--gc", "own,allocate=gc_alloc,collect=gc_collect")
                .out())
        .contains("on all 6 machines", fix, "1 error,");
  }

  @Test
  void theGuideShowsThePortThatIsTested() throws IOException {
    assertThat(Cli.ROOT.resolve("isa-docs/guides/own-collector.md"))
        .content()
        .contains(Files.readString(Cli.ROOT.resolve("tests/real-code/libgc/config.h")));
  }

  @Test
  void whatWasInlinedBeforehandIsRefused() throws IOException {
    project.with(
        "q.c",
        "int n; void *take(long size) { return &n + size; } void collect(void) { n++; } int"
            + " main(void) { collect(); return 0; }");
    project.all("cc -O2 ./q.c -o ./q");
    assertThat(project.cli("check ./q --gc own,allocate=take,collect=collect").err())
        .contains("collect was inlined into main", "-fno-inline");
  }

  @ParameterizedTest
  @ValueSource(strings = {"check", "compare", "why", "bench", "run --stats"})
  void aProgramWithoutRubyIsToldOfOwn(String command) {
    Cli result = Cli.line(command + " example:portable-collector.c -m x86");
    assertThat(result.out() + result.err())
        .contains("never touches Ruby's heap", "--gc own,allocate=");
  }
}
