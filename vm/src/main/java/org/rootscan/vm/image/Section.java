package org.rootscan.vm.image;

/** A run of addresses and what they hold at the start. The bss has a size and no bytes. */
public final class Section {
  private final long address;
  private final long size;
  private final byte[] bytes;

  /** Takes over the array, which nobody may change afterwards. */
  public Section(long address, long size, byte[] bytes) {
    this.address = address;
    this.size = size;
    this.bytes = bytes;
  }

  public long address() {
    return address;
  }

  public long size() {
    return size;
  }

  public long end() {
    return address + size;
  }

  /** The contents, to be read only. */
  public byte[] bytes() {
    return bytes;
  }
}
