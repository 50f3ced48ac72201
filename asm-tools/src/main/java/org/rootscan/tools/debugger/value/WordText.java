package org.rootscan.tools.debugger.value;

import org.rootscan.gc.run.InspectedProcess;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.image.Symbol;
import org.rootscan.vm.isa.Arithmetic;
import org.rootscan.vm.machine.HostFunction;
import org.rootscan.vm.machine.Machine;

/** Says what a word with no type might be. */
public final class WordText {
  private final InspectedProcess process;
  private final Machine machine;

  public WordText(InspectedProcess process) {
    this.process = process;
    machine = process.machine();
  }

  String of(long word, int size) {
    String meaning = meaning(word);
    return meaning.isEmpty()
        ? Arithmetic.signed(word, Long.SIZE - Byte.SIZE * size) + " (" + Quantity.hex(word) + ")"
        : Quantity.hex(word) + " (" + meaning + ")";
  }

  /** What a word is the address of, if anything. */
  public String meaning(long word) {
    String type = process.typeAt(word);
    if (type != null) {
      return type;
    }
    String name = symbol(word);
    return name.isEmpty() && machine.stack().area().holds(word) ? "on the stack" : name;
  }

  /** Whether it points at a slot of the heap, in use or not. */
  boolean isObject(long word) {
    return process.typeAt(word) != null;
  }

  /** The function or the global that an address is in; empty for none. */
  String symbol(long word) {
    HostFunction host = machine.linkage().functionAt(word);
    Symbol symbol = machine.image().symbolBefore(word);
    if (host != null || symbol == null || word >= machine.image().section(symbol.section()).end()) {
      return host != null ? host.name() : "";
    }
    return Diagnostic.printable(Symbol.shown(symbol.name()))
        + (word == symbol.address() ? "" : "+" + (word - symbol.address()));
  }
}
