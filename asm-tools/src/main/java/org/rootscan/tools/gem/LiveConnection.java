package org.rootscan.tools.gem;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.bridge.Connection;

/**
 * The conversation of a Ruby that is running. One that was forked starts with what its parent had
 * sent by then, which brings a new guest to the state of the parent's.
 */
final class LiveConnection implements Connection {
  private final Connection socket;
  private final Transcript transcript;
  private final Connection parent;
  private long inherited;
  private boolean isLive;

  /** So many of the parent's messages come first. */
  LiveConnection(Connection socket, Transcript transcript, Connection parent, long inherited) {
    this.socket = socket;
    this.transcript = transcript;
    this.parent = parent;
    this.inherited = inherited;
  }

  @Override
  public @Nullable ByteBuffer receive() {
    isLive = inherited-- <= 0;
    ByteBuffer message = (isLive ? socket : parent).receive();
    if (message != null) {
      transcript.add(message);
    }
    return message;
  }

  @Override
  public void send(ByteBuffer message) {
    (isLive ? socket : parent).send(message);
  }
}
