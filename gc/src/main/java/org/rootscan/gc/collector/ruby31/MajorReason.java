package org.rootscan.gc.collector.ruby31;

/** Why a collection is major. Where there are several reasons, Ruby reports the first. */
enum MajorReason {
  /** A minor collection freed too little. */
  NOFREE,
  /** There are too many more old objects than the last major collection left. */
  OLDGEN,
  /** Likewise of unprotected objects that old ones keep. */
  SHADY,
  /** It was asked for. */
  FORCE,
  /** Too much has been malloc'd since the last major collection. */
  OLDMALLOC
}
