package org.rootscan.gc.run;

import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.heap.CheckedHeap;
import org.rootscan.gc.check.heap.Edges;
import org.rootscan.gc.check.heap.ObjectKind;
import org.rootscan.gc.collector.Trait;
import org.rootscan.gc.heap.ChildVisitor;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.roots.PointerTest;
import org.rootscan.gc.roots.StackStart;
import org.rootscan.gc.ruby.space.ObjectSpace;

/** The built-in Ruby's heap, as the checker sees it. */
final class RubyHeap implements CheckedHeap {
  private final RubyProcess process;
  private final ObjectSpace space;

  /** By type and role, since every object of every collection is asked about. */
  private final @Nullable ObjectKind[][] kinds =
      new ObjectKind[ObjectType.values().length][ObjectKind.Role.values().length];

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
  public long addressOf(long object) {
    return space.slots().addressOf(object);
  }

  @Override
  public int slotSize() {
    return space.slots().size();
  }

  @Override
  @SuppressWarnings("EnumOrdinal") // The table is private and made from the same enums.
  public ObjectKind kindOf(long object) {
    ObjectType type =
        Objects.requireNonNullElse(
            ObjectType.inFlags(space.slots().flags(object)), ObjectType.NONE);
    ObjectKind.Role role = roleOf(object, type);
    ObjectKind kind = kinds[type.ordinal()][role.ordinal()];
    if (kind == null) {
      kind =
          new ObjectKind(
              type.title(),
              type == ObjectType.NONE
                  ? "object"
                  : type == ObjectType.DATA ? "wrapped struct" : type.title(),
              role);
      kinds[type.ordinal()][role.ordinal()] = kind;
    }
    return kind;
  }

  private ObjectKind.Role roleOf(long object, ObjectType type) {
    return switch (type) {
      case DATA ->
          space.wrapped().isNative(object) ? ObjectKind.Role.PLAIN : ObjectKind.Role.WRAPPER;
      case CLASS, MODULE -> ObjectKind.Role.CLASS;
      case STRING ->
          process.types().strings().isEmbedded(object)
              ? ObjectKind.Role.EMBEDDING
              : ObjectKind.Role.PLAIN;
      case ARRAY ->
          process.types().arrays().isEmbedded(object)
              ? ObjectKind.Role.EMBEDDING
              : ObjectKind.Role.PLAIN;
      case FLOAT ->
          process.types().numbers().isFlonum(object)
              ? ObjectKind.Role.IMMEDIATE
              : ObjectKind.Role.PLAIN;
      default -> ObjectKind.Role.PLAIN;
    };
  }

  @Override
  public void trace(long object, Edges edges) {
    space.graph().traceAll(object, new EdgeAdapter(edges));
  }

  @Override
  public void forEachChildOfDead(long object, LongConsumer action) {
    if (!kindOf(object).isWrapper()) {
      forEachChild(object, action);
      return;
    }
    action.accept(space.slots().get(object, Field.RBASIC_KLASS));
    space
        .graph()
        .traceValues(
            space.genericIvars().tableOf(object), new ChildVisitor(space.memory(), action));
  }

  @Override
  public boolean needsBarrier(long object) {
    return space.collector().traitsOf(object).contains(Trait.WB_PROTECTED);
  }

  @Override
  public long structOf(long object) {
    return kindOf(object).isWrapper() ? space.wrapped().structOf(object) : 0;
  }

  @Override
  public boolean skipsMarkFunction(long object) {
    return kindOf(object).isWrapper() && space.wrapped().skipsDmark(object);
  }

  @Override
  public void forEachRegistration(LongConsumer action) {
    space.roots().registrations().forEachLink(action);
  }

  @Override
  public void forEachChild(long object, LongConsumer action) {
    space.graph().traceAll(object, new ChildVisitor(space.memory(), action));
  }

  @Override
  public void forEachBuffer(long object, LongConsumer action) {
    space.graph().forEachBuffer(object, action);
    if (space.slots().typeOf(object) == ObjectType.DATA
        && space.wrapped().isNative(object)
        && space.wrapped().structOf(object) != 0) {
      action.accept(space.wrapped().structOf(object));
    }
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
  public void scanRoots(Edges edges) {
    space.roots().scan(new EdgeAdapter(edges));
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
