package org.rootscan.tools.debugger;

import java.util.Collections;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rootscan.tools.debugger.value.Value;
import org.rootscan.tools.symbols.CType;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.image.Image;
import org.rootscan.vm.image.SourcePosition;
import org.rootscan.vm.machine.Frame;
import org.rootscan.vm.machine.Machine;

/** A reason to stop, whichever way the program is going. */
sealed interface Breakpoint {
  String description();

  /** Before any of these instructions. */
  record AtCode(Set<Long> addresses, String description) implements Breakpoint {}

  /** As a collection starts: that of this number, or with 0 any. */
  record AtCollection(long number, String description) implements Breakpoint {}

  /** When some bytes change. */
  record Watch(long address, CType type, String description) implements Breakpoint {
    private static final int LARGEST = 1 << 16;

    static Watch of(Value place, String description) {
      if (place.address().isEmpty()) {
        throw new UsageException(
            "only memory can be watched: a slot, a global or *ADDRESS. At -O0 every C variable is"
                + " in memory");
      }
      if (place.type().size() > LARGEST) {
        throw new UsageException("that is too large to watch; watch a part, as in a[0]@10");
      }
      return new Watch(place.address().getAsLong(), place.type(), description);
    }

    byte[] bytesIn(Machine machine) {
      return machine.memory().contains(address, type.size())
          ? machine.memory().readBytes(address, type.size())
          : new byte[(int) type.size()];
    }
  }

  /**
   * Reads {@code LINE}, {@code FILE:LINE}, a function or a label, {@code *ADDRESS}, or {@code
   * collection [N]}.
   */
  static Breakpoint parse(String text, Selection selection) {
    Machine machine = selection.machine();
    Frame frame = selection.frame();
    Matcher collection = Pattern.compile("collection(?: +(\\d{1,18}))?").matcher(text);
    if (collection.matches()) {
      return new AtCollection(
          collection.group(1) == null ? 0 : Long.parseLong(collection.group(1)),
          collection.group(1) == null ? "each collection" : text);
    }
    Matcher line = Pattern.compile("(?:(.+):)?(\\d{1,9})").matcher(text);
    Image image = machine.image();
    Set<Long> addresses;
    if (text.isEmpty() || text.startsWith("*")) {
      addresses = Set.of(text.isEmpty() ? frame.pc() : selection.names().word(text.substring(1)));
    } else if (line.matches()) {
      SourcePosition here =
          frame.position() != null ? frame.position() : image.positionOf(image.entry());
      addresses =
          CodeSearch.line(
              image,
              line.group(1) != null ? line.group(1) : here == null ? "" : here.file(),
              Integer.parseInt(line.group(2)));
    } else {
      addresses = CodeSearch.named(image, selection.symbols(), text);
    }
    long first = Collections.min(addresses);
    if (machine.code().indexOf(first) < 0) {
      throw new UsageException("there is no instruction at " + Quantity.hex(first));
    }
    SourcePosition position = image.positionOf(first);
    return new AtCode(
        addresses,
        (position == null ? text : position.toString())
            + " at "
            + Quantity.hex(first)
            + (addresses.size() > 1 ? " and " + (addresses.size() - 1) + " more" : ""));
  }
}
