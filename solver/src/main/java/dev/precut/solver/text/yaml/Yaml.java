package dev.precut.solver.text.yaml;

import dev.precut.solver.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/**
 * Turns text into YAML nodes that know their lines, within limits on nesting and aliases. Every
 * scalar stays text, so that {@code NO} and {@code 1} can be names.
 */
final class Yaml {
  private static final int MAX_ALIASES = 200;
  private static final int MAX_DEPTH = 20;

  private final String text;
  private final YamlFile source;
  private final LoadSettings settings;
  private int line = 1;

  Yaml(String text, YamlFile source) {
    this.text = text;
    this.source = source;
    this.settings =
        LoadSettings.builder()
            .setSchema(new FailsafeSchema())
            .setMaxAliasesForCollections(MAX_ALIASES)
            .setCodePointLimit(text.length() + 1)
            .setBufferSize(text.length() + 1)
            .build();
  }

  static int line(Optional<Mark> mark) {
    return mark.map(found -> found.getLine() + 1).orElse(1);
  }

  /** Returns the one document. */
  Node compose() {
    refuseControlCharacters();
    List<Node> documents = new ArrayList<>();
    try {
      Composer composer = new MergingComposer();
      while (documents.size() < 2 && composer.hasNext()) {
        Node document = composer.next();
        if (!(document instanceof ScalarNode scalar && scalar.getValue().isEmpty())) {
          documents.add(document);
        }
      }
    } catch (MarkedYamlEngineException e) {
      throw syntaxError(e);
    } catch (Refusal e) {
      throw error(e.line, String.valueOf(e.getMessage()));
    } catch (YamlEngineException | IllegalArgumentException | IndexOutOfBoundsException e) {
      // The scanner lets the last two out for some broken escapes.
      throw error(line, "not valid YAML: " + Words.printable(String.valueOf(e.getMessage())));
    }
    if (documents.isEmpty()) {
      throw error(1, "the file is empty. Is it the right one?");
    }
    if (documents.size() > 1) {
      throw error(
          line(documents.get(1).getStartMark()),
          "a second YAML document starts here. Keep one in a file.");
    }
    return documents.get(0);
  }

  private void refuseControlCharacters() {
    int at = 1;
    for (int c : text.codePoints().toArray()) {
      if (!StreamReader.isPrintable(c)) {
        throw error(
            at,
            String.format(
                "the character U+%04X is not allowed in YAML. Is this a plain text file?", c));
      }
      at += c == '\n' ? 1 : 0;
    }
  }

  private RuntimeException syntaxError(MarkedYamlEngineException e) {
    String problem = String.valueOf(e.getProblem());
    String context = String.valueOf(e.getContext());
    int at = line(e.getProblemMark());
    int opened = line(e.getContextMark());
    String fix = "Check the indentation, and put quotes around text that holds any of : , # * [ {";
    if (problem.contains("TAB")) {
      return error(at, "a tab is used for indentation, which YAML forbids. Use spaces.");
    } else if (context.contains("flow")) {
      fix = "Check the commas and the closing bracket of what opens on line " + opened + ".";
    } else if (context.contains("quoted scalar")) {
      fix = "Check the quotes that open on line " + opened + ".";
    } else if (context.contains("simple key")) {
      at = opened;
      fix = "Write \"key: value\", with a space after the colon.";
    }
    return error(at, "not valid YAML: " + Words.printable(problem) + ". " + fix);
  }

  private RuntimeException error(int at, String message) {
    return new Place(source, at, "").error(message);
  }

  /** Passes through the parser unmistaken for one of its own exceptions. */
  private static final class Refusal extends RuntimeException {
    final int line;

    Refusal(int line, String message) {
      super(message);
      this.line = line;
    }
  }

  private final class LimitedParser extends ParserImpl {
    private int depth;
    private int aliases;

    LimitedParser() {
      super(settings, new StreamReader(settings, text));
    }

    @Override
    public Event next() {
      Event event = super.next();
      line = line(event.getStartMark());
      switch (event.getEventId()) {
        case MappingStart, SequenceStart -> depth++;
        case MappingEnd, SequenceEnd -> depth--;
        case Alias -> aliases++;
        default -> {}
      }
      if (depth > MAX_DEPTH) {
        throw new Refusal(
            line, "more than " + MAX_DEPTH + " levels of nesting. Check the brackets.");
      }
      if (aliases > MAX_ALIASES) {
        throw new Refusal(line, "more than " + MAX_ALIASES + " aliases. Write the values out.");
      }
      return event;
    }
  }

  /** Resolves {@code <<: *defaults} as each mapping ends, so that no merge is expanded twice. */
  private final class MergingComposer extends Composer {
    MergingComposer() {
      super(settings, new LimitedParser());
    }

    @Override
    protected Node composeMappingNode(Optional<Anchor> anchor) {
      MappingNode mapping = (MappingNode) super.composeMappingNode(anchor);
      if (mapping.isRecursive()) {
        throw new Refusal(
            line, "an alias refers to the block that holds it. Write the values out.");
      }
      List<NodeTuple> entries = new ArrayList<>();
      List<Node> merged = new ArrayList<>();
      refuseSplitFormula(mapping);
      for (NodeTuple entry : mapping.getValue()) {
        if (!key(entry).equals("<<")) {
          entries.add(entry);
        } else if (entry.getValueNode() instanceof SequenceNode several) {
          merged.addAll(several.getValue());
        } else {
          merged.add(entry.getValueNode());
        }
      }
      for (Node defaults : merged) {
        if (!(defaults instanceof MappingNode block)) {
          throw new Refusal(
              line(defaults.getStartMark()), "\"<<\" needs an alias of a block of keys.");
        }
        Set<String> present = new HashSet<>(entries.stream().map(Yaml::key).toList());
        block.getValue().stream().filter(e -> !present.contains(key(e))).forEach(entries::add);
      }
      mapping.setValue(entries);
      return mapping;
    }
  }

  /** Between braces, the comma in {@code max(a, b)} ends the value, and the rest is a bare key. */
  private static void refuseSplitFormula(MappingNode mapping) {
    List<NodeTuple> entries = mapping.getValue();
    for (int k = 1; k < entries.size() && mapping.getFlowStyle() == FlowStyle.FLOW; k++) {
      if (entries.get(k - 1).getValueNode() instanceof ScalarNode cut
          && cut.isPlain()
          && cut.getValue().replace(")", "").length() > cut.getValue().replace("(", "").length()
          && entries.get(k).getValueNode() instanceof ScalarNode next
          && next.getValue().isEmpty()) {
        throw new Refusal(
            line(cut.getStartMark()),
            "a comma ends the value %s. Put quotes around a formula that has a comma, and write decimals with a point."
                .formatted(Words.quote(cut.getValue())));
      }
    }
  }

  /** Returns an entry's key; empty if it is not text. */
  static String key(NodeTuple entry) {
    return entry.getKeyNode() instanceof ScalarNode key ? key.getValue() : "";
  }
}
