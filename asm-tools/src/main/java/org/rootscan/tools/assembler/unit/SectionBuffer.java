package org.rootscan.tools.assembler.unit;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.rootscan.tools.assembler.syntax.Line;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.config.SizeAdvice;
import org.rootscan.vm.image.Section;
import org.rootscan.vm.image.SectionKind;
import org.rootscan.vm.isa.Instruction;
import org.rootscan.vm.machine.Memory;

/** One section while it is being filled. All source files add to the same four. */
public final class SectionBuffer {
  private final SectionKind kind;
  private final MachineSpec machine;
  private byte[] bytes = new byte[256];
  private int size;
  private long address;

  /** Labels with nothing after them yet. Padding goes in before them. */
  private final List<Definition> trailing = new ArrayList<>();

  SectionBuffer(SectionKind kind, MachineSpec machine) {
    this.kind = kind;
    this.machine = machine;
  }

  public SectionKind kind() {
    return kind;
  }

  public int size() {
    return size;
  }

  public Expr.Value here() {
    return new Expr.Value(this, size);
  }

  void labelHere(Definition label) {
    trailing.add(label);
  }

  /** Leaves the labels so far where they are, whatever padding follows. */
  public void fixLabels() {
    trailing.clear();
  }

  /** Adds zero bytes, and returns the offset of the first. */
  public int reserve(Line line, long count) {
    if (count > machine.memorySize() - size) {
      throw line.error(
          "this makes "
              + kind.directive()
              + " larger than the machine's memory="
              + Quantity.format(machine.memorySize())
              + "; "
              + SizeAdvice.toHold(machine, size + count));
    }
    int start = size;
    size += (int) count;
    if (kind != SectionKind.BSS && size > bytes.length) {
      bytes =
          Arrays.copyOf(
              bytes, (int) Math.min(machine.memorySize(), Math.max(size, 2L * bytes.length)));
    }
    if (count > 0) {
      trailing.clear();
    }
    return start;
  }

  /**
   * Pads with zeros to a multiple of a power of two, and takes labels that stood just before along.
   */
  public void align(Line line, int alignment) {
    if ((size & (alignment - 1)) != 0) {
      List<Definition> labels = List.copyOf(trailing);
      reserve(line, -size & (alignment - 1));
      labels.forEach(label -> label.settle(here()));
      trailing.addAll(labels);
    }
  }

  public void write(int offset, int width, long value) {
    if (kind != SectionKind.BSS) {
      Memory.write(bytes, offset, width, machine.bigEndian(), value);
    }
  }

  public void write(int offset, Instruction instruction) {
    instruction.encode(ByteBuffer.wrap(bytes, offset, Instruction.SIZE).order(machine.byteOrder()));
  }

  public void placeAt(long start) {
    address = start;
  }

  boolean isPlaced() {
    return address != 0;
  }

  public long address() {
    return address;
  }

  /** The size in the image: text is a whole number of instructions. */
  public int finalSize() {
    return kind == SectionKind.TEXT ? (size + Instruction.SIZE - 1) & -Instruction.SIZE : size;
  }

  public Section toSection() {
    return new Section(
        address, finalSize(), Arrays.copyOf(bytes, kind == SectionKind.BSS ? 0 : finalSize()));
  }
}
