package dev.precut.surrogate.starts;

import dev.precut.solver.dynamics.start.TransitionStart;
import dev.precut.surrogate.regression.Network;
import dev.precut.surrogate.regression.Weights;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A network for each {@link StartTarget} of the transitions from the measured state. It takes the
 * point, and then a 1 for the product to go to among 0s for the others. Immutable.
 */
public final class StartNetworks {
  private final Map<StartTarget, Network> networks = new EnumMap<>(StartTarget.class);

  /** Takes those that are among a model's weights; there may be none. */
  public StartNetworks(Weights stored) {
    for (StartTarget target : StartTarget.values()) {
      Network.named(stored, prefix(target)).ifPresent(network -> networks.put(target, network));
    }
  }

  /** Returns how the names of a network's weights begin. */
  public static String prefix(StartTarget target) {
    return "starts." + target.name().toLowerCase(Locale.ROOT) + ".";
  }

  /** Returns what a network of so many inputs takes. */
  public static double[] inputs(double[] point, int to, int width) {
    double[] inputs = Arrays.copyOf(point, width);
    inputs[point.length + to] = 1;
    return inputs;
  }

  /** Returns the outputs; null where no network is for this transition. */
  double @Nullable [] predict(StartTarget target, TransitionStart.Ends ends, double[] point) {
    Network network = networks.get(target);
    return network == null
            || ends.from() != TransitionStart.MEASURED
            || point.length + ends.to() >= network.inputs()
        ? null
        : network.evaluate(inputs(point, ends.to(), network.inputs()));
  }
}
