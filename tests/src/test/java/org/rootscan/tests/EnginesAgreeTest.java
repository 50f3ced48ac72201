package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.util.CheckClassAdapter;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.tools.c.BuildSettings;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.tools.run.Program;
import org.rootscan.tools.run.RunResult;
import org.rootscan.tools.run.Setup;
import org.rootscan.tools.testing.Expectation;
import org.rootscan.tools.testing.TestCase;
import org.rootscan.tools.testing.TestRun;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.interpreter.Interpreter;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.machine.Engine;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Stop;
import org.rootscan.vm.translator.Translator;

class EnginesAgreeTest {
  private static final String SMALL_HEAP = "ruby18,heap-min-slots=300,free-min=30";

  @ParameterizedTest
  @MethodSource("org.rootscan.tests.Suite#all")
  void everyProgramLeavesTheSameState(Path program) {
    // A check always interprets.
    Predicate<TestCase> runs = test -> !test.expects(Expectation.Kind.FINDING);
    String gc = Suite.COLLECTORS.get(0);
    // Programs take turns at two halves of the machines, unless -DeveryMachine=true. Each half has
    // windows and both word sizes.
    boolean first = program.getFileName().toString().length() % 2 == 0;
    List<String> machines =
        Boolean.getBoolean("everyMachine")
            ? Machines.names()
            : first ? List.of("x86-64", "sparc", "hppa") : List.of("x86", "m68k", "ia64");
    List<TestRun> interpreted = Suite.pass(program, runs, EngineChoice.INTERPRETER, gc);
    assertThat(Suite.pass(program, runs, EngineChoice.TRANSLATOR, machines, gc))
        .isSubsetOf(interpreted);
  }

  @Provide
  Arbitrary<String> machines() {
    return new MachineMixTest().machines();
  }

  @Property(tries = 150, seed = "3", shrinking = ShrinkingMode.OFF)
  void randomProgramsAgreeAtEveryCollectionAndAtTheEnd(
      @ForAll long seed,
      @ForAll("machines") String machine,
      @ForAll @IntRange(min = 1, max = 60_000) int steps,
      @ForAll @IntRange(min = 1, max = 4) int hot) {
    Program program = Suite.program(RandomProgram.of(seed, 40, true));
    assertThat(
            history(
                program,
                machine,
                steps + 20_000,
                running -> Translator.observed(running, hot, EnginesAgreeTest::verify)))
        .isEqualTo(history(program, machine, steps + 20_000, Interpreter::new));
  }

  /**
   * Tens of millions of instructions in a few small regions is far past the point where C2 takes
   * them.
   */
  @ParameterizedTest
  @MethodSource("org.rootscan.vm.config.Machines#names")
  void longRunsAgree(String machine) {
    Program program = Suite.program(RandomProgram.of(machine.hashCode(), 30, false));
    RunResult translated = Suite.run(program, machine, "ruby18", EngineChoice.AUTO, 30_000_001);
    assertThat(translated.instructions()).as(translated.ending().toString()).isEqualTo(30_000_001);
    assertThat(translated)
        .isEqualTo(Suite.run(program, machine, "ruby18", EngineChoice.INTERPRETER, 30_000_001));
  }

  @Test
  void everyStepLimitStopsAtTheSameInstruction() {
    Program program =
        Program.load(List.of("example:fib"), BuildSettings.DEFAULT.defining(List.of("N=9")));
    for (int steps = 300; steps < 500; steps += 3) {
      String machine = steps % 2 == 0 ? "x86,stack-size=64k" : "sparc,stack-size=64k";
      assertThat(Suite.run(program, machine, "ruby18", EngineChoice.TRANSLATOR, steps))
          .isEqualTo(Suite.run(program, machine, "ruby18", EngineChoice.INTERPRETER, steps));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"x86", "ia64"})
  void aHugeFunctionIsSplitIntoSmallMethods(String machine) {
    Program program = Suite.program(RandomProgram.of(7, 12_000, false));
    Routine huge = program.build(Machines.parse(machine)).image().routines().get(1);
    assertThat((huge.end() - huge.start()) / Instruction.SIZE).isGreaterThan(50_000);
    List<byte[]> classes = new ArrayList<>();
    assertThat(
            history(
                program,
                machine,
                150_000,
                running -> Translator.observed(running, 1, classes::add)))
        .isEqualTo(history(program, machine, 150_000, Interpreter::new));
    assertThat(classes.size()).isGreaterThan(100);
    classes.forEach(EnginesAgreeTest::verify);
  }

  @Test
  void theInterpreterItselfIsSmallEnoughToCompile() throws IOException {
    try (InputStream in = Interpreter.class.getResourceAsStream("Interpreter.class")) {
      verify(in.readAllBytes());
    }
  }

  @ParameterizedTest
  @MethodSource("org.rootscan.vm.config.Machines#names")
  void recursionEndsAtTheGuestsLimitAndNotTheHosts(String preset) {
    Program program =
        Suite.program(".func main\nenter\nadd o0, i0, 1\ncall main\nleave\nret\n.endfunc");
    String machine = preset + ",stack-size=16m";
    RunResult interpreted =
        Suite.run(program, machine, "ruby18", EngineChoice.INTERPRETER, Long.MAX_VALUE);
    assertThat(interpreted.ending().cause()).isEqualTo("stack-overflow");
    assertThat(Suite.run(program, machine, "ruby18", EngineChoice.TRANSLATOR, Long.MAX_VALUE))
        .isEqualTo(interpreted);
  }

  /** The instruction count and the digest at each collection and at the end. */
  private static List<String> history(
      Program program, String machine, long steps, Function<Machine, Engine> engine) {
    Setup setup =
        new Setup(
            Machines.parse(machine + ",stack-size=256k"),
            Collectors.parse(SMALL_HEAP),
            EngineChoice.AUTO,
            steps,
            List.of("test"));
    RubyProcess process = setup.load(program.build(setup.machine()).image(), Console.silent());
    Machine running = process.machine();
    List<String> history = new ArrayList<>();
    process
        .space()
        .listen(
            new CollectorListener() {
              @Override
              public void collectionStarted(Trigger trigger, boolean major) {
                history.add(running.cpu().steps + " " + running.digest());
              }
            });
    Stop stop = process.run(engine.apply(running));
    history.add(running.cpu().steps + " " + running.digest() + " " + stop.getMessage());
    return history;
  }

  /** Checks a class with ASM's data-flow verifier, and the size of each of its methods. */
  private static void verify(byte[] bytes) {
    new ClassReader(bytes)
        .accept(new CheckClassAdapter(new ClassWriter(ClassWriter.COMPUTE_MAXS), true), 0);
    ClassNode type = new ClassNode();
    new ClassReader(bytes).accept(type, ClassReader.SKIP_FRAMES);
    for (MethodNode method : type.methods) {
      MethodVisitor copy =
          new ClassWriter(new ClassReader(bytes), 0)
              .visitMethod(method.access, method.name, method.desc, null, null);
      method.instructions.accept(copy);
      Label end = new Label();
      copy.visitLabel(end);
      assertThat(end.getOffset()).as(method.name).isBetween(1, 7999);
    }
  }
}
