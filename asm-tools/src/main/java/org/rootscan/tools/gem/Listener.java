package org.rootscan.tools.gem;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import org.rootscan.gc.run.GemProcess;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.vm.config.UsageException;

/**
 * Gives a guest to each Ruby that loads one of the extensions. The sockets are in a folder that
 * only the user can enter.
 */
final class Listener implements AutoCloseable {
  /** The longest path that a socket can have. */
  private static final int LONGEST_PATH = 107;

  /** A Ruby that is still there so long after the command has ended is not waited for. */
  private static final long GRACE_MILLISECONDS = 2000;

  private final GemSettings settings;
  private final List<ServerSocketChannel> sockets = new ArrayList<>();
  private final Queue<SocketChannel> channels = new ConcurrentLinkedQueue<>();
  private final Queue<CompletableFuture<Guest>> guests = new ConcurrentLinkedQueue<>();
  private final Set<GemProcess> running = ConcurrentHashMap.newKeySet();
  private final AtomicLong callsOfEnded = new AtomicLong();

  Listener(GemSettings settings) {
    this.settings = settings;
  }

  void open(int index, Extension extension, Path path) {
    if (path.toString().getBytes(UTF_8).length > LONGEST_PATH) {
      throw new UsageException(
          "the temporary folder's path is too long for a socket; set a shorter one, as with"
              + " ROOTSCAN_JAVA_OPTIONS=-Djava.io.tmpdir=/tmp");
    }
    try {
      ServerSocketChannel socket =
          ServerSocketChannel.open(StandardProtocolFamily.UNIX)
              .bind(UnixDomainSocketAddress.of(path));
      sockets.add(socket);
      inThread(() -> accept(socket, index, extension));
    } catch (IOException e) {
      throw new UsageException("cannot make a socket: " + InputFiles.reason(e));
    }
  }

  /** So far. */
  long calls() {
    return callsOfEnded.get() + running.stream().mapToLong(GemProcess::calls).sum();
  }

  private void accept(ServerSocketChannel socket, int index, Extension extension) {
    try {
      while (true) {
        SocketChannel channel = socket.accept();
        channels.add(channel);
        guests.add(
            CompletableFuture.supplyAsync(
                () -> serve(channel, index, extension), Listener::inThread));
      }
    } catch (IOException closed) {
      // The command has ended.
    }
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

  private static void inThread(Runnable work) {
    Thread thread = new Thread(work, "rootscan gem");
    thread.setDaemon(true);
    thread.start();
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
    for (Closeable each : Stream.concat(sockets.stream(), channels.stream()).toList()) {
      try {
        each.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
