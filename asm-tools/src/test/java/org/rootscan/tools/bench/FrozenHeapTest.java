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
        long runtimeObjects = FrozenHeap.of(Shape.LIST, 1, machine, collector).mark(false) - 1;
        FrozenHeap heap = FrozenHeap.of(shape, 10_000, machine, collector);
        assertThat(heap.mark(false) - runtimeObjects)
            .isEqualTo(shape.objects(10_000) + besides(shape));
        assertThat(heap.mark(true)).isEqualTo(heap.reachable());
      }
    }
  }

  /** The array that holds a shape's objects, and sixteen classes with their singletons. */
  private static int besides(Shape shape) {
    return switch (shape) {
      case TREE, LIST, RANDOM, STACK -> 0;
      case WIDE -> 1;
      case SYNTAX -> 32;
      case STRINGS, DOCUMENT, MODELS -> 33;
    };
  }
}
