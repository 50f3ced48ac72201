package org.rootscan.vm.config;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Finds the valid names nearest to a mistyped one. */
public final class Spelling {
  private static final int MOST_SUGGESTIONS = 3;
  private static final int LONGEST_NAME = 64;

  private Spelling() {}

  /** Returns {@code "; did you mean a or b?"}, or nothing when no name is close. */
  public static String suggest(String typed, Collection<String> valid) {
    List<String> near = nearest(typed, valid);
    return near.isEmpty() ? "" : "; did you mean " + either(near) + "?";
  }

  /** An error for an unknown name: the nearest valid ones, or failing that all of them. */
  public static UsageException unknown(String what, String typed, Collection<String> valid) {
    String hint = suggest(typed, valid);
    return new UsageException(
        "unknown "
            + what
            + " '"
            + typed
            + "'"
            + (hint.isEmpty() ? "; choose " + either(List.copyOf(valid)) : hint));
  }

  /** Joins names as {@code a, b or c}. */
  public static String either(List<String> names) {
    int last = names.size() - 1;
    return last <= 0
        ? String.join("", names)
        : String.join(", ", names.subList(0, last)) + " or " + names.get(last);
  }

  private static List<String> nearest(String typed, Collection<String> valid) {
    List<String> near = new ArrayList<>();
    if (typed.length() > LONGEST_NAME) {
      return near;
    }
    String wanted = typed.toLowerCase(Locale.ROOT);
    int best = Math.max(1, (wanted.length() + 1) / 3);
    for (String name : valid) {
      String candidate = name.toLowerCase(Locale.ROOT);
      boolean abbreviated = wanted.length() > 3 && candidate.startsWith(wanted);
      if (!abbreviated && Math.abs(candidate.length() - wanted.length()) > best) {
        continue;
      }
      int distance = abbreviated ? 1 : distance(wanted, candidate);
      if (distance < best) {
        best = distance;
        near.clear();
      }
      if (distance == best && near.size() < MOST_SUGGESTIONS && !near.contains(name)) {
        near.add(name);
      }
    }
    return near;
  }

  /** Edit distance, with a swap of neighbours counted as one edit. */
  public static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
