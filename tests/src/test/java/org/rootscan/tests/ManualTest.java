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
import org.rootscan.tools.cli.Main;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.MachineFault;
import picocli.CommandLine.Model.OptionSpec;

/** Holds the manual to the code. With {@code -Dmanual.update=true} it rewrites what it can. */
class ManualTest {
  private static final boolean UPDATE = Boolean.getBoolean("manual.update");

  /** A link with no scheme: its path and its anchor, either of which may be empty. */
  private static final Pattern LINK = Pattern.compile("]\\(([^):#]*)#?([^):]*)\\)");

  static List<Document> documents() throws IOException {
    return Document.all();
  }

  @ParameterizedTest
  @MethodSource("documents")
  void tablesAreThoseOfTheCode(Document document) throws IOException {
    expect(document, new ReferenceTables().refresh(document.text()));
  }

  @ParameterizedTest
  @MethodSource("documents")
  void commandsPrintWhatIsShown(Document document, @TempDir Path folder) throws IOException {
    Transcripts transcripts = new Transcripts(folder);
    expect(document, transcripts.refresh(document.text()));
    Shell.require(!transcripts.skippedC(), "clang, for the blocks that use C; the others passed");
  }

  @ParameterizedTest
  @MethodSource("documents")
  void relativeLinksResolve(Document document) throws IOException {
    Matcher link = LINK.matcher(document.prose());
    while (link.find()) {
      Path target =
          link.group(1).isEmpty() ? document.path() : document.path().resolveSibling(link.group(1));
      assertThat(target).as("a link in %s", document).exists();
      if (!link.group(2).isEmpty() && target.toString().endsWith(".md")) {
        assertThat(anchors(new Document(target)))
            .as("a link in %s", document)
            .contains(link.group(2));
      }
    }
  }

  @Test
  void everyTableIsShown() throws IOException {
    assertThat(absent(new ReferenceTables().ids().stream().map(ReferenceTables::marker))).isEmpty();
  }

  /**
   * The generated table says only which commands take an option; a written row says what it does.
   */
  @Test
  void everyOptionIsExplained() throws IOException {
    String text = Files.readString(Cli.ROOT.resolve("isa-docs/reference/commands.md"));
    String meanings = text.substring(0, text.indexOf(ReferenceTables.marker("options")));
    for (String command : Main.COMMANDS) {
      for (OptionSpec option : Main.specOf(command).options()) {
        assertThat(meanings).containsPattern("`" + option.longestName() + "[` \\d]");
      }
    }
  }

  @Test
  void theReadmeLinksToEveryDocument() throws IOException {
    String readme = Files.readString(Cli.ROOT.resolve("README.md"));
    assertThat(Document.all().stream().skip(1))
        .allSatisfy(document -> assertThat(readme).contains("](" + document + ")"));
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
    for (Document document : Document.all()) {
      manual.append(document.text());
    }
    return wanted.filter(text -> manual.indexOf(text) < 0).toList();
  }

  private static List<String> anchors(Document document) throws IOException {
    return document
        .text()
        .lines()
        .filter(line -> line.matches("#+ .*"))
        .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\w -]", ""))
        .map(heading -> heading.replace(' ', '-'))
        .toList();
  }

  private static void expect(Document document, String fresh) throws IOException {
    if (UPDATE && !fresh.equals(document.text())) {
      Files.writeString(document.path(), fresh);
    }
    assertThat(document.path())
        .as("%s is out of date; -Dmanual.update=true rewrites it", document)
        .usingCharset("UTF-8")
        .hasContent(fresh);
  }
}
