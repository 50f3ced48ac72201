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
import org.rootscan.vm.machine.Machine;

/** Makes a hidden class of each region. The JVM unloads them with the machine. */
final class RegionCompiler {
  /**
   * HotSpot leaves a method of 8,000 bytes or more to its own interpreter for ever, and inlines
   * only while the two together are smaller. The launcher lifts the first limit, and says so.
   */
  private static final int LARGEST_METHOD =
      RawMemory.UNSAFE == null ? 3000 : Boolean.getBoolean("rootscan.hugeMethods") ? 24_000 : 7990;

  /** The most instructions in a region. */
  static final int LARGEST_REGION = 3000;

  /** About what the simplest code takes for an instruction. */
  private static final int LEAST_BYTES = 8;

  /** Callees are inlined only while the method has this much room for each instruction. */
  private static final int ROOMY_BYTES = 60;

  private static final String SUPER = Type.getInternalName(Region.class);

  private final Machine machine;
  private final Translator translator;
  private final @Nullable Consumer<byte[]> observer;

  RegionCompiler(Machine machine, Translator translator, @Nullable Consumer<byte[]> observer) {
    this.machine = machine;
    this.translator = translator;
    this.observer = observer;
  }

  /** Its plan, and the region. */
  record Compiled(RegionPlan plan, Region region) {}

  /**
   * The flags say whether code that has never run is taken too, and whether there is a step limit.
   */
  Compiled compile(int entry, boolean evenUnvisited, boolean limited) {
    boolean flat = machine.spec().registers() == MachineSpec.Registers.FLAT;
    for (int most = Math.min(LARGEST_REGION, LARGEST_METHOD / LEAST_BYTES); ; ) {
      RegionPlan plan =
          new RegionPlan(
              new Inliner(machine.code(), flat, translator::functionAt, evenUnvisited)
                  .choose(entry, most, LARGEST_METHOD / ROOMY_BYTES));
      // This version of class needs no stack maps, which are slow to compute.
      ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      type.visit(
          Opcodes.V1_5,
          Opcodes.ACC_FINAL | Opcodes.ACC_SUPER,
          Emitter.CLASS_NAME,
          null,
          SUPER,
          null);
      MethodVisitor run = type.visitMethod(0, "run", "(II)I", null, null);
      run.visitCode();
      RegionMethod method = new RegionMethod(run, machine, plan, limited);
      method.emit();
      Label end = new Label();
      run.visitLabel(end);
      if (end.getOffset() <= LARGEST_METHOD) {
        finish(run);

        return new Compiled(plan, define(complete(type), method));
      }
      most =
          Math.max(
              1, plan.steps().size() * (LARGEST_METHOD - LARGEST_METHOD / 50) / end.getOffset());
    }
  }

  private byte[] complete(ClassWriter type) {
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
    Emitter e = new Emitter(initializer, machine.spec());
    e.callStatic(MethodHandles.class, "lookup", "()Ljava/lang/invoke/MethodHandles$Lookup;");
    e.callStatic(
        RegionCompiler.class,
        "classData",
        "(Ljava/lang/invoke/MethodHandles$Lookup;)[Ljava/lang/Object;");
    int index = 0;
    for (Constant constant : Constant.values()) {
      String descriptor = constant.descriptor();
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
      initializer.visitTypeInsn(Opcodes.CHECKCAST, constant.typeName());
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

  private Region define(byte[] bytes, RegionMethod method) {
    if (observer != null) {
      observer.accept(bytes);
    }
    Object[] constants =
        Stream.of(Constant.values())
            .map(constant -> constant.valueFor(machine, translator, method))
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
