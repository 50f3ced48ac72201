package org.rootscan.gc.event;

/** Hears what a collector does. A listener must not change the machine. */
public interface CollectorListener {
  default void collectionStarted(Trigger trigger, boolean major) {}

  /** The words from one address up to another are about to be scanned conservatively. */
  default void scanningRange(RootSource source, long from, long to) {}

  /** The ranges that follow are those of a thread whose registers are saved in this buffer. */
  default void scanningSuspended(long context) {}

  /** So many words of a source were looked at, and so many of them pointed at a slot. */
  default void rootsScanned(RootSource source, long words, long pointers) {}

  /** Every source has been scanned. */
  default void allRootsScanned() {}

  default void collectionFinished(Census census) {}
}
