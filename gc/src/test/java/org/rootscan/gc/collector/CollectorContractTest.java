package org.rootscan.gc.collector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.rootscan.gc.Bare;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.run.Exports;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.config.Settings;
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
  private static final String SMALL_18 = "ruby18,verify=on,heap-min-slots=300,free-min=30";
  private static final String SMALL_31 = "ruby31,verify=on,heap-init-slots=1,heap-free-slots=50";

  /**
   * Every collector, verified, in each of its ways of working. Heaps are small, so that collections
   * are many.
   */
  private static final List<String> COLLECTORS =
      List.of(
          "ruby18,verify=on",
          SMALL_18 + ",stress=on,mark-stack=4,level-max=3",
          SMALL_31,
          SMALL_31 + ",generations=off,compact=auto",
          SMALL_31 + ",incremental=off,lazy-sweep=off",
          SMALL_31 + ",stress=on,compact=all",
          SMALL_31 + ",stress=on,stress-mode=1",
          SMALL_31 + ",stress=on,stress-mode=2",
          "copying,verify=on,heap-min-slots=300",
          "copying,verify=on,stress=on,page-slots=1",
          "refcount,verify=on,zct-limit=20,heap-min-slots=300",
          "refcount,verify=on,stress=on,stress-mode=1",
          SMALL_18.replace("ruby18", "newlist"),
          SMALL_18.replace("ruby18", "newlist") + ",stress=on,stress-mode=1",
          "handles,verify=on,heap-min-slots=300",
          "handles,verify=on,stress=on");

  @Example
  void noCollectorIsLeftOut() {
    assertThat(COLLECTORS.stream().map(Settings::nameOf)).containsAll(Collectors.names());
  }

  @Provide
  Arbitrary<String> collectors() {
    return Arbitraries.of(COLLECTORS);
  }

  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void keepsExactlyWhatIsReachable(
      @ForAll long seed,
      @ForAll("collectors") String collector,
      @ForAll @IntRange(max = 5) int machine) {
    MachineSpec spec = Machines.parse(Machines.names().get(machine) + ",stack-size=64k");
    RubyProcess process =
        new RubyProcess(
            Bare.calling("puts", spec),
            spec,
            Collectors.parse(collector),
            Exports.libcAndRuby(),
            Console.silent(),
            List.of("test"));
    process.machine().cpu().stepLimit = 1000;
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
