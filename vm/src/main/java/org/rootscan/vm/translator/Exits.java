package org.rootscan.vm.translator;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The ways out of a region, which are written after its body. */
final class Exits {
  /**
   * One of them.
   *
   * @param result what {@link Region#run} returns
   * @param uncounted instructions that have run and have not been taken from the fuel
   * @param entry the place where the region starts
   */
  record Exit(int result, int uncounted, long dirty, int entry) {}

  private final Emitter e;
  private final int entry;
  private final Map<Exit, Label> labels = new LinkedHashMap<>();
  private final Map<Label, Label> handlers = new LinkedHashMap<>();

  Exits(Emitter emitter, int entry) {
    this.entry = entry;
    e = emitter;
  }

  Label to(int result, int uncounted, long dirty) {
    return labels.computeIfAbsent(new Exit(result, uncounted, dirty, entry), unused -> new Label());
  }

  /** A handler that drops its exception, and takes an exit. */
  Label handlerFor(Label exit) {
    return handlers.computeIfAbsent(exit, unused -> new Label());
  }

  /**
   * Each exit pushes its own number, and they share the code that writes registers back. Returns
   * them by number.
   */
  Exit[] emit() {
    handlers.forEach(
        (exit, handler) -> {
          e.mark(handler);
          e.op(Opcodes.POP);
          e.jump(Opcodes.GOTO, exit);
        });
    Map<Long, Label> tails = new LinkedHashMap<>(Map.of(0L, new Label()));
    int number = 0;
    for (Map.Entry<Exit, Label> exit : labels.entrySet()) {
      e.mark(exit.getValue());
      e.pushInt(number++);
      e.jump(Opcodes.GOTO, tails.computeIfAbsent(exit.getKey().dirty(), unused -> new Label()));
    }
    // All these jumps go forward, or HotSpot would count them as loops.
    List<Long> sets = new ArrayList<>(tails.keySet());
    sets.sort((a, b) -> Long.bitCount(b) - Long.bitCount(a));
    for (int i = 0; i < sets.size() - 1; i++) {
      long set = sets.get(i);
      int rest = i + 1;
      while ((sets.get(rest) & ~set) != 0) {
        rest++;
      }
      e.mark(requireNonNull(tails.get(set)));
      e.writeBack(set & ~sets.get(rest));
      if (rest > i + 1) {
        e.jump(Opcodes.GOTO, requireNonNull(tails.get(sets.get(rest))));
      }
    }
    e.mark(requireNonNull(tails.get(0L)));
    e.push(Constant.TRANSLATOR);
    e.op(Opcodes.SWAP);
    e.push(Constant.EXITS);
    e.op(Opcodes.SWAP, Opcodes.AALOAD);
    e.local(Opcodes.LLOAD, Emitter.FUEL);
    e.call(Translator.class, "leave", "(" + Type.getDescriptor(Exit.class) + "J)I");
    e.op(Opcodes.IRETURN);
    return labels.keySet().toArray(new Exit[0]);
  }
}
