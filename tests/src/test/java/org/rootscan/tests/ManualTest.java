package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.run.Exports;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.MachineFault;

/** Holds the manual to the code. With {@code -Dmanual.update=true} it rewrites what it can. */
class ManualTest {
  private static final boolean UPDATE = Boolean.getBoolean("manual.update");

  /** A link with no scheme: its path and its anchor, either of which may be empty. */
  private static final Pattern LINK = Pattern.compile("]\\(([^):#]*)#?([^):]*)\\)");

  static List<Page> pages() throws IOException {
    return Page.all();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void tablesAreThoseOfTheCode(Page page) throws IOException {
    expect(page, new ReferenceTables().refresh(page.text()));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsPrintWhatIsShown(Page page, @TempDir Path folder) throws IOException {
    Transcripts transcripts = new Transcripts(folder);
    expect(page, transcripts.refresh(page.text()));
    Shell.require(!transcripts.skippedC(), "clang, for the blocks that use C; the others passed");
  }

  @ParameterizedTest
  @MethodSource("pages")
  void relativeLinksResolve(Page page) throws IOException {
    Matcher link = LINK.matcher(page.prose());
    while (link.find()) {
      Path target =
          link.group(1).isEmpty() ? page.path() : page.path().resolveSibling(link.group(1));
      assertThat(target).as("a link in %s", page).exists();
      if (!link.group(2).isEmpty() && target.toString().endsWith(".md")) {
        assertThat(anchors(new Page(target))).as("a link in %s", page).contains(link.group(2));
      }
    }
  }

  @Test
  void everyTableIsShown() throws IOException {
    assertThat(absent(new ReferenceTables().ids().stream().map(ReferenceTables::marker))).isEmpty();
  }

  @Test
  void everyDirectiveIsMentioned() throws IOException {
    assertMentioned(Assembler.directives().stream());
  }

  @Test
  void everyPredefinedConstantIsMentioned() throws IOException {
    assertMentioned(
        Exports.libcAndRuby().constants(Machines.parse(Machines.DEFAULT)).keySet().stream());
  }

  @Test
  void everyFaultCauseIsMentioned() throws IOException {
    assertMentioned(Stream.of(MachineFault.values()).map(Fault.Cause::id));
    assertMentioned(Stream.of(RuntimeFault.values()).map(Fault.Cause::id));
  }

  /** A name counts only as a code span of its own, since many are ordinary words. */
  private static void assertMentioned(Stream<String> names) throws IOException {
    assertThat(absent(names.map(name -> "`" + name + "`"))).as("not in the manual").isEmpty();
  }

  private static List<String> absent(Stream<String> wanted) throws IOException {
    StringBuilder manual = new StringBuilder();
    for (Page page : Page.all()) {
      manual.append(page.text());
    }
    return wanted.filter(text -> manual.indexOf(text) < 0).toList();
  }

  private static List<String> anchors(Page page) throws IOException {
    return page.text()
        .lines()
        .filter(line -> line.matches("#+ .*"))
        .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\w -]", ""))
        .map(heading -> heading.replace(' ', '-'))
        .toList();
  }

  private static void expect(Page page, String fresh) throws IOException {
    if (UPDATE && !fresh.equals(page.text())) {
      Files.writeString(page.path(), fresh);
    }
    assertThat(page.path())
        .as("%s is out of date; -Dmanual.update=true rewrites it", page)
        .usingCharset("UTF-8")
        .hasContent(fresh);
  }
}
