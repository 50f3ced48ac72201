package org.rootscan.vm.image;

/** An image is damaged, too new, or cannot be loaded on the chosen machine. */
public final class ImageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public ImageException(String message) {
    super(message);
  }
}
