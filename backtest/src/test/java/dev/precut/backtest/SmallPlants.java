package dev.precut.backtest;

import dev.precut.backtest.scenario.Scenario;
import dev.precut.backtest.scenario.ScenarioFile;
import dev.precut.historian.tags.TagMap;
import dev.precut.historian.tags.TagMapFile;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.PlantFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Small plants whose right results can be worked out by hand. */
public final class SmallPlants {
  public static final Plant TABLE =
      PlantFile.parse(
          """
          name: ab
          horizon: 48
          dispatch: {every: 24, from: 2026-03-02T06:00:00Z}
          idleCost: 1
          products:
            A: {rate: 10, price: 9, operatingCost: 5, holdingCost: 0.01, lateCost: 0.1, minRun: 2, maxStock: 400}
            <B>: {rate: 20, price: 8, operatingCost: 5, holdingCost: 0.01, lateCost: 0.1, minRun: 2, maxStock: 400}
          transitionHours: {default: 3}
          changeoverCost: {A: {<B>: 30}, <B>: {A: 40}}
          """,
          "ab.yaml");
  public static final TagMap TANKS =
      TagMapFile.parse(
          "ab.tags.yaml",
          """
          line: l
          source: plain
          zone: UTC
          every: 2h
          tags: {TA: {inventory: A}, TB: {inventory: <B>}}
          """,
          TABLE);
  public static final Plant REACTOR = PlantFile.read(shipped("cstr5-live.yaml"));
  public static final TagMap SENSORS =
      TagMapFile.read(shipped("tags/cstr5-live.tags.yaml"), REACTOR, null);

  private SmallPlants() {}

  public static Path shipped(String name) {
    return Path.of(System.getProperty("precut.root"), "plants").resolve(name);
  }

  public static Scenario scenario(Path folder, String text, Plant plant, TagMap map)
      throws IOException {
    return ScenarioFile.read(
        Files.writeString(folder.resolve("s.yaml"), text), plant, map, null, 1);
  }
}
