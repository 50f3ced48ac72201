package org.rootscan.vm.machine;

import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.config.SizeAdvice;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.ImageException;
import org.rootscan.vm.image.SectionKind;

/**
 * Where things lie after the image: the stack, the backing store if there is one, then free memory.
 *
 * @param codeEnd the address after the last instruction
 * @param writable the first address that may be written
 * @param free the first address that is the host's to hand out
 */
public record MemoryMap(long codeEnd, long writable, StackArea stack, long free) {
  /** Room past each stack, which a scan that is shifted off word boundaries reads into. */
  private static final int GAP = 4096;

  static MemoryMap of(MachineSpec spec, Image image) {
    long low = Image.nextSection(image.section(SectionKind.BSS).end()) + GAP;
    long free = Image.nextSection(low + StackArea.bytesFor(spec, spec.stackSize())) + GAP;
    long needed = free - spec.base();
    if (needed > spec.memorySize()) {
      throw new ImageException(
          "the program and its stack need "
              + needed
              + " bytes, and memory="
              + Quantity.format(spec.memorySize())
              + " is less; "
              + SizeAdvice.toHold(spec, needed)
              + (low + 2 * Image.SECTION_ALIGNMENT - spec.base() > spec.memorySize()
                  ? ""
                  : needed > Machines.MOST_MEMORY
                      ? ", so lower stack-size="
                      : " or lower stack-size="));
    }
    return new MemoryMap(
        image.section(SectionKind.TEXT).end(),
        image.section(SectionKind.DATA).address(),
        StackArea.at(spec, low, spec.stackSize()),
        free);
  }
}
