package org.rootscan.gc.host;

/**
 * Ends a host function early. It is caught at that function's edge, and carried on in the program
 * by whoever {@link GuestCalls#onEscape} names.
 */
public abstract class Escape extends RuntimeException {
  private static final long serialVersionUID = 1;

  protected Escape(String message) {
    super(message, null, false, false);
  }
}
