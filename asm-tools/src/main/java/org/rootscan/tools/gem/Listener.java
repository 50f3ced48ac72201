package org.rootscan.tools.gem;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.DeflaterOutputStream;
import org.rootscan.gc.run.GemProcess;

/** Gives a guest to each Ruby that loads one of the extensions. */
final class Listener implements AutoCloseable {

  /** A Ruby that is still there so long after the command has ended is not waited for. */
  private static final long GRACE_MILLISECONDS = 2000;

  private final GemSettings settings;
  private final Sockets sockets = new Sockets();
  private final Queue<CompletableFuture<Guest>> guests = new ConcurrentLinkedQueue<>();
  private final Set<GemProcess> running = ConcurrentHashMap.newKeySet();
  private final AtomicLong callsOfEnded = new AtomicLong();

  Listener(GemSettings settings) {
    this.settings = settings;
  }

  void open(int index, Extension extension, Path path) {
    sockets.listen(
        path,
        channel ->
            guests.add(
                CompletableFuture.supplyAsync(
                    () -> serve(channel, index, extension), Sockets::inThread)));
  }

  /** So far. */
  long calls() {
    return callsOfEnded.get() + running.stream().mapToLong(GemProcess::calls).sum();
  }

  private Guest serve(SocketChannel channel, int index, Extension extension) {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    try (channel;
        OutputStream record =
            settings.records()
                ? new BufferedOutputStream(new DeflaterOutputStream(kept))
                : OutputStream.nullOutputStream()) {
      GemProcess process =
          new GemProcess(
              extension.build().image(),
              settings.machine(),
              new SocketConnection(channel, record),
              settings.compacts());
      running.add(process);
      try {
        return Guest.of(index, extension, process, () -> closed(record, kept));
      } finally {
        running.remove(process);
        callsOfEnded.addAndGet(process.calls());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] closed(OutputStream record, ByteArrayOutputStream kept) {
    try {
      record.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return kept.toByteArray();
  }

  /** Call this once the command has ended. */
  List<Guest> finish() {
    CompletableFuture.allOf(guests.toArray(CompletableFuture<?>[]::new))
        .exceptionally(failure -> null)
        .completeOnTimeout(null, GRACE_MILLISECONDS, TimeUnit.MILLISECONDS)
        .join();
    close();
    try {
      return guests.stream().map(CompletableFuture::join).toList();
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
