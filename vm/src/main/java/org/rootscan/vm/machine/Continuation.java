package org.rootscan.vm.machine;

/**
 * The rest of a host function, run when the guest code that it called returns. It is known by
 * identity and holds no state of one call: that belongs in the guest frame.
 */
public interface Continuation {
  void resume();
}
