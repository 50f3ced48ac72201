package org.rootscan.gc.libc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.host.RuntimeFault;
import org.rootscan.gc.libc.files.Descriptors;
import org.rootscan.gc.libc.files.FileException;
import org.rootscan.gc.libc.files.FileTree;
import org.rootscan.gc.libc.files.Refusals;
import org.rootscan.gc.libc.files.Sandbox;
import org.rootscan.vm.machine.Machine;
import org.rootscan.vm.machine.Memory;

/** What an operating system keeps for one program. Each part is made when it is first used. */
public final class Kernel {
  private final Machine machine;
  private final Console console;
  private final CHeap heap;
  private final Clock clock;
  private Sandbox sandbox = Sandbox.CLOSED;
  private @Nullable Descriptors descriptors;
  private @Nullable FileTree files;
  private @Nullable Mappings mappings;
  private @Nullable ProgramBreak programBreak;
  private long environment;

  Kernel(Machine machine, Console console, CHeap heap, Clock clock) {
    this.clock = clock;
    this.machine = machine;
    this.console = console;
    this.heap = heap;
  }

  /** Opens a part of the host to a program that has not started. */
  public void grant(Sandbox granted) {
    sandbox = granted;
  }

  public Descriptors descriptors() {
    if (descriptors == null) {
      descriptors =
          new Descriptors(console.in(), console.out(), console.err(), sandbox.terminals());
    }
    return descriptors;
  }

  public FileTree files() {
    if (files == null) {
      files = new FileTree(sandbox, descriptors(), clock::now);
    }
    return files;
  }

  public Mappings mappings() {
    if (mappings == null) {
      mappings = new Mappings(heap.malloc(), machine.map().writable());
    }
    return mappings;
  }

  public ProgramBreak programBreak() {
    if (programBreak == null) {
      programBreak = new ProgramBreak(heap.malloc());
    }
    return programBreak;
  }

  /**
   * The address of the variables that the program was started with, as {@code environ} first holds
   * them.
   */
  public long environment() {
    if (environment == 0) {
      Memory memory = machine.memory();
      List<String> variables = sandbox.environment();
      byte[] texts = (String.join("\0", variables) + "\0").getBytes(UTF_8);
      long vectorBytes = (variables.size() + 1L) * memory.wordSize();
      long vector = heap.malloc().allocate(vectorBytes + texts.length);
      if (vector == 0) {
        throw RuntimeFault.OUT_OF_MEMORY.because("memory cannot hold the program's environment");
      }
      memory.fill(vector, vectorBytes, 0);
      long text = vector + vectorBytes;
      memory.writeBytes(text, texts);
      for (int i = 0; i < variables.size(); i++) {
        memory.setWord(vector + (long) i * memory.wordSize(), text);
        text += variables.get(i).getBytes(UTF_8).length + 1;
      }
      environment = vector;
    }
    return environment;
  }

  /**
   * Whether the program has changed anything in a granted folder, or in its private view of one.
   */
  public boolean hasChangedGranted() {
    return files != null && files.hasChangedGranted();
  }

  /**
   * Tells the sandbox's owner of the latest path that a failed program could not reach for want of
   * a grant.
   */
  public void reportMissingGrant() {
    Refusals.Missing missing = files == null ? null : files.refusals().latest();
    if (missing != null) {
      sandbox.onFailure().accept(missing);
    }
  }

  /** Saves shared mappings and closes the program's files, once it has ended. */
  void release() {
    try {
      if (mappings != null) {
        mappings.releaseFiles();
      }
      if (descriptors != null) {
        descriptors.closeFiles();
      }
    } catch (FileException e) {
      console.printError(
          "rootscan: warning: a file could not be written as the program ended: "
              + e.error()
              + "\n");
    }
  }
}
