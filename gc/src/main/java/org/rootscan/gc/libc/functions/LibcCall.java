package org.rootscan.gc.libc.functions;

import org.rootscan.gc.host.GuestCalls;
import org.rootscan.gc.host.HostCall;
import org.rootscan.gc.libc.Kernel;
import org.rootscan.gc.libc.Libc;
import org.rootscan.gc.libc.Streams;
import org.rootscan.gc.libc.files.BufferedStream;
import org.rootscan.gc.libc.files.Descriptors;
import org.rootscan.gc.libc.files.FileTree;
import org.rootscan.gc.libc.files.OpenFile;
import org.rootscan.gc.libc.format.FormatContext;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Machine;

/** A call of one of the C library's functions. */
public record LibcCall(Machine machine, Cpu cpu, Libc libc) implements HostCall, FormatContext {
  public LibcCall(Libc libc) {
    this(libc.machine(), libc.machine().cpu(), libc);
  }

  @Override
  public GuestCalls calls() {
    return libc.calls();
  }

  @Override
  public int errno() {
    return libc.errno().get();
  }

  @Override
  public long allocate(long bytes) {
    return StdlibFunctions.allocated(this, libc.heap().allocate(bytes));
  }

  @Override
  public boolean isUtf8() {
    return libc.isUtf8();
  }

  Kernel kernel() {
    return libc.kernel();
  }

  FileTree files() {
    return kernel().files();
  }

  Descriptors descriptors() {
    return kernel().descriptors();
  }

  /** An argument that is a descriptor. */
  OpenFile file(int index) {
    return descriptors().get(integer(index));
  }

  /** An argument that is a {@code FILE *}. */
  BufferedStream stream(int index) {
    return streams().get(word(index));
  }

  Streams streams() {
    return libc.streams();
  }
}
