package org.rootscan.tools.c.object;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.image.Image;

/**
 * A file that {@code rootscan cc} wrote.
 *
 * @param name how messages name it
 * @param machine the one that its modules were compiled for
 * @param image of an executable; null otherwise
 */
public record ObjectFile(
    String name,
    Kind kind,
    MachineSpec machine,
    List<ObjectModule> modules,
    @Nullable Image image) {
  /** What the linker does with the modules. The names are stored. */
  public enum Kind {
    /** It takes them all. */
    OBJECT,
    /** It takes those that are needed, and those that have constructors or destructors. */
    SHARED,
    /** Nothing: they are in the image, and are kept for their debug information. */
    EXECUTABLE
  }
}
