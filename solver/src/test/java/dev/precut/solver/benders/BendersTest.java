package dev.precut.solver.benders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.precut.solver.benders.Outcome.Exit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

/**
 * A problem that is no reactor: choose one of several ships, and the days that it takes over a
 * voyage. Each day costs hire, and speed costs fuel.
 */
class BendersTest {
  private static final double FREIGHT = 1000;

  record Ship(double hirePerDay, DoubleFunction<Optional<Cut>> fuel) {
    /** Fuel of k/days² is cheapest, with hire, at days = ∛(2k/hire). */
    static Ship burning(double k, double hirePerDay) {
      return new Ship(
          hirePerDay,
          days -> Optional.of(new Cut(days, k / (days * days), -2 * k / (days * days * days))));
    }
  }

  static class Voyage implements Master<Integer>, Subproblems {
    final List<Ship> ships;
    final List<Underestimate> estimates = new ArrayList<>();

    Voyage(Ship... ships) {
      this.ships = List.of(ships);
      this.ships.forEach(ship -> estimates.add(Underestimate.of(2, 30)));
    }

    @Override
    public Optional<Proposal<Integer>> solve(Deadline deadline) {
      Proposal<Integer> best = null;
      for (int ship = 0; ship < ships.size(); ship++) {
        Underestimate fuel = estimates.get(ship);
        for (int piece = 0; fuel.isUsable() && piece <= fuel.pieces(); piece++) {
          double days = fuel.start(piece);
          double value = FREIGHT - ships.get(ship).hirePerDay() * days;
          if (best == null || value - fuel.heightAt(days) > best.bound()) {
            best =
                new Proposal<>(
                    ship, value, List.of(new Query(ship, days)), value - fuel.heightAt(days), true);
          }
        }
      }
      return Optional.ofNullable(best);
    }

    @Override
    public Optional<Cut> solve(Query query) {
      return ships.get(query.subproblem()).fuel().apply(query.at());
    }

    @Override
    public Underestimate estimate(int subproblem) {
      return estimates.get(subproblem);
    }

    @Override
    public void update(int subproblem, Underestimate estimate) {
      estimates.set(subproblem, estimate);
    }

    @Override
    public int contradictions() {
      return estimates.stream().mapToInt(Underestimate::lowerings).sum();
    }

    Outcome<Integer> run() {
      return Benders.solve(this, this, 1e-5, Deadline.never());
    }
  }

  @Test
  void findsTheKnownOptimumWithBoundsThatOnlyClose() {
    Outcome<Integer> outcome =
        new Voyage(Ship.burning(20_000, 16), Ship.burning(10_000, 20), Ship.burning(3000, 45))
            .run();

    assertThat(outcome.exit()).isEqualTo(Exit.CONVERGED);
    assertThat(outcome.best().decision()).isEqualTo(1);
    assertThat(outcome.best().queries().get(0).at()).isCloseTo(10, within(0.1));
    assertThat(outcome.bounds().value()).isCloseTo(700, within(0.007));
    assertThat(outcome.history())
        .allMatch(bounds -> bounds.value() <= 700 && bounds.bound() >= 700);
    assertThat(outcome.history()).extracting(bounds -> -bounds.bound()).isSorted();
    assertThat(outcome.history()).extracting(Outcome.Bounds::value).isSorted();
  }

  @Test
  void initialCutsSaveIterations() {
    Ship ship = Ship.burning(10_000, 20);
    Voyage prepared = new Voyage(ship);
    for (double days = 2; days <= 30; days += 0.7) {
      prepared.update(0, prepared.estimate(0).with(ship.fuel().apply(days).orElseThrow()));
    }
    assertThat(prepared.run().history().size())
        .isLessThan(new Voyage(ship).run().history().size() / 2);
  }

  @Test
  void aContradictedCutIsLoweredAndItsBoundWithdrawn() {
    // Concave, so that the first cut overstates every later point.
    Voyage voyage =
        new Voyage(new Ship(1, days -> Optional.of(new Cut(days, 900 - days * days, -2 * days))));
    Outcome<Integer> outcome = voyage.run();

    assertThat(outcome.exit()).isEqualTo(Exit.CONVERGED);
    assertThat(outcome.bounds().value()).isEqualTo(970);
    assertThat(outcome.bounds().bound()).isCloseTo(970, within(1e-9));
    assertThat(voyage.estimate(0).lowerings()).isEqualTo(1);
  }

  @Test
  void aFailedSubproblemIsSteppedAroundButProvesNothing() {
    Ship sound = Ship.burning(10_000, 20);
    Outcome<Integer> outcome =
        new Voyage(new Ship(20, days -> days < 12 ? Optional.empty() : sound.fuel().apply(days)))
            .run();

    assertThat(outcome.exit()).isEqualTo(Exit.SUBPROBLEM_FAILED);
    assertThat(outcome.best().queries().get(0).at()).isBetween(12.0, 13.2);
    assertThat(outcome.bounds().bound()).isGreaterThan(700);
  }

  @Test
  void runningOutOfTimeIsNotInfeasibility() {
    Voyage voyage = new Voyage(Ship.burning(10_000, 20));
    assertThat(Benders.solve(voyage, voyage, 1e-5, Deadline.after(Duration.ZERO)).exit())
        .isEqualTo(Exit.TIME_LIMIT);
    assertThat(new Voyage().run().exit()).isEqualTo(Exit.INFEASIBLE);
  }

  @Test
  void runningOutOfTimeKeepsTheBestSoFarAndItsTrueBound() {
    Ship sound = Ship.burning(10_000, 20);
    int[] solves = {0};
    Outcome<Integer> outcome =
        new Voyage(
                new Ship(
                    20,
                    days -> {
                      if (++solves[0] > 3) {
                        throw new Deadline.Passed();
                      }
                      return sound.fuel().apply(days);
                    }))
            .run();

    assertThat(outcome.exit()).isEqualTo(Exit.TIME_LIMIT);
    assertThat(outcome.bounds().value()).isBetween(0.0, 699.0);
    assertThat(outcome.bounds().bound()).isBetween(701.0, FREIGHT);
  }

  @Test
  void aCutThatIsContradictedWithinASolveTakesItsBoundWithIt() {
    // The first cut says that all voyages cost 500. A probe of the solver's own then finds a dip.
    DoubleFunction<Cut> fuel = days -> new Cut(days, days > 25 ? 100 : 500, 0);
    Voyage voyage =
        new Voyage(new Ship(1, days -> Optional.of(fuel.apply(days)))) {
          @Override
          public Optional<Cut> solve(Query query) {
            update(0, estimate(0).with(fuel.apply(30)));
            return super.solve(query);
          }
        };
    voyage.update(0, voyage.estimate(0).with(fuel.apply(3)));

    Outcome<Integer> outcome = voyage.run();

    assertThat(outcome.bounds().value()).isEqualTo(870);
    assertThat(outcome.history()).allMatch(bounds -> bounds.bound() >= 870);
  }

  @Test
  void aBoundBelowAPlansWorthFailsTheTests() {
    Voyage voyage = new Voyage(Ship.burning(10_000, 20));
    Master<Integer> boastful =
        deadline -> Optional.of(new Proposal<>(0, 800, List.of(new Query(0, 10)), 650, true));

    assertThatThrownBy(() -> Benders.solve(boastful, voyage, 1e-5, Deadline.never()))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("the bound 650.0 lies below the profit 700.0");
  }

  @Test
  void aBoundIsRaisedWithinRoundingAndWithdrawnBeyondIt() {
    assertThat(Bound.beside(700, 710, 1e-6)).isEqualTo(710);
    assertThat(Bound.beside(700, 700 - 1e-7, 1e-6)).isEqualTo(700);
    assertThat(Bound.beside(700, 700 - 1e-5, 1e-6)).isInfinite();
  }
}
