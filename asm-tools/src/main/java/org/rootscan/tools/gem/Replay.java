package org.rootscan.tools.gem;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.bridge.Connection;
import org.rootscan.gc.bridge.GemProcess;
import org.rootscan.gc.bridge.MalformedMessage;
import org.rootscan.gc.check.HeapChecker;
import org.rootscan.gc.check.finding.Finding;
import org.rootscan.gc.check.stack.ScanSnapshot;
import org.rootscan.tools.c.Parallel;
import org.rootscan.vm.machine.Memory;
import org.rootscan.vm.machine.Stop;

/**
 * Runs a guest again from what its Ruby sent, with no Ruby. The guest is deterministic, so its own
 * messages are dropped.
 */
public final class Replay implements Connection {
  private final DataInputStream in;

  Replay(byte[] conversation) {
    in =
        new DataInputStream(
            new BufferedInputStream(
                new InflaterInputStream(new ByteArrayInputStream(conversation))));
  }

  /** A process that has not started. */
  public static GemProcess load(GemRun run, Guest guest) {
    Extension extension = run.extensions().get(guest.extension());
    GemProcess process =
        new GemProcess(
            extension.build().image(),
            extension.file().machine(),
            new Replay(guest.conversation()),
            run.compacts());
    process.stopAt(guest.steps() + 1);
    return process;
  }

  /** The same run, with what its guests find. */
  public static GemRun of(GemRun run) {
    List<Guest> guests =
        Parallel.map(
            run.guests(),
            guest ->
                Guest.of(
                    guest.extension(),
                    run.extensions().get(guest.extension()),
                    load(run, guest),
                    guest::conversation),
            unused -> {});
    return new GemRun(run.ruby(), run.compacts(), run.extensions(), guests, run.status());
  }

  /** The place of the guest that first showed a finding. */
  public static int loadOf(GemRun run, Finding finding) {
    return IntStream.range(0, run.guests().size())
        .filter(i -> run.guests().get(i).findings().contains(finding))
        .findFirst()
        .orElseThrow();
  }

  /** The scan at the collection that did the harm. */
  public static @Nullable ScanSnapshot scanOf(GemRun run, Finding finding) {
    GemProcess process = load(run, run.guests().get(loadOf(run, finding)));
    List<ScanSnapshot> found = new ArrayList<>();
    process
        .collector()
        .atStart(
            () -> {
              if (process.tracker().collections() == finding.collection()) {
                found.add(HeapChecker.scanWithoutLuck(process.tracker()));
                throw new Stop.Exit(0);
              }
            });
    process.run(process.surviving(process.tracker()));
    return found.isEmpty() ? null : found.get(0);
  }

  @Override
  public @Nullable ByteBuffer receive() {
    try {
      byte[] length = in.readNBytes(Long.BYTES);
      return length.length < Long.BYTES
          ? null
          : ByteBuffer.wrap(
              in.readNBytes((int) Memory.read8(length, 0, false) & Integer.MAX_VALUE));
    } catch (IOException e) {
      throw new MalformedMessage("the recording cannot be unpacked");
    }
  }

  @Override
  public void send(ByteBuffer message) {
    message.position(message.limit());
  }
}
