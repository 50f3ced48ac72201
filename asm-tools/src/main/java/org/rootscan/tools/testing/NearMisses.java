package org.rootscan.tools.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.testing.Expectation.Kind;
import org.rootscan.vm.config.Spelling;

/**
 * Tells a comment that was meant as a case, an input or an expectation from ordinary prose. Were it
 * ignored, the test would pass without having checked it.
 */
final class NearMisses {
  /**
   * What a comment should have said.
   *
   * @param certain false if it could be prose, as {@code Output: a pointer} above a function is
   */
  record Miss(String meant, boolean certain) {}

  /** A few words, and what follows them. */
  private static final Pattern LABELLED =
      Pattern.compile("([a-z][a-z\\h_.-]{0,40}?)\\h*(:|=>|->|=|\uff1a)(.*)");

  private static final Pattern UNLABELLED =
      Pattern.compile("([a-z]+)[\\h_-]+((?:exit[\\h_-]+(?=code|status))?[a-z]+)(?:[\\h;]+(.*))?");

  private static final Pattern CASE_OPTION =
      Pattern.compile("(-[mdo]|--(gc|machine|stress)\\b|--\\h).*");

  private static final List<String> VERBS =
      List.of("expectations", "expectation", "expecting", "expected", "expects", "expect");

  /** Real words that are spelt nearly as "expect" is. */
  private static final Set<String> OTHER_WORDS =
      Set.of("export", "exports", "exported", "expert", "exact", "exec", "executed", "expired");

  private static final Map<String, Kind> SYNONYMS =
      Map.of(
          "out", Kind.OUTPUT,
          "stdout", Kind.OUTPUT,
          "stderr", Kind.OUTPUT,
          "prints", Kind.OUTPUT,
          "exit", Kind.STATUS,
          "exitcode", Kind.STATUS,
          "exitstatus", Kind.STATUS,
          "returncode", Kind.STATUS,
          "stats", Kind.STAT,
          "msg", Kind.MESSAGE);

  /** After "expected output" and the like, one of these goes on as a sentence. */
  private static final Pattern SENTENCE =
      Pattern.compile(
          "(to|is|are|was|were|of|from|on|in|at|by|for|with|when|if|unless|here|there|only|and|or"
              + "|but|that|which|will|would|should|must|may|can|has|have|does|after|before|as|like"
              + "|below|above|once|because|since|until|follows|depends|differs|varies|comes|goes"
              + "|matches|lines|messages|codes?)\\h.*|(here|below|above|follows)\\W*"
              + "|(\\S+\\h+){3,}\\S+\\.");

  private NearMisses() {}

  /** Judges the words of a comment that was not understood; null if they are prose. */
  static @Nullable Miss in(String comment) {
    String text = comment.toLowerCase(Locale.ROOT);
    Matcher labelled = LABELLED.matcher(text);
    Miss miss =
        labelled.matches()
            ? ofLabel(labelled.group(1), labelled.group(2), labelled.group(3).strip())
            : null;
    Miss other = miss != null && miss.certain() ? null : withoutColon(text);
    return other != null && (miss == null || other.certain()) ? other : miss;
  }

  private static @Nullable Miss ofLabel(String label, String mark, String value) {
    String letters = label.replaceAll("[^a-z]", "");
    boolean colon = mark.equals(":") || mark.equals("\uff1a");
    if (isVerb(letters, 1)) {
      // "Expects: a pointer" documents a function, and "expected = 3" is code.
      return new Miss("expect output:", colon && !letters.equals("expects"));
    }
    for (int split = letters.length() - 1; split > 0; split--) {
      Kind kind = isVerb(letters.substring(0, split), 2) ? kind(letters.substring(split), 1) : null;
      if (kind != null) {
        return new Miss(spelt(kind), colon || !value.endsWith(";"));
      }
    }
    List<String> words = new ArrayList<>(List.of(label.split("[^a-z]+", -1)));
    if (!colon) {
      return null;
    } else if (isVerb(words.remove(0), 1) && !words.isEmpty()) {
      Kind kind = kind(words.get(0), 2);
      kind = kind != null ? kind : kind(words.get(words.size() - 1), 0);
      return words.size() > 2
              || (kind == null && !words.get(0).matches("results?|values?|returns?|code|text"))
          ? null
          : new Miss(spelt(kind == null ? Kind.OUTPUT : kind), kind != null && words.size() == 1);
    } else if (letters.matches("(test)?cases?") || isTypoOf("case", letters)) {
      boolean options = CASE_OPTION.matcher(value).matches();
      return options || value.isEmpty() || letters.startsWith("case")
          ? new Miss("case:", options || (value.isEmpty() && letters.startsWith("case")))
          : null;
    } else if (letters.equals("stdin") || isTypoOf("input", letters)) {
      return new Miss("input:", false);
    }
    Kind kind = kind(letters, 0);
    return kind == null ? null : new Miss(spelt(kind), false);
  }

  private static @Nullable Miss withoutColon(String text) {
    String[] halves = text.split("\\h+", 2);
    String rest = halves.length == 2 ? halves[1] : "";
    if (halves[0].matches("cases?;?")) {
      String options = rest.replaceFirst("^\\w+:\\h*", "");
      return CASE_OPTION.matcher(options).matches()
          ? new Miss("case:", true)
          : rest.isEmpty() ? new Miss("case:", false) : null;
    }
    Matcher parts = UNLABELLED.matcher(text);
    Kind kind =
        parts.matches() && isVerb(parts.group(1), 1)
            ? kind(parts.group(2).replaceAll("[^a-z]", ""), 1)
            : null;
    if (kind == null) {
      return halves[0].matches("expect|input") && rest.matches("\\S+|\".*\"")
          ? new Miss(halves[0] + ":", false)
          : null;
    }
    String value = parts.group(3) == null ? "" : parts.group(3);
    if (SENTENCE.matcher(value).matches()) {
      return null;
    }
    boolean fits =
        switch (kind) {
          case STATUS -> value.matches("-?\\d+");
          case STAT -> Expectation.COMPARISON.matcher(value).matches();
          case FAULT, FINDING -> value.matches("[a-z-]+( [a-z-]+)?");
          case OUTPUT, MESSAGE, ERROR -> !value.isEmpty();
        };
    return new Miss(spelt(kind), fits && !parts.group(2).equals(kind.id() + "s"));
  }

  private static boolean isVerb(String word, int slips) {
    if (OTHER_WORDS.contains(word) || !(word.startsWith("e") || word.startsWith("x"))) {
      return false;
    }
    return VERBS.contains(word)
        || (slips > 1 && word.equals("exp"))
        || Spelling.distance(word, "expect") <= slips
        || Spelling.distance(word, "expected") <= 1;
  }

  private static boolean isTypoOf(String right, String word) {
    return Spelling.distance(word, right) <= 1;
  }

  /** The kind that a word is nearest to, within so many slips. */
  private static @Nullable Kind kind(String word, int slips) {
    Kind best = SYNONYMS.get(word);
    int least = best != null ? 0 : slips + 1;
    for (Kind kind : Kind.values()) {
      int distance = Spelling.distance(word, kind.id());
      if (distance < least && !word.matches("state|start|default|binding")) {
        best = kind;
        least = distance;
      }
    }
    return best;
  }

  private static String spelt(Kind kind) {
    return "expect " + kind.id() + ":";
  }
}
