package dev.precut.solver.schedule;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A line's situation after something changed, as it was sent. {@link CompleteDisturbance#of} checks
 * it against a plant and fills in what it leaves out.
 *
 * @param elapsedHours hours since the start of the horizon; {@link #NO_HOURS} for an order book
 * @param state the measured value of every state
 * @param inputs the current value of every input
 * @param mode null where it is to be inferred from the inputs
 * @param demand amounts due at the end of the horizon; products may be left out
 * @param inventory amounts in stock; products may be left out
 * @param parameters plant parameters that stay away from their values in the plant file; usually
 *     empty
 * @param sold amounts sold earlier in this horizon, which count against {@code maxSales}
 * @param product for an order book, what the line is on or last was on; null where not known
 * @param runHours how long that campaign has produced; null for long enough
 * @param orders the order book, or for a running line the changes to it
 * @param downtime null where the event does not say, so that a running line keeps its own
 * @param pinned the products of the first campaigns; null where the event does not say
 * @param previous what is left of the line's previous schedule, which a running line fills in
 * @param unchanged whether nothing is new since that schedule, so that its sequence is to be kept
 * @param uncertainty the standard deviation of an estimated state or definition; transitions aim
 *     inside a specification by twice as much
 * @param lines for a site, what is known of each line. If {@code line} names one of them, the
 *     event's own {@code product}, {@code state} and so on are that line's too
 * @param offsets for a state or definition that a spec or a target names, and beside those for any
 *     other state, the plant's value less the model's. {@code state} has the plant's values
 * @param earlierInputs the recent moves of the inputs; without any, they have always held
 */
public record Disturbance(
    String eventId,
    String plant,
    String line,
    Instant timestamp,
    double elapsedHours,
    Map<String, Double> state,
    Map<String, Double> inputs,
    @Nullable Mode mode,
    Map<String, Double> demand,
    Map<String, Double> inventory,
    Map<String, Double> parameters,
    Map<String, Double> sold,
    @Nullable String product,
    @Nullable Double runHours,
    List<Order> orders,
    @Nullable List<Downtime> downtime,
    @Nullable List<String> pinned,
    List<PlannedCampaign> previous,
    boolean unchanged,
    Map<String, Double> uncertainty,
    Map<String, LineStatus> lines,
    Map<String, Double> offsets,
    List<EarlierInputs> earlierInputs) {

  /** The {@code line} of a site's event that names none. */
  public static final String WHOLE_SITE = "site";

  /** The {@code elapsedHours} of an event that gives none. */
  public static final double NO_HOURS = -1;

  /** Copies the collections. */
  public Disturbance {
    state = Ordered.copyOf(state);
    inputs = Ordered.copyOf(inputs);
    demand = Ordered.copyOf(demand);
    inventory = Ordered.copyOf(inventory);
    parameters = Ordered.copyOf(parameters);
    sold = Ordered.copyOf(sold);
    uncertainty = Ordered.copyOf(uncertainty);
    orders = List.copyOf(orders);
    downtime = downtime == null ? null : List.copyOf(downtime);
    pinned = pinned == null ? null : List.copyOf(pinned);
    previous = List.copyOf(previous);
    lines = Ordered.copyOf(lines);
    offsets = Ordered.copyOf(offsets);
    earlierInputs = List.copyOf(earlierInputs);
  }

  /** Makes one for a plant of one line, whose model is right. */
  public Disturbance(
      String eventId,
      String plant,
      String line,
      Instant timestamp,
      double elapsedHours,
      Map<String, Double> state,
      Map<String, Double> inputs,
      @Nullable Mode mode,
      Map<String, Double> demand,
      Map<String, Double> inventory,
      Map<String, Double> parameters,
      Map<String, Double> sold,
      @Nullable String product,
      @Nullable Double runHours,
      List<Order> orders,
      @Nullable List<Downtime> downtime,
      @Nullable List<String> pinned,
      List<PlannedCampaign> previous,
      boolean unchanged,
      Map<String, Double> uncertainty) {
    this(
        eventId,
        plant,
        line,
        timestamp,
        elapsedHours,
        state,
        inputs,
        mode,
        demand,
        inventory,
        parameters,
        sold,
        product,
        runHours,
        orders,
        downtime,
        pinned,
        previous,
        unchanged,
        uncertainty,
        Map.of(),
        Map.of(),
        List.of());
  }

  /** Makes one for the paper's problem. */
  public Disturbance(
      String eventId,
      String plant,
      String line,
      Instant timestamp,
      double elapsedHours,
      Map<String, Double> state,
      Map<String, Double> inputs,
      @Nullable Mode mode,
      Map<String, Double> demand,
      Map<String, Double> inventory,
      Map<String, Double> parameters) {
    this(
        eventId,
        plant,
        line,
        timestamp,
        elapsedHours,
        state,
        inputs,
        mode,
        demand,
        inventory,
        parameters,
        Map.of(),
        null,
        null,
        List.of(),
        null,
        null,
        List.of(),
        false,
        Map.of());
  }

  /** Starts an event that leaves out all that it can. */
  public static Builder builder(String eventId, String plant, String line, Instant timestamp) {
    return new Builder(eventId, plant, line, timestamp);
  }

  /** Starts an event that is a copy of this one. */
  public Builder toBuilder() {
    return builder(eventId, plant, line, timestamp)
        .elapsedHours(elapsedHours)
        .state(state)
        .inputs(inputs)
        .mode(mode)
        .demand(demand)
        .inventory(inventory)
        .parameters(parameters)
        .sold(sold)
        .product(product)
        .runHours(runHours)
        .orders(orders)
        .downtime(downtime)
        .pinned(pinned)
        .previous(previous)
        .unchanged(unchanged)
        .uncertainty(uncertainty)
        .lines(lines)
        .offsets(offsets)
        .earlierInputs(earlierInputs);
  }

  /** Gathers an event's fields by name. Each method sets the component of its name. */
  public static final class Builder {
    private String eventId;
    private String plant;
    private String line;
    private Instant timestamp;
    private double elapsedHours = NO_HOURS;
    private Map<String, Double> state = Map.of();
    private Map<String, Double> inputs = Map.of();
    private @Nullable Mode mode;
    private Map<String, Double> demand = Map.of();
    private Map<String, Double> inventory = Map.of();
    private Map<String, Double> parameters = Map.of();
    private Map<String, Double> sold = Map.of();
    private @Nullable String product;
    private @Nullable Double runHours;
    private List<Order> orders = List.of();
    private @Nullable List<Downtime> downtime;
    private @Nullable List<String> pinned;
    private List<PlannedCampaign> previous = List.of();
    private boolean unchanged;
    private Map<String, Double> uncertainty = Map.of();
    private Map<String, LineStatus> lines = Map.of();
    private Map<String, Double> offsets = Map.of();
    private List<EarlierInputs> earlierInputs = List.of();

    private Builder(String eventId, String plant, String line, Instant timestamp) {
      this.eventId = eventId;
      this.plant = plant;
      this.line = line;
      this.timestamp = timestamp;
    }

    public Builder eventId(String eventId) {
      this.eventId = eventId;
      return this;
    }

    public Builder plant(String plant) {
      this.plant = plant;
      return this;
    }

    public Builder line(String line) {
      this.line = line;
      return this;
    }

    public Builder timestamp(Instant timestamp) {
      this.timestamp = timestamp;
      return this;
    }

    public Builder elapsedHours(double elapsedHours) {
      this.elapsedHours = elapsedHours;
      return this;
    }

    public Builder state(Map<String, Double> state) {
      this.state = state;
      return this;
    }

    public Builder inputs(Map<String, Double> inputs) {
      this.inputs = inputs;
      return this;
    }

    public Builder mode(@Nullable Mode mode) {
      this.mode = mode;
      return this;
    }

    public Builder demand(Map<String, Double> demand) {
      this.demand = demand;
      return this;
    }

    public Builder inventory(Map<String, Double> inventory) {
      this.inventory = inventory;
      return this;
    }

    public Builder parameters(Map<String, Double> parameters) {
      this.parameters = parameters;
      return this;
    }

    public Builder sold(Map<String, Double> sold) {
      this.sold = sold;
      return this;
    }

    public Builder product(@Nullable String product) {
      this.product = product;
      return this;
    }

    public Builder runHours(@Nullable Double runHours) {
      this.runHours = runHours;
      return this;
    }

    public Builder orders(List<Order> orders) {
      this.orders = orders;
      return this;
    }

    public Builder downtime(@Nullable List<Downtime> downtime) {
      this.downtime = downtime;
      return this;
    }

    public Builder pinned(@Nullable List<String> pinned) {
      this.pinned = pinned;
      return this;
    }

    public Builder previous(List<PlannedCampaign> previous) {
      this.previous = previous;
      return this;
    }

    public Builder unchanged(boolean unchanged) {
      this.unchanged = unchanged;
      return this;
    }

    public Builder uncertainty(Map<String, Double> uncertainty) {
      this.uncertainty = uncertainty;
      return this;
    }

    public Builder lines(Map<String, LineStatus> lines) {
      this.lines = lines;
      return this;
    }

    public Builder offsets(Map<String, Double> offsets) {
      this.offsets = offsets;
      return this;
    }

    public Builder earlierInputs(List<EarlierInputs> earlierInputs) {
      this.earlierInputs = earlierInputs;
      return this;
    }

    /** Returns the event. It is checked when it meets its plant. */
    public Disturbance build() {
      return new Disturbance(
          eventId,
          plant,
          line,
          timestamp,
          elapsedHours,
          state,
          inputs,
          mode,
          demand,
          inventory,
          parameters,
          sold,
          product,
          runHours,
          orders,
          downtime,
          pinned,
          previous,
          unchanged,
          uncertainty,
          lines,
          offsets,
          earlierInputs);
    }
  }
}
