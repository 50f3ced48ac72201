package org.rootscan.tools.c.layout;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The tokens of preprocessed C, and edits to them. Punctuation comes a character at a time, and
 * line markers and pragmas count as space.
 */
final class CTokens {
  private record Token(String text, int start) {}

  private final String source;
  private final List<Token> tokens = new ArrayList<>();
  private final Map<Integer, Integer> closers = new HashMap<>();
  private final Map<Integer, String> replaced = new HashMap<>();
  private final Map<Integer, String> inserted = new HashMap<>();

  CTokens(String source) {
    this.source = source;
    Deque<Integer> open = new ArrayDeque<>();
    for (int at = 0, end; at < source.length(); at = end) {
      char first = source.charAt(at);
      end = endOfToken(at);
      if (first <= ' ' || first == '#') {
        continue;
      }
      if ("([{".indexOf(first) >= 0) {
        open.push(tokens.size());
      } else if (")]}".indexOf(first) >= 0 && !open.isEmpty()) {
        closers.put(open.pop(), tokens.size());
      }
      tokens.add(new Token(source.substring(at, end), at));
    }
  }

  private int endOfToken(int start) {
    char first = source.charAt(start);
    int at = start + 1;
    if (first == '#') {
      int newline = source.indexOf('\n', at);
      return newline < 0 ? source.length() : newline;
    }
    if (first == '"' || first == '\'') {
      while (at < source.length() && source.charAt(at) != first && source.charAt(at) != '\n') {
        at += source.charAt(at) == '\\' ? 2 : 1;
      }
      return Math.min(at + 1, source.length());
    }
    while (isInWord(first) && at < source.length() && isInWord(source.charAt(at))) {
      at++;
    }
    return at;
  }

  private static boolean isInWord(char c) {
    return c > '~' || c == '_' || c == '$' || Character.isLetterOrDigit(c);
  }

  int size() {
    return tokens.size();
  }

  /** A token as it was read; empty beyond either end. */
  String at(int index) {
    return index >= 0 && index < size() ? tokens.get(index).text() : "";
  }

  boolean is(int index, String text) {
    return at(index).equals(text);
  }

  /** Whether a token is an identifier or a keyword. */
  boolean isName(int index) {
    String text = at(index);
    return !text.isEmpty() && isInWord(text.charAt(0)) && !Character.isDigit(text.charAt(0));
  }

  /** The index after a token, or after the bracket that closes it. */
  int after(int index) {
    return closers.getOrDefault(index, index) + 1;
  }

  /** The first of these punctuation marks outside brackets, or else the limit. */
  int find(String marks, int from, int limit) {
    int at = from;
    while (at < limit && !marks.contains(at(at))) {
      at = after(at);
    }
    return Math.min(at, limit);
  }

  /** A range as it was read, on one line. */
  String text(int from, int to) {
    StringBuilder words = new StringBuilder();
    for (int i = from; i < Math.min(to, size()); i++) {
      words.append(i > from && endOf(i - 1) < tokens.get(i).start() ? " " + at(i) : at(i));
    }
    return words.toString();
  }

  private int endOf(int index) {
    return tokens.get(index).start() + at(index).length();
  }

  void replace(int index, String text) {
    replaced.put(index, text);
  }

  void insertBefore(int index, String text) {
    inserted.merge(index, " " + text + " ", String::concat);
  }

  /** The source with its edits. */
  String edited() {
    StringBuilder out = new StringBuilder();
    int copied = 0;
    for (int i = 0; i < size(); i++) {
      out.append(source, copied, tokens.get(i).start())
          .append(inserted.getOrDefault(i, ""))
          .append(replaced.getOrDefault(i, at(i)));
      copied = endOf(i);
    }
    return out.append(source, copied, source.length()).toString();
  }
}
