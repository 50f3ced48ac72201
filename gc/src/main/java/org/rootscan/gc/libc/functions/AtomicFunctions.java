package org.rootscan.gc.libc.functions;

import java.util.Arrays;
import java.util.function.LongBinaryOperator;
import org.rootscan.gc.host.ExportGroup;

/**
 * What clang calls for an atomic operation that its target has no instruction for. No thread can
 * switch inside one.
 */
final class AtomicFunctions extends ExportGroup<LibcCall> {
  AtomicFunctions() {
    super("Atomic operations", null);
    for (int size = 1; size <= Long.BYTES; size *= 2) {
      sized(size);
    }
    procedure(
        "void __atomic_load(size_t size, void *from, void *to, int order)",
        "Copies an object of any size.",
        c -> c.memory().copy(c.word(2), c.word(1), c.word(0)));
    procedure(
        "void __atomic_store(size_t size, void *to, void *from, int order)",
        "Stores a value of any size.",
        c -> c.memory().copy(c.word(1), c.word(2), c.word(0)));
    procedure(
        "void __atomic_exchange(size_t size, void *object, void *from, void *old, int order)",
        "Replaces one, and stores what it was.",
        c -> {
          byte[] old = c.memory().readBytes(c.word(1), c.word(0));
          c.memory().copy(c.word(1), c.word(2), c.word(0));
          c.memory().writeBytes(c.word(3), old);
        });
    function(
        "int __atomic_compare_exchange(size_t size, void *object, void *expected, void *from, int"
            + " order, int order_if_not)",
        "Replaces one if it is as expected, and else stores what it is.",
        c -> {
          boolean same =
              Arrays.equals(
                  c.memory().readBytes(c.word(1), c.word(0)),
                  c.memory().readBytes(c.word(2), c.word(0)));
          c.memory().copy(c.word(same ? 1 : 2), c.word(same ? 3 : 1), c.word(0));
          return same ? 1 : 0;
        });
    function("int __atomic_is_lock_free(size_t size, void *object)", "1.", c -> 1);
  }

  private void sized(int size) {
    String type = size == Long.BYTES ? "unsigned long long" : "unsigned";
    function(
        type + " __atomic_load_" + size + "(void *object, int order)",
        "Loads.",
        c -> result(c, size, c.memory().load(c.word(0), size)));
    update(size, type, "store", "Stores.", (old, value) -> value);
    update(size, type, "exchange", "Stores, and returns the old value.", (old, value) -> value);
    update(
        size, type, "fetch_add", "Adds, and returns the old value.", (old, value) -> old + value);
    update(
        size,
        type,
        "fetch_sub",
        "Subtracts, and returns the old value.",
        (old, value) -> old - value);
    update(
        size,
        type,
        "fetch_and",
        "Clears bits, and returns the old value.",
        (old, value) -> old & value);
    update(
        size,
        type,
        "fetch_or",
        "Sets bits, and returns the old value.",
        (old, value) -> old | value);
    update(
        size,
        type,
        "fetch_xor",
        "Flips bits, and returns the old value.",
        (old, value) -> old ^ value);
    update(
        size,
        type,
        "fetch_nand",
        "Clears bits and then flips all, and returns the old value.",
        (old, value) -> ~(old & value));
    function(
        "int __atomic_compare_exchange_"
            + size
            + "(void *object, void *expected, "
            + type
            + " value, int order, int order_if_not)",
        "Stores if the old value is as expected, and else stores that.",
        c -> {
          long old = c.memory().load(c.word(0), size);
          boolean same = old == c.memory().load(c.word(1), size);
          c.memory().store(c.word(same ? 0 : 1), size, same ? operand(c, size, 2) : old);
          return same ? 1 : 0;
        });
  }

  private void update(
      int size, String type, String name, String help, LongBinaryOperator operation) {
    function(
        type + " __atomic_" + name + "_" + size + "(void *object, " + type + " value, int order)",
        help,
        c -> {
          long old = c.memory().load(c.word(0), size);
          c.memory().store(c.word(0), size, operation.applyAsLong(old, operand(c, size, 1)));
          return result(c, size, old);
        });
  }

  private static long operand(LibcCall c, int size, int index) {
    return size == Long.BYTES ? c.longLong(index) : c.word(index);
  }

  private static long result(LibcCall c, int size, long value) {
    return size == Long.BYTES ? c.returnLongLong(value) : value;
  }
}
