package dev.precut.trainer.fit;

import dev.precut.solver.dynamics.start.TransitionStart;
import dev.precut.surrogate.regression.Weights;
import dev.precut.surrogate.starts.StartNetworks;
import dev.precut.surrogate.starts.StartTable;
import dev.precut.surrogate.starts.StartTarget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.weights.WeightInit;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.learning.config.Adam;
import org.nd4j.linalg.lossfunctions.LossFunctions;
import org.nd4j.linalg.schedule.ExponentialSchedule;
import org.nd4j.linalg.schedule.ScheduleType;

/** Trains the {@link StartNetworks} with DL4J: two tanh layers each, on squared error. */
public final class StartTraining {
  private static final int UNITS = 48;
  private static final int STEPS_PER_EXAMPLE = 4;
  private static final int FEWEST_STEPS = 20;
  private static final int MOST_STEPS = 1000;

  private StartTraining() {}

  /** Returns their weights; none for a target that has no example from the measured state. */
  public static synchronized Weights fit(StartTable table, int products, long seed) {
    Weights weights = new Weights();
    for (StartTarget target : StartTarget.values()) {
      List<NetworkTraining.Row> rows = new ArrayList<>();
      for (TransitionStart start : table.starts()) {
        if (start.ends.from() == TransitionStart.MEASURED && target.isShownBy(start)) {
          double[] point = target.pointOf(start);
          double[] outputs = target.outputsOf(start);
          var row =
              new NetworkTraining.Row(
                  StartNetworks.inputs(point, start.ends.to(), point.length + products),
                  outputs.length);
          System.arraycopy(outputs, 0, row.targets, 0, outputs.length);
          Arrays.fill(row.mask, 1);
          rows.add(row);
        }
      }
      if (!rows.isEmpty()) {
        train(rows, StartNetworks.prefix(target), weights, seed);
      }
    }
    return weights;
  }

  /** Keys are of about unit size as they are, and so are the outputs once they are centred. */
  private static void train(
      List<NetworkTraining.Row> rows, String prefix, Weights weights, long seed) {
    double[] means = new double[rows.get(0).targets.length];
    rows.forEach(row -> Weights.addScaled(means, 1.0 / rows.size(), row.targets));
    rows.forEach(row -> Weights.addScaled(row.targets, -1, means));
    int steps = Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, STEPS_PER_EXAMPLE * rows.size()));

    Dl4j.load();
    NeuralNetConfiguration.ListBuilder layers =
        NetworkTraining.configuration(seed)
            .updater(
                new Adam(
                    new ExponentialSchedule(
                        ScheduleType.ITERATION, 0.02, Math.pow(0.02, 1.0 / steps))))
            .list()
            .layer(NetworkTraining.dense(rows.get(0).inputs.length, UNITS, Activation.TANH).build())
            .layer(NetworkTraining.dense(UNITS, UNITS, Activation.TANH).build())
            .layer(
                new OutputLayer.Builder(LossFunctions.LossFunction.L2)
                    .nIn(UNITS)
                    .nOut(means.length)
                    .activation(Activation.IDENTITY)
                    .weightInit(WeightInit.ZERO)
                    .build());
    try (NetworkTraining.Session session = new NetworkTraining.Session(layers)) {
      session.fit(rows, steps, seed);
      int last = session.network.getnLayers() - 1;
      for (int layer = 0; layer <= last; layer++) {
        double[] bias = NetworkTraining.flat(session.network.getParam(layer + "_b"));
        if (layer == last) {
          Weights.addScaled(bias, 1, means);
        }
        weights.put(
            prefix + "layer" + layer + ".weights",
            NetworkTraining.flat(session.network.getParam(layer + "_W")));
        weights.put(prefix + "layer" + layer + ".bias", bias);
      }
    }
  }
}
