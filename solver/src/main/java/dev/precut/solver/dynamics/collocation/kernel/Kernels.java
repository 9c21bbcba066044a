package dev.precut.solver.dynamics.collocation.kernel;

import dev.precut.solver.dynamics.collocation.mesh.Move;
import java.io.IOException;
import java.io.InputStream;
import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Copies of the innermost kernels for one size of block, as a C++ template would give.
 *
 * <p>Their loops run over a handful of states and inputs, so that entering a loop costs more than
 * its body. In a copy of the class those counts are constants, and the JIT compiler unrolls the
 * loops. A Newton step of a small plant takes a third less time.
 */
public final class Kernels {
  private record Copy(Class<?> template, BlockSizes block) {}

  private static final Map<Copy, Constructor<?>> MADE = new ConcurrentHashMap<>();

  private Kernels() {}

  /** Returns the block of the copy that asks. */
  static BlockSizes blockOf(MethodHandles.Lookup copy) {
    try {
      return Objects.requireNonNull(
          MethodHandles.classData(copy, ConstantDescs.DEFAULT_NAME, BlockSizes.class),
          "only a copy of a kernel can be used");
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  public static CellEquations equations(Linearised linearised, Move first) {
    return (CellEquations)
        create(new Copy(RadauEquations.class, BlockSizes.of(first.mesh)), linearised, first);
  }

  static CellMaps maps(Linearised linearised, BlockSizes block) {
    return (CellMaps)
        create(
            new Copy(RadauMaps.class, block),
            linearised,
            create(new Copy(Substitution.class, block), linearised));
  }

  public static KktSolver riccati(Linearised linearised, boolean freeTime) {
    BlockSizes block = BlockSizes.local(linearised.mesh, freeTime);
    return (KktSolver)
        create(new Copy(Riccati.class, block), linearised.mesh, maps(linearised, block));
  }

  private static Object create(Copy copy, Object... arguments) {
    try {
      return MADE.computeIfAbsent(copy, Kernels::define).newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Constructor<?> define(Copy copy) {
    try (InputStream code =
        copy.template().getResourceAsStream(copy.template().getSimpleName() + ".class")) {
      return MethodHandles.lookup()
          .defineHiddenClassWithClassData(
              Objects.requireNonNull(code).readAllBytes(), copy.block(), true)
          .lookupClass()
          .getDeclaredConstructors()[0];
    } catch (IOException | IllegalAccessException e) {
      throw new IllegalStateException("cannot copy a kernel for " + copy.block(), e);
    }
  }
}
