package org.rootscan.tools.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HexFormat;

/** A hash of everything that decides a result, rootscan's own code included. */
public final class CacheKey {
  private final MessageDigest digest;

  public CacheKey(String kind) {
    digest = sha256();
    with(BuildId.VALUE).with(kind);
  }

  static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The length goes in too, so that no two lists of parts run together into the same bytes. */
  public CacheKey with(byte[] part) {
    digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(part.length).array());
    digest.update(part);
    return this;
  }

  public CacheKey with(String part) {
    return with(part.getBytes(UTF_8));
  }

  public CacheKey with(Collection<String> parts) {
    with(String.valueOf(parts.size()));
    parts.forEach(this::with);
    return this;
  }

  /** The hash, in hexadecimal. This ends the key. */
  public String name() {
    return HexFormat.of().formatHex(digest.digest());
  }
}
