package org.rootscan.gc.collector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.rootscan.gc.event.Statistics;
import org.rootscan.gc.event.Trigger;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.ruby.types.CoreTypes;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Machine;

/**
 * A graph of Java objects, and its twin in a guest heap. Twins are found by walking from the roots,
 * so they may move.
 */
final class HeapModel {
  private static final int ROOTS = 8;
  private static final int EDGES = 3;

  private enum Kind {
    OBJECT,
    ARRAY,
    EXPOSED_ARRAY,
    HASH,
    STRUCT,
    STRING_WITH_IVARS
  }

  /** The first edge of its twin is its number, and the others are its children or nil. */
  private record Node(int number, Kind kind, Node[] children) {}

  private final ObjectSpace space;
  private final CoreTypes types;
  private final Machine machine;
  private final Random random;
  private final Node[] roots = new Node[ROOTS];
  private final long rootWords;
  private final long structClass;
  private int made;

  HeapModel(RubyProcess process, Random random) {
    this.random = random;
    space = process.space();
    types = process.types();
    machine = process.machine();
    rootWords = machine.stack().allocate((long) ROOTS * machine.spec().wordSize());
    structClass = types.structs().define("Node", List.of("number", "first", "second"));
    types.instances().setVariable(types.strings().withCapacity(0), 1, Values.NIL);
  }

  void play(int steps) {
    long sp = machine.cpu().sp();
    Statistics empty = settle();
    for (int step = 0; step < steps; step++) {
      mutate();
      machine.cpu().set(Register.SP, sp);
      if (random.nextInt(100) == 0) {
        compare();
      }
      if (random.nextInt(700) == 0) {
        assertThat(settle().get("live") - empty.get("live")).isEqualTo(compare());
      }
    }
    assertThat(settle().get("live") - empty.get("live")).isEqualTo(compare());
    Arrays.fill(roots, null);
    assertThat(settle().get("live")).isEqualTo(empty.get("live"));
  }

  /** Collects everything, with no root but those of the model. */
  private Statistics settle() {
    for (int i = 0; i < ROOTS; i++) {
      if (roots[i] == null) {
        machine.memory().setWord(rootWord(i), Values.NIL);
      }
    }
    space.collect(Trigger.CAPI);
    return space.statistics();
  }

  private void mutate() {
    int root = random.nextInt(ROOTS);
    int choice = random.nextInt(100);
    if (choice < 2) {
      space.collect(
          new Request(
              Trigger.METHOD,
              random.nextBoolean(),
              random.nextBoolean(),
              random.nextBoolean(),
              Request.Compaction.values()[random.nextInt(3)]));
      return;
    }
    Twins target =
        choice < 75
            ? create()
            : choice < 97 ? walk(random.nextInt(ROOTS)) : new Twins(null, Values.NIL);
    Twins owner = walk(root);
    if (owner.node() == null || random.nextInt(60) == 0) {
      roots[root] = target.node();
      machine.memory().setWord(rootWord(root), target.value());
    } else if (random.nextInt(3) > 0) {
      int edge = 1 + random.nextInt(EDGES - 1);
      owner.node().children()[edge] = target.node();
      set(owner.node().kind(), owner.value(), edge, target.value());
    }
  }

  private record Twins(Node node, long value) {}

  private Twins walk(int root) {
    Node node = roots[root];
    long value = node == null ? Values.NIL : machine.memory().word(rootWord(root));
    for (int steps = random.nextInt(40); node != null && steps > 0; steps--) {
      int edge = 1 + random.nextInt(EDGES - 1);
      if (node.children()[edge] != null) {
        value = get(node.kind(), value, edge);
        node = node.children()[edge];
      }
    }
    return new Twins(node, space.keep(value));
  }

  private Twins create() {
    Kind kind = Kind.values()[random.nextInt(Kind.values().length)];
    long value =
        switch (kind) {
          case OBJECT -> types.newObject(Values.NIL, Values.NIL, Values.NIL);
          case ARRAY, EXPOSED_ARRAY -> types.arrays().of(Values.NIL, Values.NIL, Values.NIL);
          case HASH -> types.hashes().create();
          case STRUCT -> types.structs().create(structClass);
          case STRING_WITH_IVARS -> types.strings().withCapacity(random.nextInt(100));
        };
    Node node = new Node(made++, kind, new Node[EDGES]);
    set(kind, value, 0, Values.fixnum(node.number()));
    return new Twins(node, value);
  }

  /** Checks everything that is reachable, and returns how much that is. */
  private long compare() {
    Map<Integer, Long> seen = new HashMap<>();
    Deque<Twins> pending = new ArrayDeque<>();
    IntStream.range(0, ROOTS)
        .filter(i -> roots[i] != null)
        .forEach(i -> pending.add(new Twins(roots[i], machine.memory().word(rootWord(i)))));
    while (!pending.isEmpty()) {
      Twins twins = pending.pop();
      Node node = twins.node();
      if (node == null) {
        assertThat(twins.value()).isEqualTo(Values.NIL);
      } else if (seen.containsKey(node.number())) {
        assertThat(twins.value()).isEqualTo(seen.get(node.number()));
      } else {
        seen.put(node.number(), twins.value());
        assertThat(get(node.kind(), twins.value(), 0)).isEqualTo(Values.fixnum(node.number()));
        IntStream.range(1, EDGES)
            .forEach(
                edge ->
                    pending.push(
                        new Twins(node.children()[edge], get(node.kind(), twins.value(), edge))));
      }
    }
    return seen.size();
  }

  private long get(Kind kind, long owner, int edge) {
    return switch (kind) {
      case OBJECT -> types.instances().field(owner, edge);
      case ARRAY, EXPOSED_ARRAY -> types.arrays().get(owner, edge);
      case HASH -> types.hashes().get(owner, Values.fixnum(edge));
      case STRUCT -> types.structs().get(owner, Values.fixnum(edge));
      case STRING_WITH_IVARS -> types.instances().variable(owner, edge + 1);
    };
  }

  private void set(Kind kind, long owner, int edge, long value) {
    if (kind == Kind.EXPOSED_ARRAY && edge > 0) {
      machine
          .memory()
          .setWord(types.arrays().expose(owner) + (long) edge * machine.spec().wordSize(), value);
      return;
    }
    switch (kind) {
      case OBJECT -> types.instances().setField(owner, edge, value);
      case ARRAY, EXPOSED_ARRAY -> types.arrays().set(owner, edge, value);
      case HASH -> types.hashes().put(owner, Values.fixnum(edge), value);
      case STRUCT -> types.structs().set(owner, Values.fixnum(edge), value);
      case STRING_WITH_IVARS -> types.instances().setVariable(owner, edge + 1, value);
    }
  }

  private long rootWord(int index) {
    return rootWords + (long) index * machine.spec().wordSize();
  }
}
