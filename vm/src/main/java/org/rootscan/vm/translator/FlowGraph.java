package org.rootscan.vm.translator;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The control flow of one function, instruction by instruction, with its dominators. Calls fall
 * through.
 */
final class FlowGraph {
  private static final int UNREACHED = -1;

  private final int start;

  /**
   * By distance from the start: the number in reverse postorder. 0 stands for what comes before
   * every root.
   */
  private final int[] numbers;

  // By number.
  private final int[] places;
  private final int[] dominators;
  private final BitSet loopHeaders = new BitSet();

  /** The function gives the successors of a place that lie from the start up to the end. */
  FlowGraph(int start, int end, List<Integer> roots, IntFunction<int[]> successors) {
    this.start = start;
    numbers = new int[end - start];
    Arrays.fill(numbers, UNREACHED);
    List<Integer> order = reversePostorder(roots, successors);
    places = new int[order.size() + 1];
    dominators = new int[places.length];
    for (int i = 0; i < order.size(); i++) {
      places[i + 1] = order.get(i);
      numbers[order.get(i) - start] = i + 1;
    }
    Arrays.fill(dominators, UNREACHED);
    roots.forEach(root -> dominators[numberOf(root)] = 0);
    findDominators(order.stream().map(successors::apply).toList());
  }

  /**
   * Each place comes before its successors, unless they are loop headers, and its last successor
   * follows it if it can.
   */
  static List<Integer> reversePostorder(List<Integer> roots, IntFunction<int[]> successors) {
    List<Integer> order = new ArrayList<>();
    BitSet seen = new BitSet();
    Deque<Integer> pending = new ArrayDeque<>(roots);
    while (!pending.isEmpty()) {
      int place = pending.pop();
      if (place < 0) {
        order.add(~place);
      } else if (!seen.get(place)) {
        seen.set(place);
        pending.push(~place);
        int[] next = successors.apply(place);
        for (int i = next.length - 1; i >= 0; i--) {
          pending.push(next[i]);
        }
      }
    }
    Collections.reverse(order);
    return order;
  }

  /** The iterative method of Cooper, Harvey and Kennedy. */
  private void findDominators(List<int[]> successors) {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int from = 1; from < places.length; from++) {
        for (int place : successors.get(from - 1)) {
          int to = numberOf(place);
          int common = dominators[to] == UNREACHED ? from : common(dominators[to], from);
          changed |= common != dominators[to];
          dominators[to] = common;
          if (to <= from) {
            loopHeaders.set(to);
          }
        }
      }
    }
  }

  private int common(int first, int second) {
    int a = first;
    int b = second;
    while (a != b) {
      if (a > b) {
        a = dominators[a];
      } else {
        b = dominators[b];
      }
    }
    return a;
  }

  private int numberOf(int place) {
    return numbers[place - start];
  }

  boolean reaches(int place) {
    return numberOf(place) != UNREACHED;
  }

  boolean isLoopHeader(int place) {
    return loopHeaders.get(numberOf(place));
  }

  /** The nearest place that every path to this one goes through; {@link Step#NONE} for a root. */
  int dominatorOf(int place) {
    int number = dominators[numberOf(place)];
    return number == 0 ? Step.NONE : places[number];
  }

  /** Whether an entry dominates a place, given that it dominates one of its predecessors. */
  boolean stillDominates(int entry, int place) {
    return dominators[numberOf(place)] >= numberOf(entry);
  }
}
