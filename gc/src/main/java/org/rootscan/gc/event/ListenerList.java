package org.rootscan.gc.event;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Passes each event to several listeners. */
public final class ListenerList implements CollectorListener {
  /** A listener may add and remove others while it hears an event. */
  private final List<CollectorListener> listeners = new CopyOnWriteArrayList<>();

  public void add(CollectorListener listener) {
    listeners.add(listener);
  }

  public void remove(CollectorListener listener) {
    listeners.remove(listener);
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
  public void scanningSuspended(long context) {
    for (CollectorListener listener : listeners) {
      listener.scanningSuspended(context);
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
