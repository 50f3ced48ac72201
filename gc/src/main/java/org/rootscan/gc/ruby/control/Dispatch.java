package org.rootscan.gc.ruby.control;

import java.util.stream.LongStream;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.NodeTypes;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.GuestCalls;
import org.rootscan.gc.libc.CHeap;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.ruby.types.Classes;
import org.rootscan.gc.ruby.types.CoreTypes;
import org.rootscan.vm.isa.Register;
import org.rootscan.vm.machine.Continuation;

/**
 * Defines methods and calls them. A method is a METHOD node whose body is a CFUNC node, as in Ruby
 * 1.8.
 */
public final class Dispatch {
  /** The methods that the runtime's own classes have, which need no nodes. */
  public interface BuiltinMethods {
    /**
     * The address of a function {@code (argc, argv, self)} for a method of a receiver, or 0 if it
     * has none.
     */
    long find(long receiver, String name);
  }

  private static final int MOST_ARGUMENTS = 15;
  private static final int CALLS_BETWEEN_INTERRUPTS = 256;

  private final ObjectSpace space;
  private final CoreTypes types;
  private final Classes classes;
  private final GuestCalls calls;
  private final Jumps jumps;
  private final BuiltinMethods builtins;
  private Runnable interrupt = () -> {};
  private long callCount;

  Dispatch(ObjectSpace space, CoreTypes types, Jumps jumps, BuiltinMethods builtins) {
    this.space = space;
    this.types = types;
    this.jumps = jumps;
    calls = space.calls();
    this.builtins = builtins;
    classes = types.classes();
  }

  /** Sets what is run at every 256th call; or as Ruby 3.1 has it, at every call. */
  void onInterrupt(Runnable action) {
    interrupt = action;
  }

  /**
   * Defines a method; with function 0, hides an inherited one.
   *
   * @param arity the count of arguments; -1 for {@code (argc, argv, self)}; -2 for {@code (self,
   *     array)}
   */
  public void define(long klass, String name, long function, int arity) {
    if (arity < -2 || arity > MOST_ARGUMENTS) {
      throw BuiltinClass.ARGUMENT_ERROR.raise(
          "arity out of range: " + arity + " for -2.." + MOST_ARGUMENTS);
    }
    space.keep(klass);
    long id = types.symbols().intern(name);
    long body = types.nodes().newProtectedNode(NodeTypes.CFUNC, function, arity, 0);
    long method = types.nodes().newProtectedNode(NodeTypes.METHOD, 0, 0, 0);
    space.write(method, Field.RNODE_U2, body);
    classes.setOwn(klass, Field.RCLASS_M_TBL, id, method);
  }

  public void alias(long klass, long id, long oldId) {
    long method = classes.inherited(classes.expectModule(klass), Field.RCLASS_M_TBL, oldId);
    space.modifiable(klass);
    if (method == Values.UNDEF
        || space.slots().get(space.slots().get(method, Field.RNODE_U2), Field.RNODE_U1) == 0) {
      throw BuiltinClass.NAME_ERROR.raise(
          "undefined method `"
              + types.symbols().name(oldId)
              + "' for class "
              + classes.nameOf(klass));
    }
    classes.setOwn(klass, Field.RCLASS_M_TBL, id, space.keep(method));
  }

  public boolean respondsTo(long receiver, long id) {
    long body = body(receiver, id);
    return body != 0
        ? space.slots().get(body, Field.RNODE_U1) != 0
        : builtins.find(receiver, types.symbols().name(id)) != 0;
  }

  /** The CFUNC node of a method that the program defined, or 0. */
  long body(long receiver, long id) {
    long method = classes.inherited(classes.classOf(receiver), Field.RCLASS_M_TBL, id);
    return method == Values.UNDEF ? 0 : space.slots().get(method, Field.RNODE_U2);
  }

  /** Calls a method, whose result becomes that of the running runtime function. */
  public long tailCall(long receiver, long id, long... arguments) {
    return call(receiver, id, arguments, calls.passResult());
  }

  /**
   * Calls one of the program's methods with no arguments, and waits for its result, which is kept
   * alive. Gives undef if there is no such method.
   */
  public long ask(long receiver, String name) {
    long id = types.symbols().find(name);
    long body = id == 0 ? 0 : body(receiver, id);
    if (body == 0 || space.slots().get(body, Field.RNODE_U1) == 0) {
      return Values.UNDEF;
    }
    long sp = space.machine().cpu().sp();
    calls.await(() -> call(receiver, id, new long[0], space.machine().returnToHost()));
    space.machine().cpu().set(Register.SP, sp);
    return space.keep(calls.result());
  }

  /** Calls {@code call}, and waits for it. An exception is swallowed. */
  void callQuietly(long callable, long argument) {
    jumps.protectAndWait(done -> call(callable, callId(), new long[] {argument}, done));
  }

  public long callId() {
    return types.symbols().intern("call");
  }

  /** Raises unless a VALUE can be called. */
  long expectCallable(long value) {
    if (!respondsTo(value, callId())) {
      throw BuiltinClass.ARGUMENT_ERROR.raise(
          "wrong type argument "
              + classes.nameOf(classes.classOf(value))
              + " (should be callable)");
    }
    return value;
  }

  long call(long receiver, long id, long[] arguments, Continuation then, long... kept) {
    space.supervision().needGvl("calls a method");
    long argv = hold(receiver, arguments, kept);
    if (space.roots().stackStart().isNearlyFull(space.machine())) {
      throw BuiltinClass.STACK_ERROR.raise("stack level too deep");
    }
    if (++callCount % CALLS_BETWEEN_INTERRUPTS == 0 || space.isModern()) {
      interrupt.run();
    }
    long body = body(receiver, id);
    long function =
        body != 0
            ? space.slots().get(body, Field.RNODE_U1)
            : builtins.find(receiver, types.symbols().name(id));
    if (function == 0) {
      throw BuiltinClass.NO_METHOD_ERROR.raise(
          "undefined method `"
              + types.symbols().name(id)
              + "' for an instance of "
              + classes.nameOf(classes.classOf(receiver)));
    }
    int arity = body == 0 ? -1 : (int) space.slots().get(body, Field.RNODE_U2);
    if (arity == -1) {
      return calls.call(function, new long[] {arguments.length, argv, receiver}, then, kept);
    }
    if (arity == -2) {
      return calls.call(function, new long[] {receiver, types.arrays().of(arguments)}, then, kept);
    }
    checkCount(arguments.length, arity, arity);
    return calls.call(
        function,
        LongStream.concat(LongStream.of(receiver), LongStream.of(arguments)).toArray(),
        then,
        kept);
  }

  public static void checkCount(long given, int fewest, int most) {
    if (given < fewest || given > most) {
      throw BuiltinClass.ARGUMENT_ERROR.raise(
          "wrong number of arguments (" + given + " for " + (given < fewest ? fewest : most) + ")");
    }
  }

  /**
   * Puts everything on the stack, where it is safe from a collection, and returns the arguments'
   * address.
   */
  private long hold(long receiver, long[] arguments, long[] kept) {
    space.keep(receiver);
    LongStream.of(kept).forEach(space::keep);
    int wordSize = space.memory().wordSize();
    long argv = space.machine().stack().allocate((long) arguments.length * wordSize);
    for (int i = 0; i < arguments.length; i++) {
      space.typeOf(arguments[i]);
      space.memory().setWord(argv + (long) i * wordSize, arguments[i]);
    }
    return argv;
  }

  /** Reads {@code argc} VALUEs from {@code argv}. */
  public long[] arguments(long argc, long argv) {
    int wordSize = space.memory().wordSize();
    space.memory().offsetOf(argv, CHeap.product((int) argc, wordSize));
    return LongStream.range(0, (int) argc)
        .map(i -> space.memory().word(argv + i * wordSize))
        .toArray();
  }
}
