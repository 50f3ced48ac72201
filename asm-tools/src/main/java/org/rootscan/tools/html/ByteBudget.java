package org.rootscan.tools.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.rootscan.tools.format.Json;

/** A number of bytes of the report, handed out until they are gone. */
final class ByteBudget {
  /** The pictures' data. With the text and the scripts, a report stays under 10 MiB. */
  static final long FOR_PICTURES = 7L << 20;

  /** Programs' output and source, before escaping, which can make it five times as long. */
  static final long FOR_TEXT = 300L << 10;

  private long left;

  ByteBudget(long bytes) {
    left = bytes;
  }

  boolean admits(Json data) {
    return admits(Template.embedded(data));
  }

  /** Takes room for the text, if there is enough. */
  boolean admits(String text) {
    int size = text.getBytes(UTF_8).length;
    boolean fits = size <= left;
    left -= fits ? size : 0;
    return fits;
  }
}
