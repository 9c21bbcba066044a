package dev.precut.historian.tags;

import dev.precut.historian.tags.Tag.Role;
import dev.precut.solver.dynamics.expression.Expression;
import dev.precut.solver.plant.Plant;
import dev.precut.solver.plant.Product;
import dev.precut.solver.text.yaml.Block;
import dev.precut.solver.text.yaml.Field;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * All that a line's tags may measure.
 *
 * @param planned whether the plant has an order book
 */
record TagTargets(
    String plant, boolean planned, List<String> products, Map<Role, Map<String, Limits>> byRole) {
  /**
   * Returns a plant's.
   *
   * @param site what the tanks belong to: the line's site, or else its own plant
   */
  static TagTargets of(Plant plant, Plant site) {
    Map<Role, Map<String, Limits>> byRole = new EnumMap<>(Role.class);
    for (Role role : Role.values()) {
      byRole.put(role, of(role, plant, site));
    }
    List<String> products = plant.products().stream().map(Product::name).toList();
    return new TagTargets(plant.name(), plant.planning().isPresent(), products, byRole);
  }

  private static Map<String, Limits> of(Role role, Plant plant, Plant site) {
    Map<String, Limits> targets = new LinkedHashMap<>();
    switch (role) {
      case STATE ->
          plant.states().forEach(s -> targets.put(s.name(), Limits.between(s.min(), s.max())));
      case INPUT ->
          plant.inputs().forEach(i -> targets.put(i.name(), Limits.between(i.min(), i.max())));
      case OUTPUT -> plant.definitions().forEach(name -> targets.put(name, Limits.around(0)));
      case DEMAND ->
          plant.products().forEach(p -> targets.put(p.name(), Limits.ofDemand(p, plant)));
      case INVENTORY ->
          site.products().forEach(p -> targets.put(p.name(), Limits.ofStock(p, site)));
      case PARAMETER ->
          plant.parameters().forEach((name, value) -> targets.put(name, Limits.around(value)));
      case PRODUCT, WATCHED -> {}
    }
    return targets;
  }

  /**
   * Returns what some tags name, for a plant that has no file yet.
   *
   * @param read the values of the product tag, which are the products unless it has codes
   */
  static TagTargets namedBy(Field tags, String plant, List<String> read) {
    Map<Role, Map<String, Limits>> byRole = new EnumMap<>(Role.class);
    Map<String, Role> roles = new HashMap<>();
    Set<String> products = new LinkedHashSet<>();
    boolean planned = false;
    for (Field tag : tags.named("tag").fields()) {
      Block settings = tag.settings();
      for (Role role : Role.values()) {
        for (Field name : settings.keeping(role.key()::equals).fields()) {
          if (role == Role.PRODUCT) {
            planned = true;
            products.addAll(
                name.isText()
                    ? read
                    : name.entries("code").fields().stream().map(Field::text).toList());
            continue;
          }
          if (!role.inModel()) {
            products.add(name.text());
          } else if (!Expression.isName(name.text())) {
            throw name.refuse(". A formula needs a name of letters, digits and _ for it.");
          } else if (roles.computeIfAbsent(name.text(), any -> role) != role) {
            throw name.refuse(", which another tag has in another role. Rename one.");
          }
          byRole.computeIfAbsent(role, any -> new HashMap<>()).put(name.text(), Limits.around(0));
        }
      }
    }
    return new TagTargets(plant, planned, List.copyOf(products), byRole);
  }

  Map<String, Limits> get(Role role) {
    return byRole.getOrDefault(role, Map.of());
  }
}
