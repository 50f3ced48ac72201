package org.rootscan.gc.bridge;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.rootscan.gc.event.Supervisor;
import org.rootscan.gc.libc.Malloc;

/**
 * Keeps the mirrors few. Most go as soon as the guest has no word for them. A wrapper goes only
 * when Ruby has collected it.
 */
final class Reclaiming {
  /** So many more mirrors, or bytes, than twice what was left last time call for a collection. */
  private static final int MORE_MIRRORS = 5000;

  private static final long MORE_BYTES = 32 << 20;

  /** About as many dmarks as one of Ruby's own collections is worth. */
  private static final int DMARKS_WORTH_COLLECTING = 10_000;

  private static final int FEWEST_NEW_WRAPPERS = 50;

  private static final int FIRST_TIMES_FOR_LENDERS = 200;
  private static final int CALLS_FOR_ANOTHER = 500;

  /** What the guest's roots led to in the latest collection, or its other memory mentioned. */
  final Set<Mirror> needed = new LinkedHashSet<>();

  private final Conversation conversation;
  private final Mirrors mirrors;
  private final Malloc malloc;
  private long mirrorsLeft;
  private long bytesLeft;
  private long wrappersLeft;
  private long dmarks;
  private long askedForLenders;

  /**
   * Whether the latest collection found a wrapper whose dfree might leave another with a stale
   * pointer.
   */
  boolean hasLender;

  Reclaiming(Conversation conversation, Malloc malloc) {
    this.conversation = conversation;
    this.malloc = malloc;
    mirrors = conversation.mirrors;
  }

  boolean isDue() {
    return mirrors.all().size() > 2 * mirrorsLeft + MORE_MIRRORS
        || malloc.bytesInUse() > 2 * bytesLeft + MORE_BYTES;
  }

  /** Call this after each collection. */
  void release(Supervisor supervisor) {
    List<Mirror> dead =
        mirrors.all().stream().filter(mirror -> supervisor.isDead(mirror.slot)).toList();
    mirrors.drop(dead);
    Set<Long> kept = new HashSet<>();
    supervisor.forEachKept(
        slot -> {
          if (supervisor.isDead(slot)) {
            kept.add(slot);
          }
        });
    dead.stream().filter(mirror -> !kept.contains(mirror.slot)).forEach(mirrors::release);
  }

  /**
   * Whether the wrappers that Ruby may have dropped have cost more than it would to find out. Ask
   * once after each collection.
   */
  boolean isWorthAsking(long calls) {
    boolean isUrgent =
        hasLender && askedForLenders < FIRST_TIMES_FOR_LENDERS + calls / CALLS_FOR_ANOTHER;
    askedForLenders += isUrgent ? 1 : 0;
    hasLender = false;
    long wrappers = wrappers().size();
    dmarks += Math.max(0, wrappers - wrappersLeft);
    return isUrgent
        || (dmarks > DMARKS_WORTH_COLLECTING && wrappers > wrappersLeft + FEWEST_NEW_WRAPPERS);
  }

  /**
   * Has Ruby collect, given what the latest collection found. Returns whether there was any need.
   */
  boolean askRuby() {
    List<Mirror> wrappers = wrappers();
    if (!wrappers.isEmpty()) {
      Outgoing graph = new Outgoing().putAll(withContents(needed));
      for (Mirror wrapper : wrappers) {
        List<Mirror> children = new ArrayList<>(wrapper.children);
        addContents(wrapper, children);
        graph.put(wrapper.real).putAll(withContents(children));
      }
      conversation.ask(Wire.COLLECT, graph.put(0));
      mirrors.reclaims++;
    }
    dmarks = 0;
    wrappersLeft = wrappers().size();
    return !wrappers.isEmpty();
  }

  void noteSizes() {
    mirrorsLeft = mirrors.all().size();
    bytesLeft = malloc.bytesInUse();
  }

  private List<Mirror> wrappers() {
    return mirrors.all().stream().filter(mirror -> mirror.isWrapper() && !mirror.isGone).toList();
  }

  private Set<Mirror> withContents(Collection<Mirror> objects) {
    Set<Mirror> all = new LinkedHashSet<>();
    List<Mirror> pending = new ArrayList<>(objects);
    while (!pending.isEmpty()) {
      Mirror next = pending.remove(pending.size() - 1);
      if (!next.isGone && all.add(next)) {
        addContents(next, pending);
      }
    }
    return all;
  }

  private void addContents(Mirror object, List<Mirror> found) {
    conversation.heap.forEachField(
        object,
        place -> Optional.ofNullable(mirrors.at(mirrors.wordAt(place))).ifPresent(found::add));
  }
}
