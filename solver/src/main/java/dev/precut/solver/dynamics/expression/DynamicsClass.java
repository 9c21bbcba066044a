package dev.precut.solver.dynamics.expression;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * A hidden class that implements {@link Dynamics} or {@link SparseDynamics} in straight-line
 * arithmetic.
 *
 * <p>The class holds only the shape of the equations: no text from the plant file, and none of its
 * numbers but small exponents. An instance holds the values that do not vary. Plants of one shape
 * therefore share a class, and with it the JIT's work and monomorphic call sites.
 */
final class DynamicsClass<T> {
  /** A method, which takes so many input arrays and then an array for each list of results. */
  record Body(String name, int inputArrays, List<List<Node>> results) {}

  static final String NAME = Type.getInternalName(Dynamics.class) + "Compiled";
  static final String CONSTANTS = "constants";

  private static final int CLASSES_KEPT = 128;
  private static final Map<ByteBuffer, Constructor<?>> RECENT =
      new LinkedHashMap<>(CLASSES_KEPT, 0.75f, true);

  private final Class<T> type;
  private final List<Node> constants;
  private final List<Node> fixed;
  private final Constructor<?> constructor;

  DynamicsClass(Class<T> type, Graph graph, List<Body> methods) {
    this.type = type;
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    String[] interfaces = {Type.getInternalName(type)};
    writer.visit(V17, ACC_FINAL | ACC_SUPER, NAME, null, "java/lang/Object", interfaces);
    writer.visitField(ACC_PRIVATE | ACC_FINAL, CONSTANTS, "[D", null, null).visitEnd();
    writeConstructor(writer);
    Map<Node, Integer> slots = new LinkedHashMap<>();
    for (Body method : methods) {
      new MethodCompiler(writer, slots, method.name(), method.inputArrays())
          .compile(graph, method.results());
    }
    writer.visitEnd();
    constants = List.copyOf(slots.keySet());
    fixed = graph.neededBy(constants);
    constructor = define(writer.toByteArray());
  }

  private static void writeConstructor(ClassWriter writer) {
    MethodVisitor code = writer.visitMethod(0, "<init>", "([D)V", null, null);
    code.visitCode();
    code.visitVarInsn(ALOAD, 0);
    code.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    code.visitVarInsn(ALOAD, 0);
    code.visitVarInsn(ALOAD, 1);
    code.visitFieldInsn(PUTFIELD, NAME, CONSTANTS, "[D");
    code.visitInsn(RETURN);
    code.visitMaxs(0, 0);
    code.visitEnd();
  }

  private static synchronized Constructor<?> define(byte[] bytecode) {
    Constructor<?> constructor =
        RECENT.computeIfAbsent(ByteBuffer.wrap(bytecode), key -> load(bytecode));
    if (RECENT.size() > CLASSES_KEPT) {
      RECENT.remove(RECENT.keySet().iterator().next());
    }
    return constructor;
  }

  private static Constructor<?> load(byte[] bytecode) {
    try {
      Class<?> loaded = MethodHandles.lookup().defineHiddenClass(bytecode, true).lookupClass();
      return loaded.getDeclaredConstructor(double[].class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the compiled equations cannot be loaded", e);
    }
  }

  /** Returns an instance for these values of the parameters. */
  T instantiate(double[] parameters) {
    double[] values = new double[fixed.isEmpty() ? 0 : fixed.get(fixed.size() - 1).id + 1];
    for (Node node : fixed) {
      values[node.id] =
          node instanceof Node.Step step
              ? step.operator.apply(values[step.left.id], values[step.right.id])
              : node.leaf(parameters, parameters);
    }
    double[] held = new double[constants.size()];
    Arrays.setAll(held, slot -> values[constants.get(slot).id]);
    try {
      return type.cast(constructor.newInstance((Object) held));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the compiled equations cannot be instantiated", e);
    }
  }
}
