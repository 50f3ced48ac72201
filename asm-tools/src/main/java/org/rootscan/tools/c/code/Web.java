package org.rootscan.tools.c.code;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Virtual registers that share one place: at first one register, and then those that copies join it
 * to.
 */
final class Web {
  final boolean real;

  /** The webs that are live while this one is written, and so need other places. */
  final Set<Web> neighbours = new HashSet<>();

  /** Physical registers that it is copied from or to. */
  final List<Integer> hints = new ArrayList<>();

  /** Physical registers that it cannot have, one bit each. */
  long forbidden;

  /** Its uses, with those in loops counting for more. */
  long weight;

  boolean crossesCall;

  /** It is live when setjmp returns, so its place must be as it was if setjmp returns again. */
  boolean crossesSetjmp;

  String variable = "";

  /** Its physical register; 0 if it is spilled, or has no place yet. */
  int register;

  /** Its spill slot; empty if it has none. */
  String slot = "";

  private Web parent = this;

  Web(boolean real) {
    this.real = real;
  }

  /** The web that this one has become a part of. */
  @SuppressWarnings("ReferenceEquality")
  Web whole() {
    Web web = this;
    while (web.parent != web) {
      web.parent = web.parent.parent;
      web = web.parent;
    }
    return web;
  }

  void conflictWith(Web other) {
    if (!other.equals(this) && other.real == real) {
      neighbours.add(other);
      other.neighbours.add(this);
    }
  }

  /** Takes another web in, unless the two are ever live at once. */
  void tryToAbsorb(Web other) {
    if (other.equals(this) || neighbours.contains(other) || crossesSetjmp || other.crossesSetjmp) {
      return;
    }
    if (other.neighbours.size() > neighbours.size()) {
      other.tryToAbsorb(this);
      return;
    }
    for (Web neighbour : other.neighbours) {
      neighbour.neighbours.remove(other);
      conflictWith(neighbour);
    }
    other.parent = this;
    hints.addAll(other.hints);
    forbidden |= other.forbidden;
    weight += other.weight;
    crossesCall |= other.crossesCall;
    variable = variable.isEmpty() ? other.variable : variable;
  }
}
