package org.rootscan.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.tools.run.Setup;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.interpreter.Interpreter;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Stop;

/**
 * The contract of every collector: random graphs and mutations, beside a plain model. Nothing
 * reachable is ever lost or changed, and after a full collection nothing unreachable is kept.
 */
class CollectorContractTest {
  @Provide
  Arbitrary<String> collectors() {
    return Arbitraries.of(Suite.COLLECTORS);
  }

  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void keepsExactlyWhatIsReachable(
      @ForAll long seed,
      @ForAll("collectors") String collector,
      @ForAll @IntRange(max = 5) int machine) {
    Setup setup =
        new Setup(
            Machines.parse(Machines.names().get(machine) + ",stack-size=64k"),
            Collectors.parse(collector),
            EngineChoice.INTERPRETER,
            1000,
            List.of("test"));
    RubyProcess process =
        setup.load(
            Suite.program(".func main\nenter\ncall puts\n.endfunc").build(setup.machine()).image(),
            Console.silent());
    // The model is played inside a runtime function's frame, where the collector expects to be
    // called.
    Machine running = process.machine();
    Interpreter interpreter = new Interpreter(running);
    Stop stop =
        process.run(
            () -> {
              while (running.cpu().pc != Image.cellAddress(running.spec(), 1) + Instruction.SIZE) {
                interpreter.execute(1);
              }
              new HeapModel(process, new Random(seed))
                  .play(collector.contains("stress=on") ? 250 : 3000);
              throw new Stop.Exit(0);
            });
    assertThat(stop).as(stop.getMessage()).isInstanceOf(Stop.Exit.class);
  }
}
