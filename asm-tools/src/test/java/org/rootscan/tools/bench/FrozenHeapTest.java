package org.rootscan.tools.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.vm.config.Machines;

class FrozenHeapTest {
  @ParameterizedTest
  @EnumSource(Shape.class)
  void eachShapeIsMarkedWholeOnEveryMachine(Shape shape) {
    for (String collector : Collectors.names()) {
      for (String machine : Machines.names()) {
        long runtimeObjects = FrozenHeap.of(Shape.LIST, 1, machine, collector).mark() - 1;
        assertThat(FrozenHeap.of(shape, 30_000, machine, collector).mark() - runtimeObjects)
            .isEqualTo(shape.objects(30_000) + (shape == Shape.WIDE ? 1 : 0));
      }
    }
  }
}
