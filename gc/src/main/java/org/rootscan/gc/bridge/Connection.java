package org.rootscan.gc.bridge;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The way to one Ruby process, or to a recording of it. The two sides take turns. */
public interface Connection {
  /**
   * The next message, without its length; null once Ruby has ended. It is good until the next is
   * asked for.
   */
  @Nullable ByteBuffer receive();

  /** Sends a message that starts with its length. */
  void send(ByteBuffer message);
}
