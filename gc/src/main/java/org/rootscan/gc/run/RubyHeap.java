package org.rootscan.gc.run;

import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.heap.ObjectKind;
import org.rootscan.gc.heap.ChildVisitor;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.roots.PointerTest;
import org.rootscan.gc.roots.StackStart;
import org.rootscan.gc.ruby.space.ObjectSpace;

/** The built-in Ruby's heap, as the checker sees it. */
final class RubyHeap implements CheckedHeap {
  private final RubyProcess process;
  private final ObjectSpace space;

  RubyHeap(RubyProcess process) {
    this.process = process;
    space = process.space();
  }

  @Override
  public boolean isImmediate(long value) {
    return Values.isSpecial(value);
  }

  @Override
  public boolean isLive(long value) {
    return space.isLive(value);
  }

  @Override
  public void forEachObject(LongConsumer action) {
    space.collector().forEachObject(action);
  }

  @Override
  public long objectHolding(long address) {
    return space.collector().objectHolding(address, slotSize());
  }

  @Override
  public long addressOf(long object) {
    return space.slots().addressOf(object);
  }

  @Override
  public int slotSize() {
    return space.slots().size();
  }

  @Override
  public ObjectKind kindOf(long object) {
    ObjectType type =
        Objects.requireNonNullElse(
            ObjectType.inFlags(space.slots().flags(object)), ObjectType.NONE);
    return switch (type) {
      case NONE -> new ObjectKind(type.title(), "object", ObjectKind.Role.PLAIN);
      case DATA -> new ObjectKind(type.title(), "wrapped struct", ObjectKind.Role.WRAPPER);
      case CLASS, MODULE -> new ObjectKind(type.title(), type.title(), ObjectKind.Role.CLASS);
      default -> new ObjectKind(type.title(), type.title(), ObjectKind.Role.PLAIN);
    };
  }

  @Override
  public void forEachChild(long object, LongConsumer action) {
    space.graph().traceAll(object, new ChildVisitor(space.memory(), action));
  }

  @Override
  public void forEachBlock(long object, LongConsumer action) {
    space.graph().forEachBuffer(object, action);
    long struct =
        space.slots().typeOf(object) == ObjectType.DATA ? space.wrapped().data(object) : 0;
    if (struct != 0) {
      action.accept(struct);
    }
  }

  @Override
  public void forEachBuffer(long object, LongConsumer action) {
    space.graph().forEachBuffer(object, action);
  }

  @Override
  public PointerTest pointerTest() {
    return space.collector().pointerTest();
  }

  @Override
  public long slotFor(long word) {
    return space.roots().rootScan().slotFor(word);
  }

  @Override
  public void scanRoots(LongConsumer action) {
    space.roots().scan(new ChildVisitor(space.memory(), action));
  }

  @Override
  public StackStart stackStart() {
    return space.roots().stackStart();
  }

  @Override
  public void forEachFinalizer(BiConsumer<Long, Long> action) {
    process.control().finalizers().forEach(action);
  }

  @Override
  public long reportedBytes() {
    return space.xmalloc().reportedBytes();
  }
}
