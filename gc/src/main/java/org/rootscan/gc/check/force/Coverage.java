package org.rootscan.gc.check.force;

/**
 * How hard a check tried.
 *
 * @param points times that a collection could have started, in the runs that forced them
 * @param forced those at which one did
 * @param sites the most call sites with such a point that any one run reached
 */
public record Coverage(int runs, long points, long forced, int sites) {
  public static final Coverage NONE = new Coverage(0, 0, 0, 0);

  public Coverage plus(Coverage other) {
    return new Coverage(
        runs + other.runs,
        points + other.points,
        forced + other.forced,
        Math.max(sites, other.sites));
  }
}
