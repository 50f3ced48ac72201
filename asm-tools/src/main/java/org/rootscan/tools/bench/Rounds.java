package org.rootscan.tools.bench;

import java.util.List;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The main class of a JVM that {@link Bench} starts: it has JMH time one heap. */
final class Rounds {
  private static final int WARMUPS = 3;
  private static final TimeValue LENGTH = TimeValue.milliseconds(400);

  private Rounds() {}

  /**
   * Takes the number of rounds, and then the parameters of {@link MarkBenchmark} in order. The last
   * line that it prints is marks a second and their error, or if it exits with 1, what went wrong.
   */
  public static void main(String[] words) {
    Options options =
        new OptionsBuilder()
            .include(MarkBenchmark.class.getName())
            .param("shape", words[1])
            .param("size", words[2])
            .param("machine", words[3])
            .param("gc", words[4])
            .param("young", words[5])
            .param("program", String.join("\0", List.of(words).subList(6, words.length)))
            .forks(0)
            .warmupIterations(WARMUPS)
            .warmupTime(LENGTH)
            .measurementIterations(Integer.parseInt(words[0]))
            .measurementTime(LENGTH)
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    try {
      Result<?> result = new Runner(options).runSingle().getPrimaryResult();
      System.out.println(result.getScore() + " " + result.getScoreError());
      System.exit(0);
    } catch (RunnerException e) {
      System.out.println(innermost(e).getMessage());
      System.exit(1);
    }
  }

  /** JMH hands over what the benchmark threw as a suppressed exception of a cause. */
  private static Throwable innermost(Throwable failure) {
    if (failure.getSuppressed().length > 0) {
      return innermost(failure.getSuppressed()[0]);
    }
    return failure.getCause() == null ? failure : innermost(failure.getCause());
  }
}
