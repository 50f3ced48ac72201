package org.rootscan.gc.check.own;

import java.util.BitSet;
import org.rootscan.gc.check.track.TrackingEngine;

/** What all the collections of a run share. */
final class ScanContext {
  static final int MOST_SAVED = 1000;

  /** The step of a loop that has been unrolled is so many words at most. */
  private static final int LONGEST_STEP = 4;

  final TrackingEngine tracker;
  final OwnObjects objects;

  /** The addresses at which the latest collection read a word, as offsets in memory. */
  final BitSet read = new BitSet();

  /** Whether stale words read as 0. */
  boolean removesLuck;

  /** Whether there have been collections, and none has dumped the registers. */
  boolean neverDumps;

  /** The words that collections have read, and the objects that have been judged. */
  long work;

  private final BitSet allocating = new BitSet();
  private final BitSet collecting = new BitSet();

  // For each instruction: what it last read, where that run of neighbours began, and how long it
  // is.
  private final long[] lastRead;
  private final long[] runStarts;
  private final int[] runs;

  ScanContext(TrackingEngine tracker) {
    this.tracker = tracker;
    objects = new OwnObjects(tracker);
    int places = tracker.machine().code().size();
    lastRead = new long[places];
    runStarts = new long[places];
    runs = new int[places];
  }

  /** Notes that the collector is about to execute the next instruction. */
  void noteNext(boolean inCollection) {
    (inCollection ? collecting : allocating).set(place() + 1);
  }

  /** Whether an instruction, as a place plus one, has run as part of the collector. */
  boolean isCollectors(int writer) {
    return writer != 0 && (allocating.get(writer) || collecting.get(writer));
  }

  boolean isCollections(int writer) {
    return writer != 0 && collecting.get(writer);
  }

  /** How many neighbouring words in a row the present instruction has read, with this one. */
  int runAt(long address) {
    int place = place();
    long step = Math.abs(address - lastRead[place]);
    lastRead[place] = address;
    if (step == 0 || step > (long) LONGEST_STEP * tracker.machine().spec().wordSize()) {
      runStarts[place] = address;
      runs[place] = 0;
    }
    return ++runs[place];
  }

  long startOfRun() {
    return runStarts[place()];
  }

  private int place() {
    return tracker.machine().code().indexOf(tracker.machine().cpu().pc);
  }
}
