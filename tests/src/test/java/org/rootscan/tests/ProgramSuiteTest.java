package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.runtime.Session;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.tools.run.Setup;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.interpreter.Interpreter;
import org.rootscan.vm.isa.Opcode;
import org.rootscan.vm.machine.Machine;

class ProgramSuiteTest {
  static List<Path> programs() {
    return Suite.all();
  }

  @ParameterizedTest
  @MethodSource("programs")
  void passesOnEveryMachine(Path program) {
    Suite.pass(
        program, test -> true, EngineChoice.INTERPRETER, Suite.COLLECTORS.toArray(String[]::new));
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
      Session session =
          setup.load(Suite.program(file, "TRAP").build(setup.machine()).image(), Console.silent());
      Machine running = session.machine();
      Interpreter interpreter = new Interpreter(running);
      session.run(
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
