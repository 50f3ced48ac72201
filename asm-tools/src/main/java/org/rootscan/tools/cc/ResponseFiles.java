package org.rootscan.tools.cc;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.vm.config.UsageException;

/** Expands each {@code @file} into the words in that file, which are quoted as gcc has them. */
public final class ResponseFiles {
  private static final int MOST_FILES = 200;

  private ResponseFiles() {}

  static List<String> expand(List<String> words) {
    List<String> expanded = new ArrayList<>();
    Deque<String> left = new ArrayDeque<>(words);
    int files = 0;
    while (!left.isEmpty()) {
      String word = left.pop();
      if (!word.startsWith("@")) {
        expanded.add(word);
      } else if (++files > MOST_FILES) {
        throw new UsageException(
            word + " names itself, or there are over " + MOST_FILES + " such files");
      } else {
        String name = word.substring(1);
        List<String> inside = split(SourceDecoder.read(InputFiles.path(name), name).text());
        for (int i = inside.size() - 1; i >= 0; i--) {
          left.push(inside.get(i));
        }
      }
    }
    return expanded;
  }

  /** Blanks divide words, except in quotes of either kind or after a backslash. */
  public static List<String> split(String text) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean inWord = false;
    boolean escaped = false;
    char quote = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean divides = !escaped && quote == 0 && Character.isWhitespace(c);
      if (divides && inWord) {
        words.add(word.toString());
        word.setLength(0);
      } else if (escaped) {
        word.append(c);
      } else if (quote == 0 ? c == '"' || c == '\'' : c == quote) {
        quote = quote == 0 ? c : 0;
      } else if (c != '\\' && !divides) {
        word.append(c);
      }
      escaped = !escaped && c == '\\';
      inWord = !divides;
    }
    if (inWord) {
      words.add(word.toString());
    }
    return words;
  }
}
