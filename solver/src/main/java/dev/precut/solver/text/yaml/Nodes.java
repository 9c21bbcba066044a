package dev.precut.solver.text.yaml;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** Makes fields that no YAML file holds, so that values from elsewhere meet the same checks. */
public final class Nodes {
  /** The property of a key's node that says where it came from. */
  static final String PLACE = "place";

  private Nodes() {}

  /** Returns a key with a single value. */
  public static Field field(Place place, String key, String text) {
    return new Field(place, "key", key, scalar(text));
  }

  /** Returns a key with a block of others, each of which keeps its own place. */
  public static Field field(Place place, String key, List<Field> fields) {
    List<NodeTuple> entries = new ArrayList<>();
    for (Field field : fields) {
      Node name = scalar(field.key());
      name.setProperty(PLACE, field.place());
      entries.add(new NodeTuple(name, field.value()));
    }
    return new Field(place, "key", key, new MappingNode(Tag.MAP, entries, FlowStyle.BLOCK));
  }

  /**
   * Returns the fields of both lists. Blocks of one key are merged, and else the own one counts.
   */
  public static List<Field> merged(List<Field> own, List<Field> under) {
    List<Field> rest = new ArrayList<>(own);
    List<Field> all = new ArrayList<>();
    for (Field lower : under) {
      Optional<Field> upper =
          rest.stream().filter(any -> any.key().equals(lower.key())).findFirst();
      upper.ifPresent(rest::remove);
      all.add(upper.filter(any -> !any.isEmpty()).map(any -> merged(any, lower)).orElse(lower));
    }
    all.addAll(rest);
    return all;
  }

  private static Field merged(Field own, Field under) {
    return own.value() instanceof MappingNode && under.value() instanceof MappingNode
        ? field(
            own.place(), own.key(), merged(own.named("key").fields(), under.named("key").fields()))
        : own;
  }

  private static Node scalar(String text) {
    return new ScalarNode(Tag.STR, text, ScalarStyle.DOUBLE_QUOTED);
  }
}
