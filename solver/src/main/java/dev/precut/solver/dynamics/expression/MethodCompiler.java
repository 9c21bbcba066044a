package dev.precut.solver.dynamics.expression;

import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DCONST_1;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes one method of {@link Dynamics}: all its arithmetic into locals, and then its results.
 *
 * <p>HotSpot leaves a method of over 8,000 bytes to the interpreter. A longer one is therefore cut
 * into parts, which hand values on through the thread's {@link Scratch}.
 */
final class MethodCompiler {
  /** An operation takes at most 39 bytes, with its loads and its store to the scratch array. */
  private static final int TASKS_PER_PART = 200;

  private static final int LARGEST_UNROLLED_POWER = 6;
  private static final int LONGEST_UNROLLED_RESULT = 64;

  /** Either computes a step, where {@code array} is 0, or stores a node in a result array. */
  private record Task(Node node, int array, int index) {}

  private final ClassWriter writer;
  private final Map<Node, Integer> constantSlots;
  private final String name;
  private final int inputArrays;
  private final Map<Node, Integer> scratchSlots = new HashMap<>();

  MethodCompiler(
      ClassWriter writer, Map<Node, Integer> constantSlots, String name, int inputArrays) {
    this.writer = writer;
    this.constantSlots = constantSlots;
    this.name = name;
    this.inputArrays = inputArrays;
  }

  /** Writes a method that takes the input arrays, and then an array for each list of results. */
  void compile(Graph graph, List<List<Node>> results) {
    int arrays = inputArrays + results.size();
    MethodVisitor code = begin(ACC_PUBLIC, name, arrays);
    List<Task> tasks = new ArrayList<>();
    for (Node node : graph.neededBy(results.stream().flatMap(List::stream).toList())) {
      if (node.varies && node instanceof Node.Step) {
        tasks.add(new Task(node, 0, 0));
      }
    }
    for (int i = 0; i < results.size(); i++) {
      planStores(code, results.get(i), inputArrays + 1 + i, tasks);
    }
    if (tasks.size() <= TASKS_PER_PART) {
      new Part(code, arrays).write(tasks);
    } else {
      writeInParts(code, arrays, tasks);
    }
    end(code);
  }

  /** A long result with zeros is cleared at once, and only the rest is stored. */
  private static void planStores(
      MethodVisitor code, List<Node> result, int array, List<Task> tasks) {
    boolean cleared =
        result.size() > LONGEST_UNROLLED_RESULT && result.stream().anyMatch(node -> node.is(0));
    if (cleared) {
      code.visitVarInsn(ALOAD, array);
      push(code, 0);
      push(code, result.size());
      code.visitInsn(DCONST_0);
      code.visitMethodInsn(INVOKESTATIC, "java/util/Arrays", "fill", "([DIID)V", false);
    }
    for (int index = 0; index < result.size(); index++) {
      if (!cleared || !result.get(index).is(0)) {
        tasks.add(new Task(result.get(index), array, index));
      }
    }
  }

  private void writeInParts(MethodVisitor code, int arrays, List<Task> tasks) {
    planScratch(tasks);
    push(code, scratchSlots.size());
    String scratch = Type.getInternalName(Scratch.class);
    code.visitMethodInsn(INVOKESTATIC, scratch, "atLeast", "(I)[D", false);
    code.visitVarInsn(ASTORE, arrays + 1);
    for (int from = 0; from < tasks.size(); from += TASKS_PER_PART) {
      String partName = name + from / TASKS_PER_PART;
      MethodVisitor part = begin(ACC_PRIVATE, partName, arrays + 1);
      new Part(part, arrays)
          .write(tasks.subList(from, Math.min(tasks.size(), from + TASKS_PER_PART)));
      end(part);
      for (int local = 0; local <= arrays + 1; local++) {
        code.visitVarInsn(ALOAD, local);
      }
      code.visitMethodInsn(
          INVOKESPECIAL, DynamicsClass.NAME, partName, descriptor(arrays + 1), false);
    }
  }

  /** Gives a scratch slot to each step that a later part uses. */
  private void planScratch(List<Task> tasks) {
    Map<Node, Integer> partOf = new HashMap<>();
    for (int i = 0; i < tasks.size(); i++) {
      int part = i / TASKS_PER_PART;
      List<Node> used = List.of(tasks.get(i).node());
      if (tasks.get(i).array() == 0 && used.get(0) instanceof Node.Step step) {
        partOf.put(step, part);
        used = List.of(step.left, step.right);
      }
      for (Node node : used) {
        if (partOf.getOrDefault(node, part) != part) {
          scratchSlots.putIfAbsent(node, scratchSlots.size());
        }
      }
    }
  }

  private MethodVisitor begin(int access, String method, int arrays) {
    MethodVisitor code = writer.visitMethod(access, method, descriptor(arrays), null, null);
    code.visitCode();
    return code;
  }

  private static void end(MethodVisitor code) {
    code.visitInsn(RETURN);
    code.visitMaxs(0, 0);
    code.visitEnd();
  }

  private static String descriptor(int arrays) {
    return "(" + "[D".repeat(arrays) + ")V";
  }

  private static void push(MethodVisitor code, int value) {
    if (value <= Short.MAX_VALUE) {
      code.visitIntInsn(SIPUSH, value);
    } else {
      code.visitLdcInsn(value);
    }
  }

  /** One method's code. Its locals: this, the arrays, the scratch, the constants, the steps. */
  private final class Part {
    private final MethodVisitor code;
    private final int scratch;
    private final int constants;
    private final Map<Node, Integer> locals = new HashMap<>();

    Part(MethodVisitor code, int arrays) {
      this.code = code;
      this.scratch = arrays + 1;
      this.constants = arrays + 2;
    }

    /** Stores come last: the JIT must assume that one may change any array that is read later. */
    void write(List<Task> tasks) {
      code.visitVarInsn(ALOAD, 0);
      code.visitFieldInsn(GETFIELD, DynamicsClass.NAME, DynamicsClass.CONSTANTS, "[D");
      code.visitVarInsn(ASTORE, constants);
      for (Task task : tasks) {
        if (task.array() == 0) {
          compute((Node.Step) task.node());
        }
      }
      for (Task task : tasks) {
        Integer slot = scratchSlots.get(task.node());
        if (task.array() != 0) {
          store(task.node(), task.array(), task.index());
        } else if (slot != null) {
          store(task.node(), scratch, slot);
        }
      }
    }

    private void compute(Node.Step step) {
      int local = constants + 1 + 2 * locals.size();
      switch (step.operator) {
        case ADD -> arithmetic(step, DADD);
        case SUBTRACT -> arithmetic(step, DSUB);
        case MULTIPLY -> arithmetic(step, DMUL);
        case DIVIDE -> arithmetic(step, DDIV);
        case POWER -> power(step);
        case MAX -> {
          load(step.left);
          load(step.right);
          math("max", "(DD)D");
        }
        default -> {
          load(step.left);
          math(step.operator.symbol(), "(D)D");
        }
      }
      code.visitVarInsn(DSTORE, local);
      locals.put(step, local);
    }

    private void arithmetic(Node.Step step, int opcode) {
      load(step.left);
      load(step.right);
      code.visitInsn(opcode);
    }

    /** Small whole and half powers are products and a square root, far cheaper than pow. */
    private void power(Node.Step step) {
      double exponent = step.right instanceof Node.Constant constant ? constant.value : Double.NaN;
      double size = Math.abs(exponent);
      if (!(size <= LARGEST_UNROLLED_POWER && size % 0.5 == 0)) {
        load(step.left);
        load(step.right);
        math("pow", "(DD)D");
        return;
      }
      if (exponent < 0) {
        code.visitInsn(DCONST_1);
      }
      load(step.left);
      int factors = (int) Math.ceil(size);
      for (int i = 1; i < factors; i++) {
        code.visitInsn(DUP2);
      }
      if (factors != size) {
        math("sqrt", "(D)D");
      }
      for (int i = 1; i < factors; i++) {
        code.visitInsn(DMUL);
      }
      if (exponent < 0) {
        code.visitInsn(DDIV);
      }
    }

    private void math(String function, String descriptor) {
      code.visitMethodInsn(INVOKESTATIC, "java/lang/Math", function, descriptor, false);
    }

    private void store(Node node, int array, int index) {
      code.visitVarInsn(ALOAD, array);
      push(code, index);
      load(node);
      code.visitInsn(DASTORE);
    }

    private void load(Node node) {
      Integer local = locals.get(node);
      Integer handedOn = scratchSlots.get(node);
      if (local != null) {
        code.visitVarInsn(DLOAD, local);
      } else if (handedOn != null) {
        loadEntry(scratch, handedOn);
      } else if (node.is(0) || node.is(1)) {
        code.visitInsn(node.is(0) ? DCONST_0 : DCONST_1);
      } else if (node.varies && node instanceof Node.Entry entry) {
        loadEntry(entry.source == Node.Source.POINT ? 1 : 2, entry.index);
      } else {
        loadEntry(constants, constantSlots.computeIfAbsent(node, n -> constantSlots.size()));
      }
    }

    private void loadEntry(int array, int index) {
      code.visitVarInsn(ALOAD, array);
      push(code, index);
      code.visitInsn(DALOAD);
    }
  }
}
