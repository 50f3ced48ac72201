package org.rootscan.gc.libc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.libc.files.BufferedStream;
import org.rootscan.gc.libc.files.Channel;
import org.rootscan.gc.libc.files.FileError;
import org.rootscan.gc.libc.files.OpenFile;
import org.rootscan.vm.config.Quantity;

/**
 * A program's open streams, by their {@code FILE *}. That is a small number for the standard three,
 * and for the others the address of a block that holds nothing.
 */
public final class Streams {
  public static final int IN = 1;
  public static final int OUT = 2;
  public static final int ERR = 3;
  public static final int EOF = BufferedStream.EOF;

  private static final int MOST = 4096;

  private final Kernel kernel;
  private final Malloc malloc;
  private final Errno errno;
  private final @Nullable BufferedStream[] standard = new BufferedStream[ERR + 1];
  private final Map<Long, BufferedStream> others = new LinkedHashMap<>();

  Streams(Kernel kernel, Malloc malloc, Errno errno) {
    this.kernel = kernel;
    this.malloc = malloc;
    this.errno = errno;
  }

  /** Faults unless the stream is open. */
  public BufferedStream get(long stream) {
    BufferedStream found = isStandard(stream) ? standard[(int) stream] : others.get(stream);
    if (found != null) {
      return found;
    }
    if (!isStandard(stream)) {
      throw RuntimeFault.BAD_ARGUMENT.because(Quantity.hex(stream) + " is not an open stream");
    }
    return attach(
        stream, (int) stream - IN, stream == IN ? OpenFile.READ_ONLY : OpenFile.WRITE_ONLY);
  }

  /** Writes text that has one char for each byte. Returns its length, or EOF. */
  public int write(long stream, String text) {
    return get(stream).write(text.getBytes(ISO_8859_1)) == text.length() ? text.length() : EOF;
  }

  public int read(long stream) {
    return get(stream).read();
  }

  public int unread(long stream, int value) {
    return get(stream).unread(value);
  }

  /** A new stream, which can do nothing until it is attached. */
  public long reserve() {
    FileError.EMFILE.when(others.size() == MOST);
    long stream = malloc.allocate(1);
    FileError.ENOMEM.when(stream == 0);
    attach(stream, -1, OpenFile.READ_WRITE);
    return stream;
  }

  /** Starts a stream afresh on a descriptor. */
  public BufferedStream attach(long stream, int descriptor, int flags) {
    BufferedStream attached =
        put(stream, kernel.descriptors().channel(descriptor), descriptor, flags);
    if (stream == ERR) {
      attached.setBuffering(BufferedStream.Buffering.NONE);
    }
    return attached;
  }

  /** Starts a stream afresh on a channel that has no descriptor. */
  public void attach(long stream, Channel channel, int flags) {
    put(stream, channel, -1, flags);
  }

  /**
   * Forgets a stream. Programs do use a standard one after closing it, so that only fails from then
   * on.
   */
  public void forget(long stream) {
    if (isStandard(stream)) {
      attach(stream, -1, OpenFile.READ_WRITE);
    } else {
      others.remove(stream);
      malloc.free(stream);
    }
  }

  /** Returns false if any stream fails. */
  public boolean flushAll() {
    boolean flushed = true;
    for (BufferedStream stream : all()) {
      flushed &= !stream.isWritable() || stream.flush();
    }
    return flushed;
  }

  /**
   * Writes what is pending for files, once the program has ended. The memory of other streams may
   * be gone.
   */
  void finish() {
    for (BufferedStream stream : all()) {
      if (stream.hasPending() && stream.descriptor() >= 0) {
        stream.flush();
      }
    }
  }

  private List<BufferedStream> all() {
    List<BufferedStream> all = new ArrayList<>(others.values());
    Collections.reverse(all);
    for (BufferedStream stream : standard) {
      if (stream != null) {
        all.add(stream);
      }
    }
    return all;
  }

  private BufferedStream put(long stream, Channel channel, int descriptor, int flags) {
    BufferedStream made = new BufferedStream(channel, descriptor, flags, errno::set);
    if (isStandard(stream)) {
      standard[(int) stream] = made;
    } else {
      others.put(stream, made);
    }
    return made;
  }

  private static boolean isStandard(long stream) {
    return stream >= IN && stream <= ERR;
  }
}
