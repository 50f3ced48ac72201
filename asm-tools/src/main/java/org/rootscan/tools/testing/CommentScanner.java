package org.rootscan.tools.testing;

import java.util.Locale;

/** Finds the comment in each line of assembly, C or IR, as against its code and its strings. */
final class CommentScanner {
  private final boolean inC;
  private boolean inBlock;

  CommentScanner(String fileName) {
    inC = fileName.toLowerCase(Locale.ROOT).endsWith(".c");
  }

  /** Where the words of the next line's first comment start; its length if there are none. */
  int wordsIn(String line) {
    int first = inBlock ? 0 : line.length();
    for (int at = 0; at < line.length(); at++) {
      char c = line.charAt(at);
      if (line.startsWith(inBlock ? "*/" : "/*", at)) {
        inBlock = !inBlock;
        first = Math.min(first, at++);
      } else if (!inBlock && (line.startsWith("//", at) || (!inC && (c == ';' || c == '#')))) {
        first = Math.min(first, at);
        break;
      } else if (!inBlock && c == '"') {
        at = endOfString(line, at);
      } else if (!inBlock && c == '\'') {
        at += line.startsWith("\\", at + 1) ? 2 : 1;
        at += line.startsWith("'", at + 1) ? 1 : 0;
      }
    }
    while (first < line.length() && isDecoration(line.charAt(first))) {
      first++;
    }
    return first;
  }

  private static boolean isDecoration(char c) {
    return Character.isSpaceChar(c) || "\t;#/*!@".indexOf(c) >= 0;
  }

  private static int endOfString(String line, int start) {
    int at = start + 1;
    while (at < line.length() && line.charAt(at) != '"') {
      at += line.charAt(at) == '\\' ? 2 : 1;
    }
    return at;
  }
}
