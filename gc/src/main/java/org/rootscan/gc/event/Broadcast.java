package org.rootscan.gc.event;

import java.util.ArrayList;
import java.util.List;

/** Passes each event to several listeners. */
public final class Broadcast implements CollectorListener {
  private final List<CollectorListener> listeners = new ArrayList<>();

  public void add(CollectorListener listener) {
    listeners.add(listener);
  }

  @Override
  public void collectionStarted(Trigger trigger, boolean major) {
    for (CollectorListener listener : listeners) {
      listener.collectionStarted(trigger, major);
    }
  }

  @Override
  public void scanningRange(RootSource source, long from, long to) {
    for (CollectorListener listener : listeners) {
      listener.scanningRange(source, from, to);
    }
  }

  @Override
  public void rootsScanned(RootSource source, long words, long pointers) {
    for (CollectorListener listener : listeners) {
      listener.rootsScanned(source, words, pointers);
    }
  }

  @Override
  public void allRootsScanned() {
    listeners.forEach(CollectorListener::allRootsScanned);
  }

  @Override
  public void collectionFinished(Census census) {
    for (CollectorListener listener : listeners) {
      listener.collectionFinished(census);
    }
  }
}
