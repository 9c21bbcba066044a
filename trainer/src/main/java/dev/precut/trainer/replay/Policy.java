package dev.precut.trainer.replay;

import dev.precut.solver.InitialCuts;
import dev.precut.solver.MasterKind;
import dev.precut.solver.learning.StoredModel;
import dev.precut.solver.orders.Search;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.schedule.CompleteDisturbance;
import dev.precut.surrogate.CutChooser;
import dev.precut.surrogate.ModelCatalog;
import dev.precut.surrogate.ModelFile;
import dev.precut.surrogate.Route;
import dev.precut.surrogate.UnusableModelException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.Supplier;

/** A way to choose the initial cuts of past events. */
public sealed interface Policy {
  /** Returns it as the user wrote it. */
  String name();

  /**
   * Returns its choice for a plant's events.
   *
   * @param published gives the model topic, which is read only where a policy needs it
   * @throws UnusableModelException if it has no model that fits the plant
   */
  Function<CompleteDisturbance, InitialCuts> on(
      Plant plant, MasterKind master, Supplier<ModelCatalog> published);

  /**
   * Reads {@code cuts:N}, {@code search:NAME}, {@code model:VERSION}, {@code model:current} or
   * {@code model:FILE}.
   */
  static Policy parse(String text) throws IOException {
    String value = text.substring(text.indexOf(':') + 1);
    if (text.matches("cuts:-?[0-9]{1,9}")) {
      return new Fixed(text, InitialCuts.fixed(Integer.parseInt(value)));
    }
    if (text.startsWith("search:")) {
      return new Searching(text, Route.of(0, value).search());
    }
    if (text.equals("model:current")) {
      return new Current(text);
    }
    if (text.matches("model:[0-9]{1,18}")) {
      return new Version(text, Long.parseLong(value));
    }
    if (text.matches("(?s)model:.+")) {
      return new Saved(text, ModelFile.read(Path.of(value)));
    }
    throw new IllegalArgumentException(
        "the policy is \""
            + text
            + "\"; use cuts:N, search:NAME, model:VERSION, model:current or model:FILE");
  }

  /** One search for every order book, with its plant's standard cuts. */
  record Searching(String name, Search search) implements Policy {
    @Override
    public Function<CompleteDisturbance, InitialCuts> on(
        Plant plant, MasterKind master, Supplier<ModelCatalog> published) {
      InitialCuts cuts = new Route(Route.standard(plant).cuts(), search).fixed();
      return event -> cuts;
    }
  }

  /** The same cuts for every event. */
  record Fixed(String name, InitialCuts cuts) implements Policy {
    @Override
    public Function<CompleteDisturbance, InitialCuts> on(
        Plant plant, MasterKind master, Supplier<ModelCatalog> published) {
      return event -> cuts;
    }
  }

  /** A model from a file. */
  record Saved(String name, StoredModel model) implements Policy {
    @Override
    public Function<CompleteDisturbance, InitialCuts> on(
        Plant plant, MasterKind master, Supplier<ModelCatalog> published) {
      return CutChooser.of(model, plant, master)::choose;
    }
  }

  /** One version on the model topic. */
  record Version(String name, long version) implements Policy {
    @Override
    public Function<CompleteDisturbance, InitialCuts> on(
        Plant plant, MasterKind master, Supplier<ModelCatalog> published) {
      return CutChooser.of(published.get().version(plant.name(), version), plant, master)::choose;
    }
  }

  /** The model that the streams app uses now. */
  record Current(String name) implements Policy {
    @Override
    public Function<CompleteDisturbance, InitialCuts> on(
        Plant plant, MasterKind master, Supplier<ModelCatalog> published) {
      return published
              .get()
              .current(plant, master)
              .orElseThrow(
                  () ->
                      new UnusableModelException(
                          "no published model fits plant \"" + plant.name() + "\""))
          ::choose;
    }
  }
}
