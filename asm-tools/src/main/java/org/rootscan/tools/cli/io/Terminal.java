package org.rootscan.tools.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.rootscan.gc.libc.Console;
import org.rootscan.tools.format.Style;

/** The three streams. Output is UTF-8 whatever the locale, and stdout and stderr stay in order. */
public final class Terminal {
  private static final String ERASE_LINE = "\r\033[K";

  private final InputStream in;
  private final OutputStream out;
  private final OutputStream err;
  private final boolean inIsScreen;
  private final boolean outIsScreen;
  private final boolean errIsScreen;
  private boolean showingProgress;
  private boolean inMidLine;

  /** Streams that are not a screen. */
  public Terminal(InputStream in, OutputStream out, OutputStream err) {
    this(in, out, err, false, false, false);
  }

  private Terminal(
      InputStream in,
      OutputStream out,
      OutputStream err,
      boolean inIsScreen,
      boolean outIsScreen,
      boolean errIsScreen) {
    this.inIsScreen = inIsScreen;
    this.in = in;
    this.out = new BufferedOutputStream(out);
    this.err = new BufferedOutputStream(err);
    this.outIsScreen = outIsScreen;
    this.errIsScreen = errIsScreen;
  }

  public static Terminal ofProcess() {
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        isScreen(0),
        isScreen(1),
        isScreen(2));
  }

  /** Java cannot ask about one stream. Linux can be asked; elsewhere a console stands for both. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isScreen(int descriptor) {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return System.console() != null;
    }
  }

  public InputStream in() {
    return in;
  }

  public Style style() {
    return styleFor(outIsScreen);
  }

  public Style errorStyle() {
    return styleFor(errIsScreen);
  }

  private static Style styleFor(boolean screen) {
    String noColor = System.getenv("NO_COLOR");
    return screen && (noColor == null || noColor.isEmpty()) ? Style.COLOUR : Style.PLAIN;
  }

  /** The streams as a guest program sees them. */
  public Console console() {
    return new Console(in, new Stream(out), new Stream(err));
  }

  /** Stdout, for bytes that need not be text. */
  public OutputStream output() {
    return new Stream(out);
  }

  public void print(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    write(out, bytes, 0, bytes.length);
  }

  public void printError(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    write(err, bytes, 0, bytes.length);
  }

  /** Those of the descriptors 0, 1 and 2 that are a screen. */
  public Set<Integer> screens() {
    Set<Integer> screens = new HashSet<>();
    if (inIsScreen) {
      screens.add(0);
    }
    if (outIsScreen) {
      screens.add(1);
    }
    if (errIsScreen) {
      screens.add(2);
    }
    return screens;
  }

  /** Whether a person is typing. */
  public boolean isInteractive() {
    return outIsScreen && inIsScreen;
  }

  boolean canShowProgress() {
    return errIsScreen;
  }

  /** Shows a line that the next output replaces; an empty one just erases the last. */
  synchronized void showProgress(String text) {
    if (!inMidLine && (showingProgress || !text.isEmpty())) {
      try {
        err.write((ERASE_LINE + text).getBytes(UTF_8));
        err.flush();
        showingProgress = !text.isEmpty();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  public synchronized void flush() {
    try {
      out.flush();
      err.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private synchronized void write(OutputStream stream, byte[] bytes, int offset, int length) {
    if (length == 0) {
      return;
    }
    boolean screen = stream == out ? outIsScreen : errIsScreen;
    try {
      if (screen) {
        showProgress("");
        inMidLine = bytes[offset + length - 1] != '\n';
      }
      (stream == out ? err : out).flush();
      stream.write(bytes, offset, length);
      if (screen) {
        stream.flush();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private final class Stream extends OutputStream {
    private final OutputStream target;

    Stream(OutputStream target) {
      this.target = target;
    }

    @Override
    public void write(int b) {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      Terminal.this.write(target, bytes, offset, length);
    }

    @Override
    public void flush() {
      Terminal.this.flush();
    }
  }

  /**
   * Whether a write failed because its reader has gone. Java gives only the system's message, which
   * is in the user's language, so this closes a pipe of its own and compares.
   */
  public static boolean isClosedPipe(IOException failure) {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException known) {
      return Objects.equals(known.getMessage(), failure.getMessage());
    }
  }
}
