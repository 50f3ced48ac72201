package org.rootscan.tools.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;

/** Text in aligned columns. */
public final class Table {
  private final String alignments;
  private final List<List<String>> rows = new ArrayList<>();

  /** There is one letter for each column: {@code l} to align it left, {@code r} right. */
  public Table(String alignments) {
    this.alignments = alignments;
  }

  /** A count with its thousands set apart. */
  public static String count(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** A count with its noun: {@code 1 word}, {@code 2 words}. */
  public static String count(long number, String noun) {
    return count(number) + " " + noun + (number == 1 ? "" : "s");
  }

  public Table heading(Style style, List<String> cells) {
    return row(cells.stream().map(style::strong).toList());
  }

  public Table row(String... cells) {
    return row(List.of(cells));
  }

  public Table row(List<String> cells) {
    rows.add(cells);
    return this;
  }

  public String render() {
    int[] widths = new int[alignments.length()];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], Style.width(row.get(i)));
      }
    }
    StringBuilder out = new StringBuilder();
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int i = 0; i < row.size(); i++) {
        String gap = " ".repeat(widths[i] - Style.width(row.get(i)));
        line.add(alignments.charAt(i) == 'r' ? gap + row.get(i) : row.get(i) + gap);
      }
      out.append(line.toString().stripTrailing()).append('\n');
    }
    return out.toString();
  }
}
