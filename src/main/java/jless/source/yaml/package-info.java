/**
 * Converts YAML to JSON, document by document and on all cores. snakeyaml-engine does the parsing.
 * {@link jless.source.yaml.Markup} describes what the converted text holds besides JSON.
 */
@NullMarked
package jless.source.yaml;

import org.jspecify.annotations.NullMarked;
