/**
 * JSON values, for everything above the index. A {@link jless.json.Value} is the same over a stream
 * and over a document; {@link jless.json.PathWalker} follows paths, {@link jless.json.JsonWriter}
 * writes JSON, and {@link jless.json.JsonString} has the rule for showing text.
 */
@NullMarked
package jless.json;

import org.jspecify.annotations.NullMarked;
