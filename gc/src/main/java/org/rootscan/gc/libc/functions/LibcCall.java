package org.rootscan.gc.libc.functions;

import org.rootscan.gc.host.GuestCalls;
import org.rootscan.gc.host.HostCall;
import org.rootscan.gc.libc.Console;
import org.rootscan.gc.libc.Libc;
import org.rootscan.gc.libc.Streams;
import org.rootscan.vm.machine.Cpu;
import org.rootscan.vm.machine.Machine;

/** A call of one of the C library's functions. */
public record LibcCall(Machine machine, Cpu cpu, Libc libc) implements HostCall {
  public LibcCall(Libc libc) {
    this(libc.machine(), libc.machine().cpu(), libc);
  }

  @Override
  public GuestCalls calls() {
    return libc.calls();
  }

  Console console() {
    return libc.console();
  }

  Streams streams() {
    return libc.streams();
  }
}
