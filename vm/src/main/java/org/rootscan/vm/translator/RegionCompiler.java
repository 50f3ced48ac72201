package org.rootscan.vm.translator;

import java.lang.invoke.MethodHandles;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.machine.HostFunction;
import org.rootscan.vm.machine.Machine;

/** Makes a hidden class of each region. The JVM unloads them with the machine. */
final class RegionCompiler {
  /** HotSpot leaves a method of 8,000 bytes or more to its own interpreter for ever. */
  private static final int LARGEST_METHOD = 7900;

  /** Past about this many instructions, C2 stops inlining the memory accesses. */
  static final int LARGEST_REGION = 160;

  private static final String SUPER = Type.getInternalName(Region.class);

  private final Machine machine;
  private final Translator translator;
  private final @Nullable Consumer<byte[]> observer;

  RegionCompiler(Machine machine, Translator translator, @Nullable Consumer<byte[]> observer) {
    this.machine = machine;
    this.translator = translator;
    this.observer = observer;
  }

  /** The host function whose stub a region starts in. */
  static @Nullable HostFunction hostOf(Machine machine, RegionPlan plan) {
    return machine.linkage().functionAt(machine.code().addressOf(plan.entry().place));
  }

  Region compile(int entry) {
    boolean flat = machine.spec().registers() == MachineSpec.Registers.FLAT;
    for (int most = LARGEST_REGION; ; most /= 2) {
      RegionPlan plan = new RegionPlan(machine.code(), flat, entry, most);
      byte[] bytes = classFor(plan);
      if (bytes != null) {
        if (observer != null) {
          observer.accept(bytes);
        }
        return define(bytes, hostOf(machine, plan));
      }
    }
  }

  /** Returns null if the method would be too large. */
  private byte @Nullable [] classFor(RegionPlan plan) {
    ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    type.visit(
        Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, Emitter.CLASS_NAME, null, SUPER, null);
    MethodVisitor run = type.visitMethod(0, "run", "(II)I", null, null);
    run.visitCode();
    new RegionMethod(run, machine, plan).emit();
    Label end = new Label();
    run.visitLabel(end);
    if (end.getOffset() > LARGEST_METHOD) {
      return null;
    }
    finish(run);
    writeConstants(type);
    MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitCode();
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, SUPER, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    finish(constructor);
    return type.toByteArray();
  }

  /** Each {@link Constant} is a field, which the class fills from its class data. */
  private void writeConstants(ClassWriter type) {
    MethodVisitor initializer = type.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
    initializer.visitCode();
    Emitter e = new Emitter(initializer, machine);
    e.callStatic(MethodHandles.class, "lookup", "()Ljava/lang/invoke/MethodHandles$Lookup;");
    e.callStatic(
        RegionCompiler.class,
        "classData",
        "(Ljava/lang/invoke/MethodHandles$Lookup;)[Ljava/lang/Object;");
    int index = 0;
    for (Constant constant : Constant.values()) {
      String descriptor = Type.getDescriptor(constant.type());
      type.visitField(
              Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL,
              constant.name(),
              descriptor,
              null,
              null)
          .visitEnd();
      e.op(Opcodes.DUP);
      e.pushInt(index++);
      e.op(Opcodes.AALOAD);
      initializer.visitTypeInsn(Opcodes.CHECKCAST, Type.getInternalName(constant.type()));
      initializer.visitFieldInsn(
          Opcodes.PUTSTATIC, Emitter.CLASS_NAME, constant.name(), descriptor);
    }
    e.op(Opcodes.POP, Opcodes.RETURN);
    finish(initializer);
  }

  /** Called by each translated class as it is initialised. */
  static Object[] classData(MethodHandles.Lookup own) throws IllegalAccessException {
    return MethodHandles.classData(own, "_", Object[].class);
  }

  private static void finish(MethodVisitor method) {
    method.visitMaxs(0, 0);
    method.visitEnd();
  }

  private Region define(byte[] bytes, @Nullable HostFunction host) {
    Object[] constants =
        Stream.of(Constant.values())
            .map(constant -> constant.valueFor(machine, translator, host))
            .toArray();
    try {
      Class<?> type =
          MethodHandles.lookup()
              .defineHiddenClassWithClassData(bytes, constants, true)
              .lookupClass();
      return type.asSubclass(Region.class).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a translated class could not be made", e);
    }
  }
}
