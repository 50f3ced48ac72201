package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rootscan.gc.bridge.BridgeLibrary;
import org.rootscan.tools.c.Headers;
import org.rootscan.tools.cc.RubyApi;

/** {@code rootscan gem}, on the gems in {@code tests/gems}. */
class GemTest {
  private static final Path CROSSING = Cli.ROOT.resolve("tests/gems/crossing");
  private static final Path FAULTY = Cli.ROOT.resolve("tests/gems/faulty");

  @TempDir private Path folder;

  @BeforeEach
  void start() {
    Shell.requireTools("clang", "ruby", "make");
  }

  /** A Ruby may name a compiler that is not installed. */
  private void buildNatively(String ruby, Path gem, String name) throws Exception {
    String script =
        "require 'rbconfig'; [RbConfig::CONFIG, RbConfig::MAKEFILE_CONFIG].each { _1.update('CC' =>"
            + " 'clang', 'LDSHARED' => 'clang -shared', 'CFLAGS' => '-fPIC -O1 -w -idirafter "
            + Cli.ROOT.resolve("asm-tools/src/main/resources/org/rootscan/gem/shim")
            + "', 'warnflags' => '') }; load($0 = ARGV.shift)";
    Path build = Files.createDirectories(folder.resolve("lib").resolve(name));
    Shell configured =
        Shell.run(build, ruby, "-e", script, gem.resolve("ext/" + name + "/extconf.rb"));
    assertThat(configured.status()).as(configured.toString()).isZero();
    Shell made = Shell.run(build, "make");
    assertThat(made.status()).as(made.toString()).isZero();
  }

  private static List<String> causes(Cli run) {
    return run.json().get("findings").findValuesAsText("cause");
  }

  private static JsonNode finding(Cli run, String cause) {
    return run.json().get("findings").get(causes(run).indexOf(cause));
  }

  private static List<Path> filesIn(Path tree) throws IOException {
    try (Stream<Path> files = Files.walk(tree)) {
      return files.sorted().toList();
    }
  }

  private Path gem(String extconf, String source) throws IOException {
    Files.writeString(
        folder.resolve("extconf.rb"), "require 'mkmf'; " + extconf + "; create_makefile 'small'");
    Files.writeString(folder.resolve("small.c"), source);
    return folder;
  }

  @ParameterizedTest
  @ValueSource(strings = {"ruby", "newest-ruby"})
  void everyWayOfCrossingGivesWhatTheNativeExtensionDoes(String ruby) throws Exception {
    Shell.requireTools(ruby);
    buildNatively(ruby, CROSSING, "crossing");
    Shell real = Shell.run(CROSSING, ruby, "-I" + folder.resolve("lib"), "test/test_crossing.rb");
    assertThat(real.out()).as(real.err()).contains("threads: 122", "fork: 40", "dfree: [true");
    List<Path> before = filesIn(CROSSING);

    // The native copy is first on the load path, and is required before RUBYOPT is read.
    Cli run =
        Cli.run(
            "gem",
            CROSSING,
            "--ruby",
            ruby,
            "--json",
            "--",
            "ruby",
            "-I" + folder.resolve("lib"),
            "-rcrossing/crossing",
            "test/test_crossing.rb");
    assertThat(run.json().get("output").asText()).as(run.out()).isEqualTo(real.out());
    assertThat(causes(run)).as(run.out()).isEmpty();
    assertThat(run.json().at("/coverage/unreached")).isEmpty();
    assertThat(run.status()).isZero();
    assertThat(filesIn(CROSSING)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ruby", "newest-ruby"})
  void oneRunFindsEveryKindAndItsRecordingDoesAgain(String ruby) throws Exception {
    Shell.requireTools(ruby);
    Path recording = folder.resolve("run.rec");
    Cli run =
        Cli.run(
            "gem",
            FAULTY,
            "--ruby",
            ruby,
            "--json",
            "--record",
            recording,
            "--sarif",
            folder.resolve("f.sarif"),
            "--html",
            folder.resolve("f.html"));
    assertThat(causes(run))
        .as(run.out())
        .containsExactlyInAnyOrder(
            "missing-guard",
            "embedded-bytes",
            "stale-buffer-pointer",
            "unregistered-global",
            "dead-wrapper",
            "unmarked-field",
            "missing-write-barrier",
            "lost-block",
            "unmarked-owner",
            "read",
            "without-gvl",
            "crash",
            "unsupported");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.json().get("output").asText())
        .contains("null pointer", "does not support exotic_function", "carried on");
    assertThat(run.json().get("unsupported").toString()).isEqualTo("[\"exotic_function\"]");
    assertThat(run.json().at("/coverage/unreached").toString())
        .isEqualTo("[\"never_called\",\"spin\"]");
    assertThat(finding(run, "missing-guard").at("/used/stack").toString())
        .contains("missing_guard");
    assertThat(
            finding(run, "missing-guard").at("/ruby/file").asText()
                + ":"
                + finding(run, "missing-guard").at("/ruby/line"))
        .isEqualTo("test/test_faulty.rb:5");
    assertThat(finding(run, "unregistered-global").get("kind").asText())
        .isEqualTo("use-after-free");
    assertThat(finding(run, "embedded-bytes").get("kind").asText()).isEqualTo("use-after-move");
    assertThat(folder.resolve("f.sarif")).content().contains("faulty.c", "dead-wrapper");
    assertThat(folder.resolve("f.html")).content().contains("first_byte", "rootscan gem</title>");

    Cli again = Cli.run("check", recording, "--json");
    assertThat(again.json().get("findings").findValues("used"))
        .isEqualTo(run.json().get("findings").findValues("used"));
    assertThat(again.json().get("coverage")).isEqualTo(run.json().get("coverage"));
  }

  @Test
  void movesCanBeLeftOutAndFindingsAccepted() throws IOException {
    String baseline = "--baseline=" + folder.resolve("known.json");
    Object[] command = {
      "gem",
      FAULTY,
      "--json",
      "--no-compaction",
      "--",
      "ruby",
      "-rfaulty",
      "-e",
      "embedded_bytes([+'a']); missing_guard; exit 3"
    };
    assertThat(causes(Cli.run(command))).containsExactly("missing-guard");
    Cli.run(
        Stream.concat(Stream.of("gem", baseline, "--update-baseline"), Stream.of(command).skip(1))
            .toArray());
    command[2] = baseline;
    assertThat(Cli.run(command).status()).isEqualTo(3);
  }

  @Test
  void memoryStaysBoundedAndDroppedStructsAreFreed() {
    Cli run =
        Cli.run(
            "gem",
            CROSSING,
            "--json",
            "-m",
            "x86-64,memory=64m",
            "--",
            "ruby",
            "-rcrossing/crossing",
            "-e",
            "8000.times { Crossing::Box.new(Crossing.fill(12_000)) }; p Crossing.boxes_freed >"
                + " 4000");
    assertThat(run.json().get("output").asText()).as(run.out()).isEqualTo("true\n");
    assertThat(run.status()).isZero();
  }

  @Test
  void silenceDoesNotPassForSuccess() {
    Cli run = Cli.run("gem", FAULTY, "--", "ruby", "-e", "1");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("never loaded faulty");
  }

  @Test
  void whatIsMissingIsNamed() throws IOException {
    Cli noRuby = Cli.run("gem", FAULTY, "--ruby", "no-such-ruby");
    assertThat(noRuby.status()).isEqualTo(69);
    assertThat(noRuby.err()).contains("no-such-ruby");
    assertThat(Cli.run("gem", FAULTY, "--clang", "no-such-clang").status()).isEqualTo(69);
    assertThat(Cli.run("gem", folder).err()).contains("has no extconf.rb");
    assertThat(Cli.run("gem", gem("abort 'no luck'", ""), "--", "true").err())
        .contains("extconf.rb: error", "no luck");
    assertThat(Cli.run("gem", gem("have_library('z', 'deflate') or abort", ""), "--", "true").err())
        .contains("the outside library z");
    assertThat(Cli.run("gem", gem("", "int x;"), "--", "true").err())
        .contains("no function Init_small");
  }

  @Test
  void assemblyIsRefusedUnlessItIsForAnotherProcessor() throws IOException {
    gem("$objs = %w[small.o fast.o]", "void Init_small(void) {}");
    Files.writeString(folder.resolve("test.rb"), "require 'small'; puts 'loaded'");
    Files.writeString(
        folder.resolve("fast.S"), "#ifdef __i386__\nret\n#endif\n.section .note.GNU-stack\n");
    Cli run = Cli.run("gem", folder, "--json");
    assertThat(run.out()).as(run.err()).contains("loaded");
    assertThat(run.status()).isZero();
    Files.writeString(folder.resolve("fast.S"), "ret\n");
    assertThat(Cli.run("gem", folder).err()).contains("it builds fast.S, and only C");
  }

  @Test
  void testsForOtherRubiesAreLeftOut() throws IOException {
    gem("", "void Init_small(void) {}");
    Files.createDirectories(folder.resolve("test/jruby"));
    Files.writeString(folder.resolve("test/jruby/test_java.rb"), "abort 'not JRuby'");
    Files.writeString(folder.resolve("test/tests.rb"), "require 'small'");
    Cli run = Cli.run("gem", folder, "--json");
    assertThat(run.status()).as(run.out()).isZero();
  }

  @Test
  void malformedMessageIsRefused() {
    String script =
        """
        require "faulty"; require "socket"
        path = File.expand_path("../0.socket", File.dirname($LOADED_FEATURES.grep(/faulty.so/).first))
        p File.stat(File.dirname(path)).mode & 0o777
        File.write("#{path}.7", "\\0" * 65_536)
        UNIXSocket.open(path) { _1.write([7, 0, 0, 8, 99].pack("Q*")); p _1.read }
        UNIXSocket.open(path) { _1.write("rubbish" * 9) }
        p sound_literal
        """;
    Cli run = Cli.run("gem", FAULTY, "--json", "--", "ruby", "-e", script);
    assertThat(run.json().get("output").asText()).as(run.out()).isEqualTo("448\n\"\"\n97\n");
    assertThat(run.json().get("notes").toString()).contains("unknown record");
    assertThat(run.status()).isEqualTo(70);
  }

  @Test
  void guestThatSpinsEndsWithItsRuby() {
    Cli run =
        Cli.run(
            "gem",
            FAULTY,
            "--json",
            "--",
            "ruby",
            "-rfaulty",
            "-e",
            "spawn(\"sleep 0.5; kill -9 #{$$}\"); spin");
    assertThat(run.status()).isEqualTo(137);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void rubyEndsWithRootscan(boolean forcibly) throws Exception {
    Process rootscan =
        new ProcessBuilder(
                Shell.JAVA,
                "-Djava.io.tmpdir=" + folder,
                "-jar",
                Shell.JAR.toString(),
                "gem",
                FAULTY.toString(),
                "--",
                "ruby",
                "-rfaulty",
                "-e",
                "puts $$; $stdout.flush; sleep")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    ProcessHandle ruby =
        ProcessHandle.of(Long.parseLong(rootscan.inputReader().readLine())).orElseThrow();
    assertThat(forcibly ? rootscan.toHandle().destroyForcibly() : rootscan.toHandle().destroy())
        .isTrue();
    // Its output is closed once no process has it.
    assertThat(rootscan.inputReader().readLine()).as(ruby.toString()).isNull();
    rootscan.waitFor();
    assertThat(filesIn(folder).size() == 1).as("all is removed").isEqualTo(!forcibly);
  }

  @Test
  void theExampleHasItsBugUntilItIsFixed() {
    assertThat(causes(Cli.line("gem example:tally --json"))).containsExactly("missing-guard");
    Cli fixed = Cli.line("gem example:tally -D FIXED");
    assertThat(fixed.out())
        .contains(
            "2 runs, 3 assertions, 0 failures", "0 errors, 0 warnings", "All 3 functions ran");
    assertThat(fixed.status()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ruby", "newest-ruby"})
  void theShippedSourcesHaveNoWarning(String ruby) throws Exception {
    Shell.requireTools(ruby);
    Path shipped = Cli.ROOT.resolve("asm-tools/src/main/resources/org/rootscan/gem");
    List<String> facts =
        Shell.run(
                folder,
                ruby,
                "-e",
                "puts RUBY_VERSION, RbConfig::CONFIG.values_at('rubyhdrdir', 'rubyarchhdrdir')")
            .out()
            .lines()
            .toList();
    assertThat(
            Shell.run(
                shipped,
                "clang",
                "-fsyntax-only",
                "-Wall",
                "-Wextra",
                "-Werror",
                "-isystem",
                facts.get(1),
                "-isystem",
                facts.get(2),
                "-idirafter",
                "shim",
                "shim/shim.c",
                "shim/probe.c"))
        .isEqualTo(new Shell(0, "", ""));
    Path include = new Headers(BridgeLibrary.exports(Set.of())).writeTo(folder);
    List<Object> command =
        new ArrayList<>(
            List.of(
                "clang",
                "-nostdinc",
                "--target=riscv64",
                "-fsyntax-only",
                "-Wall",
                "-Wextra",
                "-Werror",
                "-I",
                include));
    new RubyApi(facts.get(0), Set.of()).macros().forEach(macro -> command.add("-D" + macro));
    filesIn(shipped).stream()
        .filter(file -> file.toString().matches(".*/gem/(lib|examples)/.*\\.c"))
        .forEach(command::add);
    assertThat(Shell.run(folder, command.toArray())).isEqualTo(new Shell(0, "", ""));
  }
}
