package org.rootscan.gc.check.force;

/**
 * How hard a check tried. All but the first are of the forced run that had the most points.
 *
 * @param points times that a collection could have started
 * @param forced those at which one did
 * @param sites the calls that have such a point
 * @param stacks the different call stacks that led to one
 */
public record Coverage(int runs, long points, long forced, int sites, int stacks) {
  public static final Coverage NONE = new Coverage(0, 0, 0, 0, 0);

  public Coverage plus(Coverage other) {
    Coverage longer = other.points > points ? other : this;
    return new Coverage(
        runs + other.runs, longer.points, longer.forced, longer.sites, longer.stacks);
  }
}
