package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.tools.run.Setup;
import org.rootscan.tools.testing.Expectation;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.interpreter.Interpreter;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.machine.Machine;

class ProgramSuiteTest {
  /** These test the layout of slots, and so take VALUEs for addresses. */
  private static final Set<String> READ_SLOTS =
      Set.of(
          "chains.s",
          "containers.s",
          "nodes.s",
          "objects.s",
          "scopes.s",
          "source-files.s",
          "values.s");

  static List<Path> programs() {
    return Suite.all();
  }

  /** {@link EnginesAgreeTest} passes the other cases on every machine. */
  @ParameterizedTest
  @MethodSource("programs")
  void findingsAreMadeOnEveryMachine(Path program) {
    Suite.pass(
        program,
        test -> test.expects(Expectation.Kind.FINDING),
        EngineChoice.INTERPRETER,
        Suite.COLLECTORS.get(0));
  }

  /**
   * Each collector has two machines, and the next program two others. {@code -DeveryMachine=true}
   * gives each all six.
   */
  @ParameterizedTest
  @MethodSource("programs")
  void passesUnderEveryCollector(Path program) {
    String name = program.getFileName().toString();
    for (int group = 0; group < 3; group++) {
      int turn = group;
      String[] collectors =
          IntStream.range(1, Suite.COLLECTORS.size())
              .filter(i -> Boolean.getBoolean("everyMachine") || (i + name.length()) % 3 == turn)
              .mapToObj(Suite.COLLECTORS::get)
              .filter(collector -> !collector.startsWith("handles") || !READ_SLOTS.contains(name))
              .toArray(String[]::new);
      Suite.pass(
          program,
          test -> !test.options().contains("--gc") && !test.expects(Expectation.Kind.FINDING),
          EngineChoice.INTERPRETER,
          List.of(Machines.names().get(turn), Machines.names().get(turn + 3)),
          collectors);
    }
  }

  @Test
  void onlyWhatReadsSlotsIsSparedHandles() {
    for (String name : READ_SLOTS) {
      Path file = Suite.PROGRAMS.resolve("types").resolve(name);
      assertThat(Cli.run("test", file, "-m", "x86", "--gc", "handles").out())
          .contains("got fault: handle-dereference");
    }
  }

  @ParameterizedTest
  @MethodSource("org.rootscan.vm.config.Machines#names")
  void everyInstructionIsExecuted(String machine) {
    Set<Opcode> seen = EnumSet.noneOf(Opcode.class);
    Setup setup =
        new Setup(
            Machines.parse(machine),
            Collectors.parse("ruby18"),
            EngineChoice.INTERPRETER,
            1_000_000,
            List.of("test"));
    for (Path file : Suite.in(Suite.PROGRAMS.resolve("instructions"))) {
      RubyProcess process =
          setup.load(Suite.program(file, "TRAP").build(setup.machine()).image(), Console.silent());
      Machine running = process.machine();
      Interpreter interpreter = new Interpreter(running);
      process.run(
          () -> {
            while (!running.isReturningToHost()) {
              seen.add(running.code().fetch(running.cpu().pc).opcode());
              interpreter.execute(1);
            }
          });
    }
    assertThat(seen).containsExactlyInAnyOrder(Opcode.values());
  }
}
