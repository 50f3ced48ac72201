package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.rootscan.tools.bench.Measurement;
import org.rootscan.tools.html.BenchHtml;

/** The pages of {@code --html}, in a browser. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class HtmlReportsTest {
  private static final String MARKUP = "</script><img src=x onerror=alert(1)><!--&amp;";

  private Browser browser;
  private Path page;

  @BeforeEach
  void start(@TempDir Path folder) {
    Shell.requireTools("chromium", "chromedriver");
    browser = browser != null ? browser : new Browser();
    page = folder.resolve("page.html");
  }

  @AfterEach
  void nothingWasLoggedOrFetched() throws IOException {
    if (browser != null) {
      browser.assertQuiet();
    }
  }

  @AfterAll
  void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void aComparisonHasTheFiguresOfJsonAndShowsWhatEachMachineMisses() {
    String command = "compare example:hidden-roots --gc ruby18,scan=naive";
    JsonNode runs = open(command).get("runs");
    assertThat(runs).isEqualTo(Cli.line(command + " --json").json().get("runs"));
    assertFigures(runs);
    assertThat(browser.texts(".stack .block:first-of-type h4 span"))
        .containsExactly(
            "grows down ↓",
            "grows down ↓",
            "grows down ↓",
            "grows down ↓",
            "grows up ↑",
            "grows down ↓");
    assertThat(browser.texts(".word.missed .tag"))
        .containsExactly(
            "unflushed",
            "unflushed",
            "misaligned",
            "out of range",
            "out of range",
            "unflushed",
            "unflushed");
  }

  @Test
  void theKeyboardReachesWordsAndNeighbours() {
    open("compare example:hidden-roots -m m68k -m hppa --gc ruby18,scan=naive");
    browser.find("#every-word").sendKeys(Keys.TAB);
    assertThat(browser.text("#inspector"))
        .contains("Missed reference", "off a word boundary", "Nothing else keeps");
    browser.press(Keys.ARROW_DOWN);
    assertThat(browser.text("#inspector")).contains("Not a pointer", "range test");
    browser.press(Keys.ARROW_RIGHT);
    assertThat(browser.text("#inspector")).contains("outside the range");
    int words = browser.texts(".word").size();
    browser.press(Keys.HOME, Keys.ENTER);
    assertThat(browser.texts(".word")).hasSizeGreaterThan(words);
    browser.press(Keys.ESCAPE);
    assertThat(browser.find("#inspector").isDisplayed()).isFalse();
    browser.find("#every-word").sendKeys(Keys.SPACE);
    assertThat(browser.texts(".fold")).isEmpty();
    assertThat(browser.texts(".stack:first-child .word.scanned")).hasSize(36);
    browser.find(".heap svg").sendKeys(Keys.ARROW_RIGHT);
    assertThat(browser.texts(".readout").get(0)).matches("0x\\p{XDigit}+: free");
  }

  @Test
  void theThemeFollowsTheSystemAndTheButton() {
    open("run example:hello");
    assertThat(browser.text("#omissions")).contains("never collected");
    browser.prefer("light");
    String light = browser.find("body").getCssValue("background-color");
    browser.prefer("dark");
    assertThat(browser.find("body").getCssValue("background-color")).isNotEqualTo(light);
    browser.find("#theme").sendKeys(Keys.ENTER);
    assertThat(browser.find("body").getCssValue("background-color")).isEqualTo(light);
  }

  @Test
  void aRunOfMillionsOfObjectsIsSmallAndSaysWhatItLeftOut() throws IOException {
    JsonNode run = open("run example:churn -D GARBAGE=2000000 --collection 30");
    assertThat(run.at("/stats/allocated").asLong()).isGreaterThan(2_000_000);
    assertThat(Files.size(page)).isLessThan(10 << 20);
    assertFigures(List.of(run));
    assertThat(browser.text("#omissions"))
        .contains("of " + run.at("/stats/collections") + " collections are recorded");
    assertThat(browser.text("text.now")).isEqualTo("#30");
    assertThat(browser.texts(".word.real-root")).isNotEmpty();
    browser.find("#collection").sendKeys(Keys.HOME);
    browser.find("#next").click();
    assertThat(browser.text("text.now")).isEqualTo("#2");
    browser.find("#previous").sendKeys(Keys.ENTER);
    assertThat(browser.text("text.now")).isEqualTo("#1");
    browser.find(".timeline svg").click();
    assertThat(browser.text("text.now")).isNotEqualTo("#1");
  }

  @Test
  void aFindingIsBesideItsSourceAndItsFatalStack() {
    JsonNode finding = open("check example:missing-guard -m sparc --gc ruby18").at("/findings/0");
    assertThat(browser.text(".explanation")).isEqualTo(finding.get("explanation").asText());
    assertThat(browser.texts(".hit span"))
        .containsExactly(
            finding.at("/used/line").asText(),
            finding.at("/freed/line").asText(),
            finding.at("/allocated/line").asText());
    assertThat(browser.text(".hit code")).contains("st1", "rb_str_new2");
    assertThat("by " + browser.text(".stack .chip"))
        .isEqualTo(finding.at("/freed/detail").asText());
    assertThat(browser.text(".word.missed .about")).contains("into buffer: String lost");
  }

  @Test
  void aBenchmarkHasItsBarAndItsRange() {
    JsonNode result = open("bench --shape list --objects 2000 --iterations 3").at("/results/0");
    assertThat(Double.parseDouble(browser.text(".speed")))
        .isCloseTo(result.get("objectsPerSecond").asDouble() / 1e6, within(0.051));
    assertThat(Double.parseDouble(browser.text(".margin")))
        .isCloseTo(result.get("errorPerSecond").asDouble() / 1e6, within(0.051));
    int barEnd = browser.find(".bar").getRect().x + browser.find(".bar").getRect().width;
    int rangeStart = browser.find(".whisker").getRect().x;
    assertThat(barEnd)
        .isBetween(rangeStart - 1, rangeStart + browser.find(".whisker").getRect().width + 1);
  }

  @Test
  void nothingIsCrushedOrCutShortOnAPhoneOrADesk() {
    try {
      for (String command :
          List.of(
              "compare example:hidden-roots -m m68k -m sparc -m hppa --gc ruby18,scan=naive",
              "run example:stale-slot")) {
        open(command);
        browser.find("#every-word").click();
        for (int width : new int[] {780, 390}) {
          browser.setWidth(width);
          assertThat(browser.overflowing("html, .stack, .word, .tag, .about, .word .value"))
              .isEmpty();
        }
        assertThat(browser.find("#theme").getRect().y)
            .isGreaterThan(browser.find("#summary").getRect().y);
      }
    } finally {
      browser.setWidth(0);
    }
  }

  @Test
  void aWideRangeIsCutOffAndLeavesTheBarsLong() throws IOException {
    Files.writeString(
        page,
        BenchHtml.render(
            List.of(
                new Measurement("tree", 1000000, 0, "x86", "ruby18", false, 100, 2),
                new Measurement("tree", 1000000, 0, "sparc", "ruby18", false, 50, 900))));
    browser.open(page);
    assertThat(browser.find(".bar").getRect().width)
        .isGreaterThan(browser.find(".track").getRect().width * 4 / 5);
    assertThat(browser.texts(".measurement:has(.cut) .margin"))
        .singleElement()
        .asString()
        .startsWith("900");
  }

  @Test
  void markupInAProgramStaysText() throws IOException {
    Shell.requireTools("clang");
    Path source = page.resolveSibling("<img src=y>&lt;{{title}}.c");
    Files.writeString(
        source,
        """
        #include <ruby.h>
        #include <stdio.h>
        VALUE cache;
        __attribute__((noinline)) void collect(void) __asm__("<b>label");
        void collect(void) { rb_gc(); puts("%1$s"); }
        int main(void) {
          cache = rb_str_new2("%1$s");
          collect();
          return RSTRING_LEN(cache) == 0; // %1$s
        }
        """
            .formatted(MARKUP));
    for (String command : List.of("run", "compare", "check")) {
      Cli result = Cli.run(command, source, "-m", "x86", "--gc", "ruby18", "--html", page);
      assertThat(page).as(result.err()).exists();
      browser.open(page);
      assertThat(browser.text("#title")).isEqualTo(source.toString());
      assertThat(browser.text(command.equals("check") ? ".hit code" : ".output")).contains(MARKUP);
      assertThat(browser.text(".frame h5")).contains("label");
      browser.find(".fold, .word").click();
      assertThat(browser.text("#inspector")).contains("Not a pointer");
      assertThat(browser.text(command.equals("run") ? ".frame h5" : "h1"))
          .contains(source.getFileName().toString());
      assertThat(browser.texts("img, h5 b")).isEmpty();
      assertThat(browser.texts("script")).hasSize(2);
      browser.assertQuiet();
      Files.move(page, page.resolveSibling(command + ".html"));
    }
    browser.open(page.resolveSibling("check.html"));
  }

  private JsonNode open(String command) {
    JsonNode json =
        Cli.run(
                Stream.concat(Stream.of(command.split(" ")), Stream.of("--json", "--html", page))
                    .toArray())
            .json();
    browser.open(page);
    return json;
  }

  private void assertFigures(Iterable<JsonNode> runs) {
    List<String> names = browser.texts("#figures tbody th");
    assertThat(names).contains("instructions", "collections", "allocated", "stack.words");
    int column = 2;
    for (JsonNode run : runs) {
      List<String> shown = browser.texts("#figures tbody td:nth-child(" + column++ + ")");
      for (int row = 1; row < names.size(); row++) {
        String name = names.get(row);
        String path =
            name.equals("instructions") ? "/" : name.contains(".") ? "/stats/roots/" : "/stats/";
        assertThat(shown.get(row).replace(",", ""))
            .as(name)
            .isEqualTo(run.at(path + name.replace('.', '/')).asText());
      }
    }
  }
}
