package org.rootscan.tools.gem;

import java.io.IOException;
import java.nio.LongBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.rootscan.gc.bridge.Connection;
import org.rootscan.gc.bridge.GemProcess;

/** Gives a guest to each Ruby that loads one of the extensions. */
final class Listener implements AutoCloseable {

  /** A Ruby that is still there so long after the command has ended is not waited for. */
  private static final long GRACE_MILLISECONDS = 2000;

  private final GemSettings settings;
  private final Sockets sockets = new Sockets();
  private final Queue<CompletableFuture<Optional<Guest>>> guests = new ConcurrentLinkedQueue<>();
  private final Set<GemProcess> running = ConcurrentHashMap.newKeySet();
  private final AtomicLong callsOfEnded = new AtomicLong();

  /** By the number that each Ruby gives itself. */
  private final Map<Long, Transcript> transcripts = new ConcurrentHashMap<>();

  private final BuildFolder folder;

  Listener(GemSettings settings, BuildFolder folder) {
    this.folder = folder;
    this.settings = settings;
  }

  void open(int index, Extension extension, Path path) {
    sockets.listen(
        path,
        channel ->
            guests.add(
                CompletableFuture.supplyAsync(
                    () -> serve(channel, path, index, extension), Sockets::inThread)));
  }

  /** So far. */
  long calls() {
    return callsOfEnded.get() + running.stream().mapToLong(GemProcess::calls).sum();
  }

  /**
   * A Ruby first gives its own number, its parent's or 0, and how many messages it has inherited.
   */
  private Optional<Guest> serve(SocketChannel channel, Path path, int index, Extension extension) {
    try (channel) {
      LongBuffer greeting;
      Connection socket;
      try {
        greeting = SocketConnection.greeting(channel);
        socket = new SocketConnection(channel, new Mailbox(Path.of(path + "." + greeting.get(0))));
      } catch (IOException noShim) {
        return Optional.empty();
      }
      Transcript parent = transcripts.get(greeting.get(1));
      long inherited = parent == null ? 0 : greeting.get(2);
      try (Transcript transcript = new Transcript(folder.write("sent/" + greeting.get(0), ""))) {
        transcripts.put(greeting.get(0), transcript);
        Connection before = new Replay(parent == null ? new byte[0] : parent.contents());
        GemProcess process =
            new GemProcess(
                extension.build().image(),
                settings.machine(),
                new LiveConnection(socket, transcript, before, inherited),
                settings.compacts());
        return Optional.of(run(index, extension, process, transcript));
      }
    } catch (IOException e) {
      throw BuildFolder.cannotWrite(e);
    }
  }

  private Guest run(int index, Extension extension, GemProcess process, Transcript transcript) {
    running.add(process);
    try {
      return Guest.of(
          index, extension, process, () -> settings.records() ? finished(transcript) : new byte[0]);
    } finally {
      running.remove(process);
      callsOfEnded.addAndGet(process.calls());
    }
  }

  private static byte[] finished(Transcript transcript) {
    try {
      transcript.close();
    } catch (IOException e) {
      throw BuildFolder.cannotWrite(e);
    }
    return transcript.contents();
  }

  /** Call this once the command has ended. */
  List<Guest> finish() {
    CompletableFuture.allOf(guests.toArray(CompletableFuture<?>[]::new))
        .exceptionally(failure -> null)
        .completeOnTimeout(null, GRACE_MILLISECONDS, TimeUnit.MILLISECONDS)
        .join();
    close();
    running.forEach(process -> process.stopAt(0));
    try {
      return guests.stream().map(CompletableFuture::join).flatMap(Optional::stream).toList();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException unchecked ? unchecked : e;
    }
  }

  @Override
  public void close() {
    sockets.close();
  }
}
