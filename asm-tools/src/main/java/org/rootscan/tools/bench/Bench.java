package org.rootscan.tools.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.rootscan.gc.collector.registry.CollectorSpec;
import org.rootscan.tools.files.Cleanup;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.run.Setup;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.ImageFormat;

/**
 * Runs {@link MarkBenchmark}, each time in a new JVM so that one heap's profile cannot shape
 * another's code.
 *
 * <p>It starts that JVM itself, where JMH could. JMH uses {@code sun.misc.Unsafe} wherever it runs,
 * and from Java 24 only an option at start-up stops the JVM from warning of that.
 */
public final class Bench {
  private record Score(double marksPerSecond, double error) {}

  private final int iterations;
  private final boolean young;

  /** The flag says whether every mark is to find the objects young. */
  public Bench(int iterations, boolean young) {
    this.young = young;
    this.iterations = iterations;
  }

  public Measurement measure(Shape shape, int size, MachineSpec machine, CollectorSpec collector) {
    Score score =
        time(
            shape.sized(machine.name(), size),
            shape.id(),
            size,
            machine.name(),
            collector,
            List.of());
    return new Measurement(
        shape.id(),
        shape.objects(size),
        shape == Shape.STACK ? size : 0,
        machine.name(),
        collector.name(),
        young,
        score.marksPerSecond(),
        score.error());
  }

  /** Measures the heap that a program has at the start of a collection, counting from 1. */
  public Measurement measure(Image image, Setup setup, long collection) {
    return measure(
        image, setup, collection, FrozenHeap.atCollection(image, setup, collection).reachable());
  }

  /**
   * Measures whole collections by a program's own collector, of the heap that it has at its last.
   */
  public Measurement measureOwn(Image image, Setup setup) {
    long steps = OwnHeap.stepsTo(image, setup);
    return measure(image, setup, steps, OwnHeap.survivors(image, setup, steps));
  }

  private Measurement measure(Image image, Setup setup, long moment, long objects) {
    List<String> program = new ArrayList<>(List.of(saved(ImageFormat.write(image)).toString()));
    setup.sandbox().folders().forEach(folder -> program.add(MarkBenchmark.FOLDER + folder));
    program.add(
        MarkBenchmark.VARIABLES
            + saved(String.join("\0", setup.sandbox().environment()).getBytes(UTF_8)));
    program.addAll(setup.arguments());
    String machine = setup.machine().name();
    Score score =
        time(setup.machine(), MarkBenchmark.PROGRAM, moment, machine, setup.collector(), program);
    return new Measurement(
        MarkBenchmark.PROGRAM,
        objects,
        0,
        machine,
        setup.collector().name(),
        young,
        score.marksPerSecond(),
        score.error());
  }

  private static Path saved(byte[] bytes) {
    try {
      Path file = Files.createTempFile("rootscan", ".tmp");
      file.toFile().deleteOnExit();
      return Files.write(file, bytes);
    } catch (IOException e) {
      throw new UsageException("cannot write a temporary file: " + InputFiles.reason(e));
    }
  }

  private Score time(
      MachineSpec sized,
      String shape,
      long size,
      String machine,
      CollectorSpec collector,
      List<String> program) {
    List<String> command = jvmFor(sized);
    command.addAll(
        List.of(
            Rounds.class.getName(),
            Integer.toString(iterations),
            shape,
            Long.toString(size),
            machine,
            collector.name(),
            Boolean.toString(young)));
    command.addAll(program);
    String failure =
        "cannot measure " + shape + " on " + machine + " under " + collector.name() + ": ";
    List<Process> started = new ArrayList<>();
    try (Cleanup cleanup = new Cleanup(() -> started.forEach(Process::destroyForcibly))) {
      cleanup.step(
          () -> started.add(new ProcessBuilder(command).redirectErrorStream(true).start()));
      Process jvm = started.get(0);
      String output = new String(jvm.getInputStream().readAllBytes(), UTF_8).strip();
      String last = output.substring(output.lastIndexOf('\n') + 1);
      int status = jvm.onExit().join().exitValue();
      if (status != 0) {
        cleanup.allowForSignal();
        boolean tooLarge = program.isEmpty() && last.contains("memory=");
        throw new UsageException(
            failure
                + (last.isEmpty() ? "its JVM exited with " + status : last)
                + (tooLarge ? "; a lower --objects needs less" : ""));
      }
      String[] figures = last.split(" ", 2);
      return new Score(Double.parseDouble(figures[0]), Double.parseDouble(figures[1]));
    } catch (IOException e) {
      throw new UsageException(failure + InputFiles.reason(e));
    }
  }

  private static List<String> jvmFor(MachineSpec machine) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // Growing guest memory holds two copies for a moment.
                "-Xmx" + (3 * (machine.memorySize() >> 20) + 512) + "m",
                "-Xss64m",
                "-XX:+UseSerialGC",
                // JMH would refuse to start while any other JMH run, anyone's, holds its lock file.
                "-Djmh.ignoreLock=true",
                "-cp",
                System.getProperty("java.class.path")));
    if (Runtime.version().feature() >= 23) {
      command.add("--sun-misc-unsafe-memory-access=allow");
    }
    return command;
  }
}
