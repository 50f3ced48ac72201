package org.rootscan.gc.control;

import java.util.List;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.objects.Builtin;
import org.rootscan.gc.objects.Classes;
import org.rootscan.gc.objects.ObjectSpace;
import org.rootscan.gc.objects.Raise;
import org.rootscan.gc.objects.World;
import org.rootscan.vm.machine.Continuation;

/**
 * Ruby's allocation framework: {@code new} calls the class's allocator, and then {@code
 * initialize}.
 */
public final class Allocators {
  /**
   * An allocator is a method of the singleton class, so that subclasses inherit it. No Ruby method
   * has such a name.
   */
  private static final String ALLOCATOR = "(allocator)";

  private static final List<Builtin> WITHOUT_ALLOCATOR =
      List.of(
          Builtin.MODULE,
          Builtin.NIL,
          Builtin.TRUE,
          Builtin.FALSE,
          Builtin.SYMBOL,
          Builtin.INTEGER,
          Builtin.FLOAT,
          Builtin.REGEXP,
          Builtin.MATCH,
          Builtin.FILE,
          Builtin.DATA,
          Builtin.PROC,
          Builtin.THREAD);

  private final ObjectSpace space;
  private final World world;
  private final Classes classes;
  private final Flow flow;
  private final Dispatch dispatch;
  private final Errors errors;
  private final Continuation allocated;
  private final Continuation allocatedForNew;
  private final Continuation initialized;

  Allocators(ObjectSpace space, World world, Flow flow, Dispatch dispatch, Errors errors) {
    this.space = space;
    this.world = world;
    this.flow = flow;
    this.dispatch = dispatch;
    this.errors = errors;
    classes = world.classes();
    initialized = flow.step(flow::pop);
    allocated = flow.step(this::checkedResult);
    allocatedForNew =
        flow.step(() -> initialize(checkedResult(), flow.argument(0), flow.argument(1)));
  }

  /** With function 0, the class can have no instances. */
  public void define(long klass, long function) {
    dispatch.define(
        classes.singletonOf(space.expect(klass, ObjectType.CLASS)), ALLOCATOR, function, 0);
  }

  public long allocate(long klass) {
    long function = allocatorOf(klass);
    return function == 0
        ? allocateBuiltin(klass)
        : flow.call(function, new long[] {klass}, allocated, klass);
  }

  /** The running function's first two arguments are {@code argc} and {@code argv}. */
  public long newInstance(long klass) {
    long function = allocatorOf(klass);
    return function == 0
        ? initialize(allocateBuiltin(klass), flow.argument(0), flow.argument(1))
        : flow.call(function, new long[] {klass}, allocatedForNew, klass);
  }

  /** Calls {@code initialize}, and returns the object. */
  public long initialize(long object, long argc, long argv) {
    space.keep(object);
    long id = world.symbols().intern("initialize");
    long[] arguments = dispatch.arguments(argc, argv);
    if (dispatch.body(object, id) != 0) {
      return dispatch.call(object, id, arguments, initialized, object);
    }
    if (space.typeOf(object) == ObjectType.STRUCT) {
      Dispatch.checkCount(
          arguments.length, 0, world.structs().memberCount(classes.classOf(object)));
      for (int i = 0; i < arguments.length; i++) {
        world.structs().set(object, Values.fixnum(i), arguments[i]);
      }
    } else if (arguments.length == 1 && classes.isKindOf(object, classes.get(Builtin.EXCEPTION))) {
      errors.setMessage(object, arguments[0]);
    } else {
      Dispatch.checkCount(arguments.length, 0, 0);
    }
    return object;
  }

  /** The program's own allocator, or 0 if the class has only the built-in one. */
  private long allocatorOf(long klass) {
    if (classes.isSingleton(space.expect(klass, ObjectType.CLASS))) {
      throw Builtin.TYPE_ERROR.raise("can't create instance of singleton class");
    }
    long body = dispatch.body(klass, world.symbols().intern(ALLOCATOR));
    if (body != 0 && space.slots().get(body, Field.RNODE_U1) == 0) {
      throw undefined(klass);
    }
    return body == 0 ? 0 : space.slots().get(body, Field.RNODE_U1);
  }

  private long allocateBuiltin(long klass) {
    if (WITHOUT_ALLOCATOR.stream().anyMatch(builtin -> descends(klass, builtin))) {
      throw undefined(klass);
    }
    long object =
        descends(klass, Builtin.STRUCT)
            ? world.structs().create(klass)
            : descends(klass, Builtin.STRING)
                ? world.strings().withCapacity(0)
                : descends(klass, Builtin.ARRAY)
                    ? world.arrays().create(0)
                    : descends(klass, Builtin.HASH)
                        ? world.hashes().create()
                        : world.instances().create(klass, Values.NIL, Values.NIL, Values.NIL);
    space.write(object, Field.RBASIC_KLASS, klass);
    return object;
  }

  private boolean descends(long klass, Builtin builtin) {
    return classes.inherits(klass, classes.get(builtin));
  }

  private long checkedResult() {
    long object = flow.result();
    if (classes.real(classes.classOf(object)) != flow.pop()) {
      throw Builtin.TYPE_ERROR.raise("wrong instance allocation");
    }
    return object;
  }

  private Raise undefined(long klass) {
    return Builtin.TYPE_ERROR.raise("allocator undefined for " + classes.nameOf(klass));
  }
}
