package org.rootscan.gc.check.own;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.track.Allocation;
import org.rootscan.gc.check.track.AllocationListener;
import org.rootscan.gc.check.track.Death;
import org.rootscan.gc.check.track.Origin;
import org.rootscan.gc.check.track.ShadowMemory;
import org.rootscan.gc.check.track.TrackingEngine;
import org.rootscan.gc.own.OwnOptions;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.config.UsageException;

/**
 * Decides when the collector's objects begin and end, and remembers why a collection did not reach
 * one.
 */
final class Lifetimes implements AllocationListener {
  private final ScanContext context;
  private final OwnObjects objects;
  private final TrackingEngine tracker;
  private final boolean collectFrees;
  private final Map<Allocation, List<Loss>> losses = new WeakHashMap<>();

  /** The collection in which each was last a suspect. */
  private final Map<Allocation, Death> suspected = new WeakHashMap<>();

  private final Set<Allocation> endedInCollection = new LinkedHashSet<>();
  private final List<Allocation.Own> arrived = new ArrayList<>();
  private @Nullable Scan scan;

  Lifetimes(ScanContext context, boolean collectFrees) {
    this.context = context;
    this.collectFrees = collectFrees;
    objects = context.objects;
    tracker = context.tracker;
  }

  List<Loss> lossesOf(Allocation dead) {
    return losses.getOrDefault(dead, List.of());
  }

  /** The latest collection, if it did not reach something by an exact reference. */
  @Nullable Death missedBy(Allocation dead) {
    return suspected.get(dead);
  }

  /**
   * An allocator has returned an address.
   *
   * @param origin the one that the address has so far
   * @return the one that it is to have
   */
  int born(long address, int origin, CollectorCall call) {
    Allocation from = tracker.allocations().find(origin);
    boolean fresh =
        from != null && from.isBlock() && from.serial > call.serial() && from.covers(address);
    long room = from != null && fresh ? from.address + from.size - address : -1;
    long size = call.size() >= 0 ? call.size() : room;
    if (size < 0 || !tracker.machine().memory().contains(address, size) || (fresh && size > room)) {
      throw new UsageException(wrongSize(call, address));
    }
    if (from instanceof Allocation.Own same && !same.isStale() && same.address == address) {
      same.size = size;
      return origin;
    }
    // A block with room for two is an arena.
    Allocation.Own object =
        new Allocation.Own(
            address,
            size,
            call.stack(),
            call.site(),
            fresh && room < 2 * size + 2L * Long.BYTES ? from : null);
    for (Allocation.Own old : objects.overlapping(address, size)) {
      end(old, new Death(Death.How.REUSED, call.stack(), 0, null));
    }
    objects.add(object, true);
    abandonLeftovers(object);
    if (from != null && fresh && from.death != null && suspected.containsKey(from)) {
      losses.put(object, lossesOf(from));
      suspected.put(object, suspected.get(from));
      objects.end(object, from.death);
    }
    return object.number();
  }

  private static String wrongSize(CollectorCall call, long address) {
    OwnOptions.Allocator allocator = call.allocator();
    String function = allocator == null ? "rs_own_allocated" : allocator.function();
    return (call.size() < 0
            ? function + " took no block from malloc that could tell its object's size"
            : "the object at "
                + Quantity.hex(address)
                + " from "
                + function
                + " cannot have "
                + call.size()
                + " bytes")
        + (allocator == null
            ? ""
            : "; say which argument is the size, as in allocate="
                + function
                + ":2, or give the bytes, as in allocate="
                + function
                + "=16");
  }

  /** What an earlier object left in the memory is there by accident. */
  private void abandonLeftovers(Allocation object) {
    ShadowMemory shadow = tracker.shadow();
    long end = object.address + object.size;
    for (long at = shadow.nextWithNumber(object.address, end);
        at < end;
        at = shadow.nextWithNumber(at + 2, end)) {
      if (!context.isCollectors(shadow.writerAt(at))) {
        shadow.abandon(at, 2);
      }
    }
  }

  @Override
  public void freed(Allocation block) {
    if (block.isBlock() && block.death != null) {
      List<Allocation.Own> inside = objects.overlapping(block.address, block.size);
      Death death = new Death(Death.How.FREED, block.death.stack(), 0, null);
      inside.forEach(object -> end(object, death));
      if (scan != null && inside.isEmpty()) {
        endedInCollection.add(block);
      }
    }
  }

  void end(Allocation.Own object, Death death) {
    objects.end(object, death);
    if (scan != null) {
      endedInCollection.add(object);
    }
  }

  void moved(Allocation.Own old, long to) {
    end(old, new Death(Death.How.MOVED, tracker.callStack(), scan == null ? 0 : scan.number, null));
    objects
        .overlapping(to, old.size)
        .forEach(dead -> end(dead, new Death(Death.How.REUSED, tracker.callStack(), 0, null)));
    Allocation.Own object = new Allocation.Own(to, old.size, old.made, old.site, null);
    object.promoted = old.promoted;
    object.lasting = old.lasting;
    objects.add(object, false);
    arrived.add(object);
  }

  /** Those that the latest collection moved, where they are now. */
  List<Allocation.Own> arrived() {
    return arrived;
  }

  void collectionStarted(Scan started) {
    scan = started;
    arrived.clear();
  }

  /**
   * Ends each object to which the collection read no reference, unless the collector has shown that
   * it keeps that one.
   */
  void collectionFinished(Scan finished, Holders holders) {
    arrived.forEach(this::restoreOrigins);
    Map<Allocation, List<Reference>> edges = Trace.edgesOf(finished);
    Trace exact =
        new Trace(edges, each -> each.accident() == null && each.form() == Reference.Form.EXACT)
            .fromRoots(finished);
    Trace kept = new Trace(edges, each -> isHonoured(finished, each)).fromRoots(finished);
    arrived.forEach(exact::keep);
    arrived.forEach(kept::keep);
    for (Allocation.Own object : objects.all()) {
      if (object.lasting
          || (finished.minor && object.promoted)
          || object.serial > finished.call.serial()) {
        exact.keep(object);
        kept.keep(object);
      } else if (!kept.has(object)
          && ((collectFrees && object.block != null) || finished.hasScanned(object))) {
        kept.keep(object);
      }
    }
    Death death = new Death(Death.How.COLLECTED, finished.call.stack(), finished.number, null);
    Set<Allocation> suspects = new LinkedHashSet<>(endedInCollection);
    for (Allocation.Own object : List.copyOf(objects.all())) {
      if (!exact.has(object)) {
        suspects.add(object);
      } else if (suspected.remove(object) != null) {
        losses.remove(object);
      }
      if (!kept.has(object)) {
        objects.end(object, death);
      }
    }
    context.work += objects.all().size();
    Map<Allocation, List<Loss>> found = holders.of(suspects);
    for (Allocation suspect : suspects) {
      suspected.put(suspect, death);
      losses.put(suspect, found.getOrDefault(suspect, List.of()));
    }
    endedInCollection.clear();
    scan = null;
  }

  /**
   * Not every collector takes a number that falls inside an object for a reference. One that did
   * has looked at the object.
   */
  static boolean isHonoured(Scan scan, Reference reference) {
    return reference.accident() == null
        || reference.form() == Reference.Form.EXACT
        || scan.hasLookedInto(reference.target());
  }

  /** What the collector copies loses its origins on the way. */
  private void restoreOrigins(Allocation.Own object) {
    int wordSize = tracker.machine().spec().wordSize();
    for (long at = object.address; at + wordSize <= object.address + object.size; at += wordSize) {
      Allocation.Own target =
          objects.holding(
              tracker.machine().memory().wordAt((int) (at - tracker.machine().spec().base())));
      if (target != null && tracker.shadow().wordAt(at) == Origin.PLAIN) {
        tracker.shadow().setOrigin(at, wordSize, target.number());
      }
    }
  }
}
