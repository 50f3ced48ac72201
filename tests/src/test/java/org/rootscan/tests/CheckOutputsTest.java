package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rootscan.gc.check.force.ForcedCollector;
import org.rootscan.gc.check.force.StressMode;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.tools.run.Setup;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.machine.Stop;
import org.w3c.dom.Element;

/** What {@code check} and {@code test} write for continuous integration, and what a check costs. */
class CheckOutputsTest {
  @TempDir private Path folder;

  private Path example(String name) throws IOException {
    return Files.writeString(folder.resolve("a bug.s"), Cli.run("show", "example:" + name).out());
  }

  private static Element xml(Path file) throws Exception {
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(file.toFile())
        .getDocumentElement();
  }

  @Test
  void sarifHasTheRuleThePlaceAndTheStacks() throws IOException {
    Path sarif = folder.resolve("out.sarif");
    assertThat(Cli.run("check", example("missing-guard"), "-m", "x86", "--sarif", sarif).status())
        .isEqualTo(1);
    JsonNode log = new ObjectMapper().readTree(sarif.toFile());
    assertThat(log.get("version").asText()).isEqualTo("2.1.0");
    JsonNode result = log.at("/runs/0/results/0");
    assertThat(result.get("ruleId").asText())
        .isEqualTo("use-after-free/missing-guard")
        .isEqualTo(log.at("/runs/0/tool/driver/rules/0/id").asText());
    assertThat(result.at("/locations/0/physicalLocation/artifactLocation/uri").asText())
        .startsWith("file:/")
        .endsWith("/a%20bug.s");
    assertThat(result.get("stacks")).hasSize(3).allMatch(stack -> stack.get("frames").size() > 1);
    assertThat(
            Cli.run("check", example("missing-guard"), "-m", "x86", "-D", "FIXED", "--sarif", sarif)
                .status())
        .isZero();
    assertThat(new ObjectMapper().readTree(sarif.toFile()).at("/runs/0/results")).isEmpty();
  }

  @Test
  void junitCountsFailures() throws Exception {
    Path report = folder.resolve("out.xml");
    Cli.run("check", example("missing-guard"), "-m", "x86", "--junit", report);
    assertThat(xml(report).getAttribute("failures")).isEqualTo("1");
    assertThat(xml(report).getTextContent()).contains("RB_GC_GUARD");
    Cli.run("check", "example:fib", "-m", "x86", "--max-steps", "100", "--junit", report);
    assertThat(xml(report).getAttribute("errors")).isEqualTo("1");
    Path test =
        Files.writeString(
            folder.resolve("t.s"),
            "; case:\n; case:\n; expect output: <\u0001>\n.func main\nmov o0, 0\nret\n.endfunc\n");
    assertThat(Cli.run("test", test, "-m", "x86", "--junit", report).status()).isEqualTo(1);
    assertThat(List.of(xml(report).getAttribute("tests"), xml(report).getAttribute("failures")))
        .containsExactly("2", "1");
  }

  @Test
  void aBaselineSurvivesAnEditAboveAndAcceptsNothingNew() throws IOException {
    Path program = example("missing-guard");
    Path baseline = folder.resolve("baseline.txt");
    assertThat(Cli.run("check", program, "--baseline", baseline).err())
        .contains("--update-baseline");
    assertThat(
            Cli.run("check", program, "-m", "x86", "--baseline", baseline, "--update-baseline")
                .status())
        .isZero();
    Files.writeString(program, "; more\n; lines\n" + Files.readString(program));
    Cli accepted = Cli.run("check", program, "-m", "sparc", "--baseline", baseline);
    assertThat(accepted.status()).isZero();
    assertThat(accepted.out()).contains("1 that the baseline accepts");
    assertThat(
            Cli.run("check", example("unregistered-global"), "-m", "x86", "--baseline", baseline)
                .status())
        .isEqualTo(1);
    Files.writeString(baseline, "not a fingerprint\n");
    assertThat(Cli.run("check", program, "--baseline", baseline).err()).contains("baseline.txt:1");
  }

  @Test
  void noOutputReplacesSourceOrAnother() throws IOException {
    Path program = example("missing-guard");
    Path out = folder.resolve("out");
    assertThat(Cli.run("check", program, "--sarif", program).status()).isEqualTo(2);
    assertThat(Cli.run("check", program, "--sarif", out, "--junit", out).status()).isEqualTo(2);
    assertThat(Cli.run("test", program, "--junit", program).status()).isEqualTo(2);
  }

  @Test
  void pointsAreThoseOfOneRun() {
    assertThat(
            Cli.line("check example:missing-guard -m x86 -m sparc --json")
                .json()
                .at("/coverage/points"))
        .isEqualTo(
            Cli.line("check example:missing-guard -m x86 --json").json().at("/coverage/points"));
  }

  @Test
  void theTableOfAllocationsGrowsOnlyWithWhatIsLive() {
    String garbage =
        ".func main\n"
            + "enter\n"
            + "mov l0, 400000\n"
            + "1: call rb_float_new\n"
            + "sub l0, l0, 1\n"
            + "bne l0, 0, 1b\n"
            + "mov o0, 0\n"
            + "leave\n"
            + "ret\n"
            + ".endfunc\n";
    Setup setup =
        new Setup(
            Machines.parse("x86"),
            Collectors.parse("ruby31"),
            EngineChoice.INTERPRETER,
            Setup.DEFAULT_MAX_STEPS,
            List.of("test"));
    RubyProcess process =
        setup.load(Suite.program(garbage).build(setup.machine()).image(), Console.silent());
    TrackingEngine tracker = new TrackingEngine(process);
    new ForcedCollector(tracker, StressMode.PROMPT, true);
    assertThat(process.run(tracker)).isInstanceOf(Stop.Exit.class);
    assertThat(tracker.allocations().serial()).isGreaterThan(400_000);
    assertThat(tracker.allocations().count()).isLessThan(100_000);
  }
}
