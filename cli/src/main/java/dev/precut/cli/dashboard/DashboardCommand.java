package dev.precut.cli.dashboard;

import dev.precut.cli.console.Console;
import dev.precut.cli.console.Exit;
import dev.precut.cli.kafka.KafkaOptions;
import dev.precut.cli.service.Lifetime;
import dev.precut.dashboard.Dashboard;
import dev.precut.dashboard.Hosts;
import dev.precut.schemas.cluster.ClusterSettings;
import dev.precut.schemas.cluster.Reachability;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code precut dashboard}. */
@Command(
    name = "dashboard",
    header = "Serve the live web page of a running cluster.",
    description = {
      "It reads the schedule and dead-letter topics, joins no consumer group and writes nothing."
          + " The page has no login.",
      ""
    },
    sortOptions = false)
public final class DashboardCommand implements Callable<Integer> {
  @Mixin private Console console;

  @Option(
      names = "--http-port",
      paramLabel = "PORT",
      defaultValue = "${env:PRECUT_HTTP_PORT:-8080}",
      description = "The page's port; 0 picks a free one. Default: PRECUT_HTTP_PORT, else 8080.")
  private int port;

  @Option(
      names = "--http-host",
      paramLabel = "ADDRESS",
      defaultValue = "${env:PRECUT_HTTP_HOST:-127.0.0.1}",
      description =
          "The address to listen on; 0.0.0.0 opens the page to the network. Default:"
              + " PRECUT_HTTP_HOST, else 127.0.0.1.")
  private String host;

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description = "A host name that browsers may use for the page. May be repeated.")
  private List<String> names = new ArrayList<>();

  @Mixin private KafkaOptions kafka;

  @Override
  public Integer call() throws IOException {
    ClusterSettings settings = kafka.settings();
    try (Lifetime life = Lifetime.begin()) {
      if (Reachability.await(settings, life::running)) {
        Dashboard dashboard = life.own(Dashboard.readOnly(settings, new Hosts(host, names), port));
        console.tell("Dashboard: " + dashboard.url());
      }
      life.await();
    }
    return Exit.OK;
  }
}
