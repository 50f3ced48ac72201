package org.rootscan.gc.ruby.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Values;
import org.rootscan.gc.host.BoundFunction;
import org.rootscan.gc.host.Export;
import org.rootscan.gc.host.Signature;
import org.rootscan.gc.ruby.BuiltinClass;
import org.rootscan.gc.ruby.control.Dispatch;
import org.rootscan.vm.machine.HostFunction;

/**
 * The methods of the runtime's own classes, for {@code rb_funcall}. A method that the program
 * defines comes first.
 */
public final class BuiltinMethods implements Dispatch.BuiltinMethods {
  /** A method's work. Its function's own arguments are {@code (argc, argv, self)}. */
  interface Body {
    long run(RubyCall call, long self, long[] arguments);
  }

  /**
   * One method.
   *
   * @param onOwner whether the receiver is the owner itself, as in {@code GC.start}, or an instance
   *     of it
   */
  public record Method(
      BuiltinClass owner,
      boolean onOwner,
      String name,
      int fewest,
      int most,
      String help,
      Body body) {
    /** {@code GC.start} or {@code Class#new}. */
    public String title() {
      return owner.title() + (onOwner ? "." : "#") + name;
    }
  }

  private static final int ANY = Integer.MAX_VALUE;
  private static final Signature SIGNATURE =
      Signature.parse("VALUE method(int argc, VALUE *argv, VALUE self)");

  private final RubyCall call;
  private final List<Method> methods = all();
  private final Map<String, Long> addresses = new HashMap<>();

  public BuiltinMethods(RubyCall call) {
    this.call = call;
  }

  public static List<Method> all() {
    List<Method> all =
        new ArrayList<>(
            List.of(
                new Method(
                    BuiltinClass.CLASS,
                    false,
                    "new",
                    0,
                    ANY,
                    "As rb_class_new_instance.",
                    (c, self, a) -> c.control().allocators().newInstance(self)),
                new Method(
                    BuiltinClass.CLASS,
                    false,
                    "allocate",
                    0,
                    0,
                    "As rb_obj_alloc.",
                    (c, self, a) -> c.control().allocators().allocate(self)),
                new Method(
                    BuiltinClass.KERNEL,
                    false,
                    "class",
                    0,
                    0,
                    "As rb_obj_class.",
                    (c, self, a) -> c.classes().real(c.classes().classOf(self))),
                new Method(
                    BuiltinClass.KERNEL,
                    false,
                    "object_id",
                    0,
                    0,
                    "As rb_obj_id.",
                    (c, self, a) -> c.control().identities().idOf(self)),
                new Method(
                    BuiltinClass.PROC,
                    false,
                    "call",
                    0,
                    ANY,
                    "Calls the function.",
                    (c, self, a) -> c.control().procs().call(self, a.length, c.word(1))),
                new Method(
                    BuiltinClass.EXCEPTION,
                    false,
                    "message",
                    0,
                    0,
                    "The message, or without one the name of the class.",
                    BuiltinMethods::message),
                new Method(
                    BuiltinClass.THREAD,
                    false,
                    "alive?",
                    0,
                    0,
                    "Whether it has yet to end.",
                    (c, self, a) -> Values.bool(c.control().threads().isAlive(self))),
                new Method(
                    BuiltinClass.THREAD,
                    false,
                    "join",
                    0,
                    0,
                    "As rs_thread_join.",
                    (c, self, a) -> c.control().threads().join(self, false)),
                new Method(
                    BuiltinClass.THREAD,
                    false,
                    "value",
                    0,
                    0,
                    "As rs_thread_value.",
                    (c, self, a) -> c.control().threads().join(self, true)),
                objectSpace(
                    "define_finalizer",
                    2,
                    "As rb_define_finalizer.",
                    (c, self, a) -> c.control().finalizers().define(a[0], a[1])),
                objectSpace(
                    "undefine_finalizer",
                    1,
                    "As rb_undefine_finalizer.",
                    (c, self, a) -> c.control().finalizers().undefine(a[0])),
                objectSpace(
                    "add_finalizer",
                    1,
                    "As rs_add_finalizer.",
                    (c, self, a) -> c.control().finalizers().addOldStyle(a[0])),
                objectSpace(
                    "remove_finalizer",
                    1,
                    "As rs_remove_finalizer.",
                    (c, self, a) -> c.control().finalizers().removeOldStyle(a[0])),
                objectSpace(
                    "call_finalizer",
                    1,
                    "As rs_call_finalizer.",
                    (c, self, a) -> c.control().finalizers().watch(a[0])),
                objectSpace(
                    "_id2ref",
                    1,
                    "As rs_id2ref.",
                    (c, self, a) -> c.control().identities().objectWith(a[0]))));
    all.addAll(GcModule.methods());
    return all;
  }

  private static long message(RubyCall c, long self, long[] unused) {
    long message = c.control().errors().message(self);
    return c.space().typeOf(message) == ObjectType.STRING
        ? message
        : new RubyFormat(c).asString(self);
  }

  private static Method objectSpace(String name, int arity, String help, Body body) {
    return new Method(BuiltinClass.OBJECT_SPACE, true, name, arity, arity, help, body);
  }

  @Override
  public long find(long receiver, String name) {
    for (Method method : methods) {
      long owner = call.classes().get(method.owner());
      if (method.name().equals(name)
          && (method.onOwner() ? receiver == owner : call.classes().isKindOf(receiver, owner))) {
        return addresses.computeIfAbsent(
            method.title(), title -> call.machine().linkage().add(bind(method)));
      }
    }
    return 0;
  }

  private HostFunction bind(Method method) {
    Export.Body<RubyCall> body =
        c -> {
          long[] arguments = c.control().dispatch().arguments(c.word(0), c.word(1));
          Dispatch.checkCount(arguments.length, method.fewest(), method.most());
          return method.body().run(c, c.word(2), arguments);
        };
    return new BoundFunction<>(SIGNATURE.named(method.title()), body, call);
  }
}
