package org.rootscan.gc.ruby.control;

import java.util.List;
import java.util.stream.LongStream;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.GuestCalls;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.RubyError;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.ruby.types.Classes;
import org.rootscan.gc.ruby.types.CoreTypes;
import org.rootscan.gc.ruby.types.RubyArrays;
import org.rootscan.gc.ruby.types.Strings;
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

  private static final List<BuiltinClass> WITHOUT_ALLOCATOR =
      List.of(
          BuiltinClass.MODULE,
          BuiltinClass.NIL,
          BuiltinClass.TRUE,
          BuiltinClass.FALSE,
          BuiltinClass.SYMBOL,
          BuiltinClass.INTEGER,
          BuiltinClass.FLOAT,
          BuiltinClass.REGEXP,
          BuiltinClass.MATCH,
          BuiltinClass.FILE,
          BuiltinClass.DATA,
          BuiltinClass.PROC,
          BuiltinClass.THREAD);

  private final ObjectSpace space;
  private final CoreTypes types;
  private final Classes classes;
  private final GuestCalls calls;
  private final Dispatch dispatch;
  private final Errors errors;
  private final Continuation allocated;
  private final Continuation allocatedForNew;
  private final Continuation initialized;

  Allocators(ObjectSpace space, CoreTypes types, Dispatch dispatch, Errors errors) {
    this.space = space;
    this.types = types;
    calls = space.calls();
    this.dispatch = dispatch;
    this.errors = errors;
    classes = types.classes();
    initialized = calls.step(calls::pop);
    allocated = calls.step(this::checkedResult);
    allocatedForNew =
        calls.step(() -> initialize(checkedResult(), calls.argument(0), calls.argument(1)));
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
        : calls.call(function, new long[] {klass}, allocated, klass);
  }

  /** The running function's first two arguments are {@code argc} and {@code argv}. */
  public long newInstance(long klass) {
    long function = allocatorOf(klass);
    return function == 0
        ? initialize(allocateBuiltin(klass), calls.argument(0), calls.argument(1))
        : calls.call(function, new long[] {klass}, allocatedForNew, klass);
  }

  /** Calls {@code initialize}, and returns the object. */
  public long initialize(long object, long argc, long argv) {
    space.keep(object);
    long id = types.symbols().intern("initialize");
    long[] arguments = dispatch.arguments(argc, argv);
    if (dispatch.body(object, id) != 0) {
      return dispatch.call(object, id, arguments, initialized, object);
    }
    if (space.typeOf(object) == ObjectType.STRUCT) {
      Dispatch.checkCount(
          arguments.length, 0, types.structs().memberCount(classes.classOf(object)));
      for (int i = 0; i < arguments.length; i++) {
        types.structs().set(object, Values.fixnum(i), arguments[i]);
      }
    } else if (arguments.length == 1
        && classes.isKindOf(object, classes.get(BuiltinClass.EXCEPTION))) {
      errors.setMessage(object, arguments[0]);
    } else if (arguments.length > 0) {
      fill(object, arguments);
    }
    return object;
  }

  /** The arguments of {@code String.new}, {@code Array.new} and {@code Hash.new}. */
  private void fill(long object, long[] arguments) {
    ObjectType type = space.typeOf(object);
    Dispatch.checkCount(
        arguments.length,
        0,
        switch (type) {
          case ARRAY -> 2;
          case STRING, HASH -> 1;
          default -> 0;
        });
    LongStream.of(arguments).forEach(space::keep);
    Conversions conversions = new Conversions(space, types, dispatch);
    if (type == ObjectType.HASH) {
      types.hashes().setDefault(space.modifiable(object), arguments[0]);
    } else if (type == ObjectType.STRING) {
      Strings strings = types.strings();
      long other = conversions.string(arguments[0]);
      if (other != object) {
        strings.append(strings.resize(object, 0), strings.bytes(other), strings.length(other));
      }
    } else {
      fillArray(object, arguments, conversions);
    }
  }

  private void fillArray(long array, long[] arguments, Conversions conversions) {
    RubyArrays arrays = types.arrays();
    long other = arguments.length == 1 ? conversions.tryArray(arguments[0]) : Values.NIL;
    if (other == Values.NIL) {
      long length = types.numbers().toWord(conversions.integer(arguments[0]), false);
      arrays.setLength(array, length);
      for (long i = 0; i < length; i++) {
        arrays.set(array, i, arguments.length == 2 ? arguments[1] : Values.NIL);
      }
    } else if (other != array) {
      arrays.concat(arrays.clear(array), other);
    }
  }

  /** The program's own allocator, or 0 if the class has only the built-in one. */
  private long allocatorOf(long klass) {
    if (classes.isSingleton(space.expect(klass, ObjectType.CLASS))) {
      throw BuiltinClass.TYPE_ERROR.raise("can't create instance of singleton class");
    }
    long body = dispatch.body(klass, types.symbols().intern(ALLOCATOR));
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
        descends(klass, BuiltinClass.STRUCT)
            ? types.structs().create(klass)
            : descends(klass, BuiltinClass.STRING)
                ? types.strings().withCapacity(0)
                : descends(klass, BuiltinClass.ARRAY)
                    ? types.arrays().create(0)
                    : descends(klass, BuiltinClass.HASH)
                        ? types.hashes().create()
                        : types.instances().create(klass, Values.NIL, Values.NIL, Values.NIL);
    space.write(object, Field.RBASIC_KLASS, klass);
    return object;
  }

  private boolean descends(long klass, BuiltinClass builtin) {
    return classes.inherits(klass, classes.get(builtin));
  }

  private long checkedResult() {
    long object = calls.result();
    if (classes.real(classes.classOf(object)) != calls.pop()) {
      throw BuiltinClass.TYPE_ERROR.raise("wrong instance allocation");
    }
    return object;
  }

  private RubyError undefined(long klass) {
    return BuiltinClass.TYPE_ERROR.raise("allocator undefined for " + classes.nameOf(klass));
  }
}
