package org.rootscan.vm.config;

/** The user asked for something that does not exist or makes no sense; the message says what. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }
}
