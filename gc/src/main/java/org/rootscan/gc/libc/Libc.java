package org.rootscan.gc.libc;

import org.rootscan.vm.machine.Memory;

/** What the C library remembers between calls. */
public record Libc(Errno errno, Streams streams, Rand rand) {
  public static Libc of(Memory memory, Console console) {
    Errno errno = new Errno(memory);
    return new Libc(errno, new Streams(console, errno), new Rand());
  }
}
