package org.rootscan.tools.gem;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.rootscan.gc.bridge.GemProcess;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.force.Coverage;
import org.rootscan.vm.machine.Fault;
import org.rootscan.vm.machine.Stop;

/**
 * What came of one extension in one Ruby process.
 *
 * @param extension its place among the gem's
 * @param functions whether each has run
 * @param trouble why it could not go on; else empty
 * @param conversation what Ruby sent, compressed; empty unless that was kept
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Guest(
    int extension,
    List<Finding> findings,
    Coverage coverage,
    long calls,
    long steps,
    Map<String, Boolean> functions,
    String trouble,
    byte[] conversation) {
  /** Runs a process to its end. */
  static Guest of(
      int index, Extension extension, GemProcess process, Supplier<byte[]> conversation) {
    Stop stop = process.run(process.surviving(process.tracker()));
    String trouble =
        stop instanceof Stop.Exit
            ? ""
            : stop instanceof Fault fault
                ? fault.explanation()
                : stop instanceof Stop.StepLimit
                    ? "it was still running when the command ended"
                    : String.valueOf(stop.getMessage());
    return new Guest(
        index,
        process.findings(),
        process.collector().coverage(),
        process.calls(),
        process.machine().cpu().steps,
        extension.functions(process.tracker()::hasRun),
        trouble,
        conversation.get());
  }
}
