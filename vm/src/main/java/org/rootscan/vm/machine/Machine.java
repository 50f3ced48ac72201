package org.rootscan.vm.machine;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.ImageException;
import org.rootscan.vm.image.Section;
import org.rootscan.vm.isa.Register;

/** One machine with a program loaded. It shares nothing with any other. */
public final class Machine {
  private final MachineSpec spec;
  private final Image image;
  private final MemoryMap map;
  private final Memory memory;
  private final Cpu cpu;
  private final GuestStack stack;
  private final RegisterModel registers;
  private final JumpBuffer jumpBuffer;
  private final Code code;
  private final Linkage linkage;
  private final Continuation returnToHost = new ReturnToHost();
  private @Nullable Engine engine;
  private boolean returningToHost;

  /** Loads an image, or throws {@link ImageException}. Its imports are still to be bound. */
  public Machine(MachineSpec spec, Image image) {
    if (!spec.runsCodeFor(image.machine())) {
      throw new ImageException(
          "the image was assembled for "
              + image.machine().name()
              + " and cannot run on "
              + spec.name()
              + "; assemble the source again with -m "
              + spec.name());
    }
    this.spec = spec;
    this.image = image;
    map = MemoryMap.of(spec, image);
    memory = new Memory(spec, map);
    for (Section section : image.sections().values()) {
      byte[] bytes = section.bytes();
      System.arraycopy(
          bytes, 0, memory.bytes(), (int) (section.address() - spec.base()), bytes.length);
    }
    cpu = new Cpu(spec);
    stack = new GuestStack(cpu, memory, map.stack());
    registers =
        spec.registers() == MachineSpec.Registers.FLAT
            ? new FlatRegisters(cpu, memory, stack)
            : new WindowRing(cpu, memory, stack);
    jumpBuffer = new JumpBuffer(cpu, memory, registers);
    code = new Code(memory, map.codeEnd());
    linkage = new Linkage(this);
  }

  /** Runs from a host function, which is to call the program, until something stops the machine. */
  public Stop run(Engine chosen, HostFunction start) {
    engine = chosen;
    startOn(map.stack(), linkage.bind(0, start));
    try {
      chosen.run();
      return MachineFault.WILD_JUMP.because(
          "the program returned into a callback that had already ended");
    } catch (Stop stop) {
      return stop;
    }
  }

  /**
   * Abandons the current stack and calls a function, which must not return, at the base of another.
   */
  public void startOn(StackArea area, long function) {
    registers.flush();
    stack.switchTo(area);
    registers.restart(area.backingLow());
    for (int register = Register.O0; register < Register.COUNT; register++) {
      cpu.set(register, 0);
    }
    cpu.set(Register.SP, stack.offset(area.base(spec), GuestStack.saveAreaSize(spec)));
    registers.call(0);
    cpu.pc = function;
  }

  /** Resumes a context that was saved on another stack, or on this one. */
  public void resumeOn(StackArea area, long buffer) {
    long target = code.target(jumpBuffer.resumeAddress(buffer));
    jumpBuffer.restore(buffer);
    stack.switchTo(area);
    cpu.pc = target;
  }

  /** The continuation that ends {@link #runUntilReturnToHost}. */
  public Continuation returnToHost() {
    return returnToHost;
  }

  /**
   * Runs guest code from inside a host function, once that has set up a callback with {@link
   * Linkage#callThen}. This nests on the host's stack, so the code must reach {@link #returnToHost}
   * and may not switch stacks.
   */
  public void runUntilReturnToHost() {
    requireNonNull(engine).run();
    returningToHost = false;
  }

  /** Whether the engine should return. */
  public boolean isReturningToHost() {
    return returningToHost;
  }

  /** A hash of every register and every byte of memory. Both checksums run at memory speed. */
  public String digest() {
    ByteBuffer state = ByteBuffer.allocate(Long.BYTES * (cpu.file.length + cpu.floats.length + 3));
    for (long word : cpu.file) {
      state.putLong(word);
    }
    for (double real : cpu.floats) {
      state.putLong(Double.doubleToRawLongBits(real));
    }
    state.putLong(cpu.pc).putLong(cpu.window).putLong(registers.backingStoreTop());
    StringBuilder digest = new StringBuilder();
    for (Checksum checksum : List.of(new CRC32(), new CRC32C())) {
      checksum.update(state.array());
      checksum.update(memory.bytes());
      digest.append(HexFormat.of().toHexDigits((int) checksum.getValue()));
    }
    return digest.toString();
  }

  public MachineSpec spec() {
    return spec;
  }

  public Image image() {
    return image;
  }

  public MemoryMap map() {
    return map;
  }

  public Memory memory() {
    return memory;
  }

  public Cpu cpu() {
    return cpu;
  }

  public GuestStack stack() {
    return stack;
  }

  public RegisterModel registers() {
    return registers;
  }

  public JumpBuffer jumpBuffer() {
    return jumpBuffer;
  }

  public Code code() {
    return code;
  }

  public Linkage linkage() {
    return linkage;
  }

  private final class ReturnToHost implements Continuation {
    @Override
    public void resume() {
      returningToHost = true;
    }
  }
}
