package dev.precut.historian.tags;

import java.util.List;

/**
 * What a tag map says of a plant that has no file yet.
 *
 * @param plant the name for it
 * @param products those that the tags name, in the order of a product tag's indices
 */
public record Outline(String plant, TagMap map, List<String> products) {}
