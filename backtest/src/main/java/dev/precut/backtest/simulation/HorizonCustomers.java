package dev.precut.backtest.simulation;

import dev.precut.backtest.scenario.Happening;
import dev.precut.backtest.scenario.Scenario;
import dev.precut.solver.plant.Dispatch;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.schedule.Disturbance;
import dev.precut.solver.schedule.Shipment;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The customers of the paper's problem. What is not sold by the end of a horizon is lost. */
final class HorizonCustomers implements Customers {
  private final Plant plant;
  private final Bookkeeping accounts;
  private final List<String> names;
  private final Instant start;
  private final double[] demand;
  private final double[] sold;
  private Map<String, Double> untoldStock;
  private boolean news;
  private long horizons;

  HorizonCustomers(Plant plant, Scenario scenario, Bookkeeping accounts) {
    this.plant = plant;
    this.accounts = accounts;
    names = plant.products().stream().map(Product::name).toList();
    start = scenario.start();
    demand = plant.products().stream().mapToDouble(Product::demand).toArray();
    sold = new double[demand.length];
    untoldStock = scenario.inventory();
    news = !untoldStock.isEmpty();
  }

  @Override
  public void hear(Happening happening) {
    if (happening instanceof Happening.NewDemand change) {
      demand[names.indexOf(change.product())] = change.amount();
      news = true;
    }
  }

  @Override
  public Instant nextDelivery() {
    return Dispatch.after(start, (horizons + 1) * plant.horizonHours());
  }

  @Override
  public void deliver(List<Shipment> planned) {
    for (int i = 0; i < demand.length; i++) {
      Product product = plant.products().get(i);
      double delivered = Math.min(demand[i], accounts.sell(i, room(i), product.price()));
      accounts.due += demand[i];
      accounts.onTime += delivered;
      if (demand[i] > 0) {
        accounts.worstMiss = Math.max(accounts.worstMiss, 1 - delivered / demand[i]);
      }
      accounts.stock[i] = 0;
      sold[i] = 0;
      demand[i] = product.demand();
    }
    horizons++;
  }

  @Override
  public void buyEarly(Map<String, Double> amounts) {
    amounts.forEach(
        (name, amount) -> {
          int i = names.indexOf(name);
          sold[i] += accounts.sell(i, Math.min(amount, room(i)), plant.products().get(i).price());
        });
  }

  @Override
  public double demand(int product) {
    return demand[product];
  }

  @Override
  public double stockValue() {
    return IntStream.range(0, demand.length)
        .mapToDouble(i -> plant.products().get(i).price() * Math.min(accounts.stock[i], room(i)))
        .sum();
  }

  @Override
  public double elapsedHours(Instant now) {
    return Math.max(0, plant.horizonHours() - Dispatch.hoursBetween(now, nextDelivery()));
  }

  /** New demand needs a state. */
  @Override
  public boolean tellBeforeSamples() {
    return false;
  }

  @Override
  public boolean tell(Disturbance.Builder event, Instant now) {
    if (!news) {
      return false;
    }
    Map<String, Double> amounts = new LinkedHashMap<>();
    names.forEach(name -> amounts.put(name, demand[amounts.size()]));
    event.demand(amounts).inventory(untoldStock);
    untoldStock = Map.of();
    news = false;
    return true;
  }

  private double room(int product) {
    return Math.max(plant.products().get(product).maxSales() - sold[product], demand[product]);
  }
}
