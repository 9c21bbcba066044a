package dev.precut.solver.benders.driver;

import dev.precut.solver.benders.Loop;
import dev.precut.solver.benders.Outcome;
import dev.precut.solver.orders.BookSearch;
import dev.precut.solver.orders.BookWriter;
import dev.precut.solver.orders.book.BookWindow;
import dev.precut.solver.orders.book.OrderPlan;
import dev.precut.solver.orders.book.PinCheck;
import dev.precut.solver.schedule.Basis;
import dev.precut.solver.schedule.Schedule;
import dev.precut.solver.verify.BookVerifier;
import dev.precut.solver.verify.Fault;
import java.util.Locale;
import java.util.Optional;

/** An order book, on a rolling window. */
final class BookProblem implements Problem<OrderPlan> {
  private final Job job;
  private final BookWindow window;
  private final BookSearch search;

  /** Hours count from the event, so none have elapsed. */
  private final Basis basis;

  BookProblem(Job job) {
    this.job = job;
    PinCheck.refuseImpossible(job.event);
    window = new BookWindow(job.event);
    basis = job.prepared.basis(job.event, 0);
    Settings settings = job.settings;
    search =
        new BookSearch(
            window,
            job.transitions,
            settings.route(),
            settings.gap(),
            settings.timeLimit(),
            job.deadline);
  }

  @Override
  public Outcome<OrderPlan> search(Loop loop) {
    return search.run(loop);
  }

  @Override
  public Draft write(OrderPlan plan) {
    BookWriter written = search.write(plan);
    return new Draft(
        written.slots,
        written.queries,
        written.accounts.breakdown,
        written.accounts.shortfall,
        basis,
        written.accounts.shipments,
        written.accounts.outcomes,
        written.window,
        written.change,
        written.notes);
  }

  @Override
  public Draft empty() {
    return Draft.empty(basis, BookWriter.window(window));
  }

  @Override
  public Optional<Fault> verify(Schedule schedule, double value) {
    return BookVerifier.check(job.event, job.prepared.systems(), schedule);
  }

  /** A line can always idle. */
  @Override
  public Optional<String> whyInfeasible() {
    return Optional.empty();
  }

  /** Lateness has a price, so nothing must be delivered. */
  @Override
  public Optional<String> whyShort(Draft draft, boolean proved) {
    return Optional.empty();
  }

  @Override
  public Optional<String> whyOpen(Outcome.Exit exit, double gap) {
    return Optional.of(search.whyOpen(exit, gap));
  }

  @Override
  public double looseBound() {
    return search.looseBound();
  }

  @Override
  public String route() {
    return job.settings.route().search().name().toLowerCase(Locale.ROOT);
  }

  @Override
  public long nodes() {
    return search.nodes();
  }

  @Override
  public boolean wasHurried() {
    return search.everTimedOut();
  }
}
