package org.rootscan.gc.ruby.control;

import org.rootscan.gc.heap.Values;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.RubyError;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.ruby.types.CoreTypes;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.isa.Arithmetic;

/**
 * {@code object_id} and {@code _id2ref}. Special constants have Ruby 1.8's ids, and the collector
 * numbers the rest.
 */
public final class Identities {
  /**
   * What twice a symbol's id leaves when divided by the slot size. No slot's address leaves that.
   */
  private static final int SYMBOL_REMAINDER = 16;

  private final ObjectSpace space;
  private final CoreTypes types;

  Identities(ObjectSpace space, CoreTypes types) {
    this.space = space;
    this.types = types;
  }

  /** Returns an Integer. */
  public long idOf(long value) {
    space.hooks().probe().figureRead();
    long id =
        Values.isSymbol(value)
            ? (Values.idOf(value) * space.slots().size() + SYMBOL_REMAINDER) / 2
            : Values.isSpecial(value)
                ? Arithmetic.signed(value, space.machine().spec().unusedBits())
                : space.collector().ids().idOf(value);
    return types.numbers().integer(id);
  }

  public long objectWith(long integer) {
    space.hooks().probe().figureRead();
    long id = types.numbers().toWord(integer, false);
    if (id == Values.FALSE || id == Values.TRUE || id == Values.NIL || Values.isFixnum(id)) {
      return id;
    }
    long slot = space.collector().ids().slotWith(id);
    if (slot == 0 && id > 0 && 2 * id % space.slots().size() == SYMBOL_REMAINDER) {
      long symbol = 2 * id / space.slots().size();
      if (types.symbols().address(symbol) == 0) {
        throw rangeError(id, "is not symbol id value");
      }
      return Values.symbol(symbol);
    }
    if (slot == 0 || (space.isLive(slot) && space.typeOf(slot).isInternal())) {
      throw rangeError(id, "is not id value");
    }
    if (!space.isLive(slot)
        || space.supervision().isDead(slot)
        || types.classes().classOf(slot) == 0) {
      throw rangeError(id, "is recycled object");
    }
    return slot;
  }

  private static RubyError rangeError(long id, String why) {
    return BuiltinClass.RANGE_ERROR.raise(Quantity.hex(id) + " " + why);
  }
}
