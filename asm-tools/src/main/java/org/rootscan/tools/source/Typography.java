package org.rootscan.tools.source;

import org.jspecify.annotations.Nullable;

/** What word processors, web pages and old editors put in place of plain characters. */
public final class Typography {
  public static final String CURLY_QUOTE =
      "this is a curly quote, as word processors write; use a straight \" or '";
  public static final String DASH = "this is a typographic dash; use a plain - for minus";
  public static final String NOT_UTF8 =
      "this byte is not UTF-8, so the file is in a legacy code page such as Windows-1252; save it"
          + " as UTF-8";

  private static final String CURLY_QUOTES = "\u2018\u2019\u201c\u201d\u201e\u00ab\u00bb";
  private static final String DASHES = "\u2010\u2011\u2012\u2013\u2014\u2212";

  private Typography() {}

  /** Spaces of every width, a stray byte-order mark, and the end-of-file mark of DOS. */
  public static boolean isBlank(char raw) {
    int c = SourceDecoder.readable(raw);
    return c <= ' '
        ? Character.isWhitespace(c) || c == 0x1a
        : c > '~' && (Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff);
  }

  /** Why a character that cannot stand in code is likely to be there; null if that is not known. */
  public static @Nullable String causeOf(int codePoint) {
    int c = SourceDecoder.readable(codePoint);
    if (CURLY_QUOTES.indexOf(c) >= 0) {
      return CURLY_QUOTE;
    }
    if (DASHES.indexOf(c) >= 0) {
      return DASH;
    }
    return SourceDecoder.isLegacyByte(codePoint) ? NOT_UTF8 : null;
  }
}
