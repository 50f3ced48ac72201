package org.rootscan.gc.ruby.types;

import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.NodeTypes;
import org.rootscan.gc.heap.ObjectGraph;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.libc.CHeap;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.vm.machine.Memory;

/**
 * The interpreter's own objects: nodes, scopes and block variables. C code writes their words
 * directly, so they have no write barrier.
 */
public final class Nodes {
  private final ObjectSpace space;
  private final Slots slots;
  private final Memory memory;

  Nodes(ObjectSpace space) {
    this.space = space;
    slots = space.slots();
    memory = space.memory();
  }

  public long newNode(long type, long u1, long u2, long u3) {
    long node = newProtectedNode(type, u1, u2, u3);
    space.collector().unprotect(node);
    return node;
  }

  /** A node that will never be changed. */
  public long newProtectedNode(long type, long u1, long u2, long u3) {
    long node = create(ObjectType.NODE, u1, u2, u3);
    slots.addFlags(node, NodeTypes.flags(type, space.sourceFiles().line()));
    slots.set(node, Field.RNODE_FILE, space.sourceFiles().current());
    return node;
  }

  public long newVarmap(long id, long value, long next) {
    long varmap = create(ObjectType.VARMAP, id, value, next);
    space.collector().unprotect(varmap);
    return varmap;
  }

  /** The value of the newest block variable with this ID in a chain, or nil. */
  public long lookUp(long chain, long id) {
    long steps = 0;
    for (long varmap = chain; varmap != 0; varmap = slots.get(varmap, Field.RVARMAP_NEXT)) {
      space.tables().layout().checkLength(chain, ++steps);
      if (slots.get(space.expect(varmap, ObjectType.VARMAP), Field.RVARMAP_ID) == id) {
        return slots.get(varmap, Field.RVARMAP_VALUE);
      }
    }
    return Values.NIL;
  }

  /**
   * A scope whose variables stay where the program has them. The first word of the names is their
   * count.
   */
  public long newScope(long names, long variables) {
    long scope = create(ObjectType.SCOPE, names, variables, 0);
    space.collector().unprotect(scope);
    return scope;
  }

  /**
   * Moves a scope's variables to malloc'd memory, as making a closure does, and returns where they
   * are.
   */
  public long capture(long scope) {
    if ((slots.get(space.expect(scope, ObjectType.SCOPE), Field.RSCOPE_FLAGS)
            & ObjectGraph.SCOPE_MALLOC)
        == 0) {
      int wordSize = memory.wordSize();
      long bytes = CHeap.product(memory.word(slots.get(scope, Field.RSCOPE_NAMES)) + 1, wordSize);
      long names = space.xmalloc().allocate(bytes);
      long variables = space.xmalloc().allocateZeroed(bytes, 1) + wordSize;
      memory.copy(names, slots.get(scope, Field.RSCOPE_NAMES), bytes);
      memory.copy(variables, slots.get(scope, Field.RSCOPE_VARIABLES), bytes - wordSize);
      slots.set(scope, Field.RSCOPE_NAMES, names);
      slots.set(scope, Field.RSCOPE_VARIABLES, variables);
      slots.set(scope, Field.RSCOPE_FLAGS, ObjectGraph.SCOPE_MALLOC);
    }
    return slots.get(scope, Field.RSCOPE_VARIABLES);
  }

  private long create(ObjectType type, long first, long second, long third) {
    long object = space.newObject(type, 0);
    slots.set(object, Field.RNODE_U1, first);
    slots.set(object, Field.RNODE_U2, second);
    slots.set(object, Field.RNODE_U3, third);
    return object;
  }
}
