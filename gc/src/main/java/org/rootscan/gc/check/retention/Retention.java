package org.rootscan.gc.check.retention;

import java.util.List;
import org.rootscan.gc.check.finding.Cause;
import org.rootscan.gc.event.RootSource;
import org.rootscan.vm.machine.Frame;

/**
 * Why each object would survive a collection that started now.
 *
 * @param objects all that are reachable
 * @param accidentalObjects those that only accidental roots lead to
 * @param falseRoots the accidental roots, the one that retains most first
 * @param survivors some of the program's own objects: those kept by accident first, and then the
 *     oldest
 * @param unlisted how many more there are
 */
public record Retention(
    long collection,
    List<Frame> stack,
    long objects,
    long accidentalObjects,
    long accidentalBytes,
    List<FalseRoot> falseRoots,
    List<Survivor> survivors,
    long unlisted) {

  /**
   * A word that is a root although the program does not hold it as a reference.
   *
   * @param written the instruction that wrote it
   * @param objects what it leads to that no real root, and no earlier false root, does
   * @param alone those of them that no other accident leads to either
   */
  public record FalseRoot(
      Cause cause,
      RootSource source,
      long address,
      String place,
      List<Frame> written,
      ObjectInfo target,
      long objects,
      long bytes,
      long alone) {}

  /** An object, with the line that made it. */
  public record ObjectInfo(long address, String type, String made) {}

  /**
   * An object and its shortest path from a root.
   *
   * @param path from the object that the root holds to this one, with the middle of a long path
   *     left out
   * @param length the objects on the whole path
   */
  public record Survivor(String root, boolean accidental, List<ObjectInfo> path, int length) {}
}
