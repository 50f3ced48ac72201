package org.rootscan.tools.html;

import java.util.Arrays;
import org.rootscan.tools.format.Json;

/** The cells of a heap map, each of which stands for a fixed number of slots. */
final class HeapCells {
  /** The report's script knows them by their order. */
  enum State {
    FREE,
    MADE_SINCE,
    LIVE,
    OLD,
    PINNED,
    MOVED,
    ACCIDENT
  }

  private static final int STATES = State.values().length;
  private static final int FULL = 9;

  private final long slotsInCell;
  private final long[] totals = new long[STATES];

  /** For each cell, its slots in each state. */
  private final int[][] cells;

  /** Every slot starts as free. */
  HeapCells(long slots, int mostCells) {
    slotsInCell = Math.max(1, (slots + mostCells - 1) / mostCells);
    cells = new int[(int) ((slots + slotsInCell - 1) / slotsInCell)][STATES];
    totals[0] = slots;
  }

  void fill(long slot, State state) {
    cells[(int) (slot / slotsInCell)][index(state)]++;
    totals[index(state)]++;
    totals[0]--;
  }

  Json toJson() {
    return new Json()
        .put("slotsInCell", slotsInCell)
        .put("cells", encoded())
        .put("totals", Arrays.stream(totals).boxed().toList());
  }

  /**
   * Two digits a cell: its state, and how full it is. The rare states show if any slot has them.
   */
  private String encoded() {
    StringBuilder text = new StringBuilder();
    for (int[] counts : cells) {
      int shown = 0;
      for (int state = 1; state < STATES; state++) {
        shown = counts[state] > (state >= index(State.PINNED) ? 0 : counts[shown]) ? state : shown;
      }
      text.append(shown)
          .append(((long) FULL * Arrays.stream(counts).sum() + slotsInCell - 1) / slotsInCell);
    }
    return text.toString();
  }

  @SuppressWarnings("EnumOrdinal") // The order is part of the report's format.
  private static int index(State state) {
    return state.ordinal();
  }
}
