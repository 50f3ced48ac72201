package org.rootscan.gc.collector;

/** What a collector may know of an object besides that it exists. */
public enum Trait {
  /** It is never stored into without the write barrier. */
  WB_PROTECTED,
  OLD,
  /** The latest collection could not have moved it. */
  PINNED
}
