package org.rootscan.tools.gem;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.vm.config.UsageException;

/** Listening sockets, in a folder that only the user can enter. */
final class Sockets implements AutoCloseable {
  /** The longest path that a socket can have. */
  private static final int LONGEST_PATH = 107;

  private final Queue<Closeable> open = new ConcurrentLinkedQueue<>();

  /** The action is run for each connection in turn, on the socket's own thread. */
  void listen(Path path, Consumer<SocketChannel> action) {
    if (path.toString().getBytes(UTF_8).length > LONGEST_PATH) {
      throw new UsageException(
          "the temporary folder's path is too long for a socket; set a shorter one, as with"
              + " ROOTSCAN_JAVA_OPTIONS=-Djava.io.tmpdir=/tmp");
    }
    try {
      ServerSocketChannel socket = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
      open.add(socket);
      socket.bind(UnixDomainSocketAddress.of(path));
      inThread(() -> accept(socket, action));
    } catch (IOException e) {
      throw new UsageException("cannot make a socket: " + InputFiles.reason(e));
    }
  }

  private void accept(ServerSocketChannel socket, Consumer<SocketChannel> action) {
    try {
      while (true) {
        SocketChannel channel = socket.accept();
        open.add(channel);
        action.accept(channel);
      }
    } catch (IOException closed) {
      // No more are wanted.
    }
  }

  static void inThread(Runnable work) {
    Thread thread = new Thread(work, "rootscan gem");
    thread.setDaemon(true);
    thread.start();
  }

  @Override
  public void close() {
    for (Closeable each : open) {
      try {
        each.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
