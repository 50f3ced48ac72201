package org.rootscan.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.provider.MethodSource;
import org.rootscan.gc.collector.CollectorType;
import org.rootscan.gc.collector.registry.CollectorSpec;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.run.Exports;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.c.BuildSettings;
import org.rootscan.tools.c.Compilation;
import org.rootscan.tools.c.Input;
import org.rootscan.tools.debugger.Debugger;
import org.rootscan.tools.disassembler.Disassembler;
import org.rootscan.tools.format.Style;
import org.rootscan.tools.report.EndingReport;
import org.rootscan.tools.run.Ending;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.tools.run.Program;
import org.rootscan.tools.run.Setup;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.tools.testing.TestCase;
import org.rootscan.tools.testing.TestComments;
import org.rootscan.tools.testing.TestReport;
import org.rootscan.tools.testing.TestRunner;
import org.rootscan.vm.config.Key;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.ImageException;
import org.rootscan.vm.image.ImageFormat;

/**
 * Whatever a reader is given, the outcome is success, a diagnostic or a guest fault. An ordinary
 * build replays the seeds and the inputs that once failed; with JAZZER_FUZZ=1 a method is fuzzed.
 */
class FuzzTest {
  private static final String DURATION = "3m";
  private static final Duration HANG = Duration.ofMinutes(1);

  /** Starting a thread for each input would take most of the time. */
  private static final ExecutorService WORKERS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work);
            thread.setDaemon(true);
            return thread;
          });

  private static final int STEPS = 3000;
  private static final String SMALL = ",stack-size=32k,memory=4m";
  private static final List<MachineSpec> MACHINES =
      Machines.names().stream().map(name -> Machines.parse(name + SMALL)).toList();
  private static final CollectorSpec COLLECTOR =
      Collectors.parse("ruby18,heap-min-slots=300,free-min=30");
  private static final String ALLOCATING =
      """
      .func main
      .local kept, W
      enter
      mov l0, 20
      again: mov o0, text
      call rb_str_new2
      st o0, [kept]
      call rb_ary_new
      ld o1, [kept]
      call rb_ary_push
      call tidy
      sub l0, l0, 1
      bne l0, 0, again
      leave
      ret
      .endfunc
      .func tidy
      enter
      ld g1, [calls]
      add g1, g1, 1
      st g1, [calls]
      and g1, g1, 7
      bne g1, 0, 2f
      call rb_gc
      2: leave
      ret
      .endfunc
      .data
      calls: .word 0
      text: .asciz "text"
      """;

  private static final String[] DIRECTIVES = {
    ".macro m a, b=2, c:vararg\n"
        + ".if \\a > \\b\n"
        + ".exitm\n"
        + ".else\n"
        + "x\\@: .word \\c\n"
        + ".endif\n"
        + ".endm\n"
        + "m 1, 2, 3, 4\n"
        + ".purgem m",
    ".irp r, l0, l1\n"
        + "push \\r\n"
        + ".endr\n"
        + ".irpc c, ab\n"
        + ".byte '\\c'\n"
        + ".endr\n"
        + ".rept 3\n"
        + "nop\n"
        + ".endr\n"
        + ".ifdef W\n"
        + ".warning \"w\"\n"
        + ".endif",
    ".data\n"
        + "a: .double 1.5e3\n"
        + ".align 8\n"
        + ".space 4, 1\n"
        + ".4byte b - a, ~(1 << 3) % 5\n"
        + "b: .ascii \"\\x41\\n"
        + "\\101\"\n"
        + ".equ c, b + 1\n"
        + ".set d, 2\n"
        + ".bss\n"
        + ".zero 3",
    ".file 1 \"a.c\"\n"
        + ".globl main\n"
        + ".func main\n"
        + ".local s, 9\n"
        + ".loc 1 5\n"
        + ".inline \"f\", 1 2\n"
        + "enter\n"
        + "fli f0, -0.5\n"
        + "ld o0, [s + l0]\n"
        + "1: beq o0, 1, 1b\n"
        + "leave\n"
        + "ret\n"
        + ".endfunc"
  };

  @TempDir static Path emptyFolder;

  static Stream<byte[]> assemblySeeds() {
    return Stream.concat(
        small(Suite.all()).filter(seed -> !new String(seed, UTF_8).contains(".include")),
        Stream.of(DIRECTIVES).map(seed -> seed.getBytes(UTF_8)));
  }

  /** The source has no folder, so an include finds nothing. */
  @MethodSource("assemblySeeds")
  @com.code_intelligence.jazzer.junit.FuzzTest(maxDuration = DURATION)
  void assembly(byte[] input) {
    diagnosing(
        () -> {
          SourceFile source = SourceDecoder.decode("input.s", input, null);
          run(Program.of(List.of(source), BuildSettings.DEFAULT).build(machineFor(input), true));
        });
  }

  static Stream<byte[]> imageSeeds() {
    Program lowered = Suite.program(Suite.PROGRAMS.resolve("c/opaque-pointers.ll"));
    return Stream.of(Suite.program(ALLOCATING), lowered)
        .flatMap(program -> program.fitting(MACHINES).stream().map(program::build))
        .map(build -> ImageFormat.write(build.image()));
  }

  /** The checksum is put right first, or nothing would get past it. */
  @MethodSource("imageSeeds")
  @com.code_intelligence.jazzer.junit.FuzzTest(maxDuration = DURATION)
  void image(byte[] input) {
    ByteBuffer file = ByteBuffer.wrap(input.clone());
    int length = input.length - Integer.BYTES;
    if (length >= 0) {
      CRC32 crc = new CRC32();
      crc.update(input, 0, length);
      file.putInt(length, (int) crc.getValue());
    }
    diagnosing(
        () -> {
          Image image = ImageFormat.read(file.array());
          assertThat(Disassembler.disassemble(image)).isNotEmpty();
          run(new Assembler.Result(image, Map.of(), "", ""));
        });
  }

  static Stream<byte[]> irSeeds() {
    return small(Suite.endingIn(".ll"));
  }

  @MethodSource("irSeeds")
  @com.code_intelligence.jazzer.junit.FuzzTest(maxDuration = DURATION)
  void ir(byte[] input) {
    diagnosing(
        () -> {
          Compilation compilation =
              new Compilation(
                  List.of(new Input.Source(SourceDecoder.decode("input.ll", input, null))),
                  BuildSettings.DEFAULT,
                  Exports.libcAndRuby(),
                  name -> false);
          compilation.build(
              MACHINES.stream().filter(compilation::fits).findFirst().orElse(MACHINES.get(0)),
              false);
        });
  }

  static Stream<byte[]> optionSeeds() {
    List<String> seeds =
        new ArrayList<>(
            List.of(
                "D N=(1 << 4) + 'a'",
                "q 0x10k",
                "; case: -m sparc,windows=2 --gc copying -D N=1 -O1 --stress -- a \"b c\"\n"
                    + "; input: x\n"
                    + "; expect: y\n"
                    + "; expect status: 0\n"
                    + "; expect stat: live >= 1",
                "; expect fault: trap\n"
                    + "; case:\n"
                    + "; expect error: no\n"
                    + "; expect finding: use-after-free"));
    Machines.keys().stream()
        .flatMap(FuzzTest::extremes)
        .forEach(setting -> seeds.add("m x86" + SMALL + "," + setting));
    for (CollectorType type : Collectors.all()) {
      Stream.concat(
              type.keys().stream(),
              type.name().equals(Collectors.DEFAULT)
                  ? Collectors.sharedKeys().stream()
                  : Stream.empty())
          .flatMap(FuzzTest::extremes)
          .forEach(setting -> seeds.add("g " + type.name() + "," + setting));
    }
    return seeds.stream().map(seed -> seed.getBytes(UTF_8));
  }

  private static Stream<String> extremes(Key key) {
    List<?> values =
        key instanceof Key.Whole whole
            ? List.of(whole.min(), whole.max())
            : key instanceof Key.Real real
                ? List.of(real.min(), real.max())
                : List.of(key.defaultValue());
    return values.stream().map(value -> key.name() + "=" + value);
  }

  /** The first letter says what the rest is: -m, --gc, -D, a size, or else a test's comments. */
  @MethodSource("optionSeeds")
  @com.code_intelligence.jazzer.junit.FuzzTest(maxDuration = DURATION)
  void options(byte[] input) {
    String text = new String(input, UTF_8);
    String value = text.substring(Math.min(2, text.length()));
    MachineSpec machine = machineFor(input);
    diagnosing(
        () -> {
          switch (text.isEmpty() ? ' ' : text.charAt(0)) {
            case 'm' -> run(Suite.program(ALLOCATING).build(Machines.parse(value)));
            case 'g' -> {
              CollectorSpec collector = Collectors.parse(value);
              run(Suite.program(ALLOCATING).build(machine), collector);
            }
            case 'D' ->
                Program.of(
                        List.of(new SourceFile("input.s", ALLOCATING, null)),
                        BuildSettings.DEFAULT.defining(List.of(value)))
                    .build(machine);
            case 'q' ->
                Quantity.parse(value)
                    .ifPresent(
                        size -> assertThat(Quantity.parse(Quantity.format(size))).hasValue(size));
            default -> runCases(text, machine);
          }
        });
  }

  /** A case may name files to link. With no separator in the name, it finds none. */
  private static void runCases(String comments, MachineSpec machine) {
    SourceFile file =
        new SourceFile(emptyFolder.resolve("input.s").toString(), ALLOCATING + comments, null);
    List<TestCase> cases =
        TestComments.read(file).stream()
            .filter(test -> !test.options().matches("(?s).*[/\\\\:].*"))
            .limit(2)
            .toList();
    TestRunner runner =
        new TestRunner(
            List.of(machine),
            List.of(COLLECTOR),
            EngineChoice.INTERPRETER,
            100,
            BuildSettings.DEFAULT);
    new TestReport(Style.PLAIN).add(file.name(), runner.run(file, cases));
  }

  static Stream<byte[]> debuggerSeeds() {
    return Stream.of(
            "break tidy\n"
                + "c\n"
                + "bt 2\n"
                + "up\n"
                + "locals\n"
                + "inspect kept\n"
                + "why kept\n"
                + "down\n"
                + "finish\n"
                + "delete 1\n"
                + "rc\n"
                + "run\n"
                + "quit",
            "b collection 1\n"
                + "c\n"
                + "stack\n"
                + "heap\n"
                + "frame 1\n"
                + "windows 3\n"
                + "info registers\n"
                + "rs\n"
                + "rn 2\n"
                + "rsi 5\n"
                + "program",
            "n 6\nwatch calls\nwatch *($sp + 8)\nc\ngc\ns 2\nsi 3\nbreakpoints\nstart\nhelp",
            "p/x (&calls + 2*3 - 1) / $l0\nx/4xg $sp\nx/2i main\nx/s text\nx/3cb &text\np -*&kept",
            "list 5\nlist again\nb test.s:9\nb *main\ndisassemble\nc\nl")
        .map(seed -> seed.getBytes(UTF_8));
  }

  @MethodSource("debuggerSeeds")
  @com.code_intelligence.jazzer.junit.FuzzTest(maxDuration = DURATION)
  void debugger(byte[] input) {
    MachineSpec machine = machineFor(input);
    List<String> collectors = Collectors.names();
    CollectorSpec collector =
        Collectors.parse(collectors.get(input.length / MACHINES.size() % collectors.size()));
    try (Debugger debugger =
        new Debugger(
            setup(machine, collector),
            Suite.program(ALLOCATING).build(machine),
            InputStream::nullInputStream,
            Console.silent(),
            Style.PLAIN)) {
      new String(input, UTF_8)
          .lines()
          .limit(16)
          .forEach(line -> diagnosing(() -> debugger.execute(line)));
    }
  }

  /** Fails on anything that the command line would call a bug in rootscan, and on a hang. */
  static void diagnosing(Runnable work) {
    Runnable diagnosed =
        () -> {
          try {
            work.run();
          } catch (UsageException | SourceException | ImageException diagnostic) {
            assertThat(diagnostic.getMessage()).isNotBlank();
          }
        };
    try {
      WORKERS.submit(diagnosed).get(HANG.toSeconds(), TimeUnit.SECONDS);
    } catch (ExecutionException | TimeoutException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  private static void run(Assembler.Result build) {
    run(build, COLLECTOR);
  }

  private static void run(Assembler.Result build, CollectorSpec collector) {
    Ending ending =
        setup(build.image().machine(), collector)
            .run(build, InputStream.nullInputStream(), process -> {})
            .ending();
    if (ending.outcome() != Ending.Outcome.EXITED) {
      assertThat(EndingReport.render(ending, Style.PLAIN)).isNotBlank();
    }
  }

  private static Setup setup(MachineSpec machine, CollectorSpec collector) {
    return new Setup(machine, collector, EngineChoice.INTERPRETER, STEPS, List.of("test"));
  }

  /** The length chooses, so that an input stays a file that rootscan itself can be given. */
  private static MachineSpec machineFor(byte[] input) {
    return MACHINES.get(input.length % MACHINES.size());
  }

  private static Stream<byte[]> small(List<Path> files) {
    return files.stream()
        .map(
            file ->
                SourceDecoder.read(file, file.toString())
                    .text()
                    .replaceAll("(?m)\\h*;.*", "")
                    .replaceAll("\\h+", " ")
                    .getBytes(UTF_8))
        .filter(bytes -> bytes.length < 2000);
  }
}
