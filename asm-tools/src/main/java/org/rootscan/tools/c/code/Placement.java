package org.rootscan.tools.c.code;

import java.util.List;
import java.util.Map;
import org.rootscan.tools.c.ir.Location;

/** What became of a function's steps and registers. Instructions are counted from its first. */
public final class Placement {
  final Body body;

  /** The steps before those with unused results were dropped. */
  final List<Step> planned;

  final Allocator allocation;

  /** For each step that was kept, the number of the instruction after it. */
  private final int[] ends;

  private final Map<String, String> slotNames;

  Placement(
      Body body,
      List<Step> planned,
      int[] ends,
      Allocator allocation,
      Map<String, String> slotNames) {
    this.body = body;
    this.planned = planned;
    this.ends = ends;
    this.allocation = allocation;
    this.slotNames = slotNames;
  }

  public int instructions() {
    return ends.length == 0 ? 0 : ends[ends.length - 1];
  }

  public Location locationOf(int instruction) {
    return stepOf(instruction).location();
  }

  /** What the frame slot that a word names is called in the image. */
  public String slotName(Word word) {
    return slotNames.getOrDefault(word.name(), "");
  }

  Step stepOf(int instruction) {
    int low = 0;
    int high = ends.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ends[middle] <= instruction) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return body.steps.get(low);
  }
}
