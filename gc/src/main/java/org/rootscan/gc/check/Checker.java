package org.rootscan.gc.check;

import java.io.OutputStream;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.force.Coverage;
import org.rootscan.gc.check.force.StressMode;
import org.rootscan.gc.check.retention.Retention;
import org.rootscan.gc.check.stack.ScanSnapshot;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Stop;

/** Runs one program on one machine under one collector, with its origins tracked. */
public interface Checker {
  /**
   * What one stress mode showed.
   *
   * @param stop how the run ended; null if an ordinary one was given up at an error
   * @param machine as the run left it
   * @param dependsOnTiming whether the program read a figure, an address or a clock
   * @param hasDfrees whether {@link StressMode#LATE} has anything to vary
   * @param remark what limits the check, for the report; or empty
   */
  record Result(
      List<Finding> findings,
      Coverage coverage,
      @Nullable Stop stop,
      Machine machine,
      boolean dependsOnTiming,
      boolean hasDfrees,
      String remark) {}

  /**
   * The stream is given what the program prints, except from dfrees, finalizers and other callbacks
   * whose timing is not promised.
   */
  Result run(StressMode mode, OutputStream output);

  /**
   * Why objects survive a collection, counting from 1; null if the program ends before it.
   *
   * @param wanted which survivors to give a path for
   */
  @Nullable Retention explain(long collection, LongPredicate wanted, int mostSurvivors);

  /**
   * Runs a stress mode again, for a picture of the scan at one of its collections; null if it has
   * no such collection.
   */
  @Nullable ScanSnapshot scanAt(StressMode mode, long collection);
}
