package org.rootscan.tools.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.rootscan.gc.collector.registry.CollectorSpec;
import org.rootscan.tools.run.Setup;
import org.rootscan.tools.source.Cleanup;
import org.rootscan.tools.source.InputFiles;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.ImageFormat;

/**
 * Runs {@link MarkBenchmark}, each time in a new JVM so that one heap's profile cannot shape
 * another's code.
 */
public final class Bench {
  private static final int WARMUPS = 3;
  private static final long ITERATION_MILLISECONDS = 400;

  private final int iterations;

  public Bench(int iterations) {
    this.iterations = iterations;
    // JMH would refuse to start while any other JMH run, anyone's, holds its lock file.
    System.setProperty("jmh.ignoreLock", "true");
  }

  public Measurement measure(Shape shape, int size, MachineSpec machine, CollectorSpec collector) {
    Result<?> result =
        fork(
            shape.id(),
            size,
            machine,
            collector,
            "none",
            shape.sized(machine.name(), size).memorySize());
    return new Measurement(
        shape.id(),
        shape.objects(size),
        shape == Shape.STACK ? size : 0,
        machine.name(),
        collector.name(),
        result.getScore(),
        result.getScoreError());
  }

  /** Measures the heap that a program has at the start of a collection, counting from 1. */
  public Measurement measure(Image image, Setup setup, long collection) {
    long objects = FrozenHeap.atCollection(image, setup, collection).reachable();
    try {
      Path file = Files.createTempFile("rootscan", ".img");
      file.toFile().deleteOnExit();
      Files.write(file, ImageFormat.write(image));
      String program = file + "\0" + String.join("\0", setup.arguments());
      Result<?> result =
          fork(
              MarkBenchmark.PROGRAM,
              Math.toIntExact(collection),
              setup.machine(),
              setup.collector(),
              program,
              setup.machine().memorySize());
      return new Measurement(
          MarkBenchmark.PROGRAM,
          objects,
          0,
          setup.machine().name(),
          setup.collector().name(),
          result.getScore(),
          result.getScoreError());
    } catch (IOException e) {
      throw new UsageException("cannot write a temporary file: " + InputFiles.reason(e));
    }
  }

  private Result<?> fork(
      String shape,
      int size,
      MachineSpec machine,
      CollectorSpec collector,
      String program,
      long memory) {
    // Growing guest memory holds two copies for a moment.
    List<String> jvm =
        new ArrayList<>(
            List.of("-Xmx" + (3 * (memory >> 20) + 512) + "m", "-Xss64m", "-XX:+UseSerialGC"));
    if (Runtime.version().feature() >= 23) {
      jvm.add("--sun-misc-unsafe-memory-access=allow");
    }
    try (Cleanup cleanup = new Cleanup(Bench::stopForks)) {
      try {
        return new Runner(
                new OptionsBuilder()
                    .include(MarkBenchmark.class.getName())
                    .param("shape", shape)
                    .param("size", Integer.toString(size))
                    .param("machine", machine.name())
                    .param("gc", collector.name())
                    .param("program", program)
                    .forks(1)
                    .jvmArgs(jvm.toArray(String[]::new))
                    .warmupIterations(WARMUPS)
                    .warmupTime(TimeValue.milliseconds(ITERATION_MILLISECONDS))
                    .measurementIterations(iterations)
                    .measurementTime(TimeValue.milliseconds(ITERATION_MILLISECONDS))
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .runSingle()
            .getPrimaryResult();
      } catch (RunnerException e) {
        cleanup.allowForSignal();
        throw new UsageException(
            "cannot measure "
                + shape
                + " on "
                + machine.name()
                + " under "
                + collector.name()
                + ": "
                + innermost(e).getMessage());
      }
    }
  }

  /** JMH leaves its JVM running when this one is told to stop. */
  private static void stopForks() {
    ProcessHandle.current()
        .children()
        .filter(
            child ->
                child.info().commandLine().orElse("").contains("org.openjdk.jmh.runner.ForkedMain"))
        .forEach(ProcessHandle::destroyForcibly);
  }

  /** JMH hands over what the benchmark threw as a suppressed exception of a cause. */
  private static Throwable innermost(Throwable failure) {
    if (failure.getSuppressed().length > 0) {
      return innermost(failure.getSuppressed()[0]);
    }
    return failure.getCause() == null ? failure : innermost(failure.getCause());
  }
}
