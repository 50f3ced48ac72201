package org.rootscan.tools.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.gc.libc.files.Sandbox;
import org.rootscan.tools.run.EngineChoice;
import org.rootscan.tools.run.Setup;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.ImageFormat;

/** The JMH benchmark. It runs in a JVM of its own, so all that it needs arrives as text. */
@State(Scope.Benchmark)
public class MarkBenchmark {
  /** Stands for a program's heap where a shape is expected. */
  static final String PROGRAM = "program";

  /** Starts a word that names a granted folder. */
  static final String FOLDER = "dir=";

  /**
   * Starts the word that names a file of variables. They may be secrets, which a command line would
   * show.
   */
  static final String VARIABLES = "env=";

  @Param("tree")
  public String shape = "";

  /**
   * The size of the shape, or the collection at which to stop the program; with its own collector,
   * the instruction.
   */
  @Param("1")
  public long size;

  @Param(Machines.DEFAULT)
  public String machine = "";

  @Param(Collectors.DEFAULT)
  public String gc = "";

  /**
   * For a program: the path of its image, its folders, its variables and then its {@code argv},
   * with a zero between each.
   */
  @Param("")
  public String program = "";

  @Param("false")
  public boolean young;

  private LongSupplier mark = () -> 0;

  /** JMH needs a public constructor. */
  public MarkBenchmark() {}

  @org.openjdk.jmh.annotations.Setup
  public void freeze() throws IOException {
    if (!shape.equals(PROGRAM)) {
      FrozenHeap heap = FrozenHeap.of(Shape.parse(shape), Math.toIntExact(size), machine, gc);
      mark = () -> heap.mark(young);
      return;
    }
    List<String> words = List.of(program.split("\0", -1));
    List<Path> folders = new ArrayList<>();
    int next = 1;
    while (words.get(next).startsWith(FOLDER)) {
      folders.add(Path.of(words.get(next++).substring(FOLDER.length())));
    }
    String variables = Files.readString(Path.of(words.get(next++).substring(VARIABLES.length())));
    Setup setup =
        new Setup(
            Machines.parse(machine),
            Collectors.parse(gc),
            EngineChoice.AUTO,
            Long.MAX_VALUE,
            words.subList(next, words.size()),
            new Sandbox(
                folders, variables.isEmpty() ? List.of() : List.of(variables.split("\0", -1))));
    Image image = ImageFormat.read(Files.readAllBytes(Path.of(words.get(0))));
    if (setup.collector().own() != null) {
      mark = OwnHeap.at(image, setup, size)::collect;
      return;
    }
    FrozenHeap heap = FrozenHeap.atCollection(image, setup, size);
    mark = () -> heap.mark(young);
  }

  @Benchmark
  public long mark() {
    return mark.getAsLong();
  }
}
