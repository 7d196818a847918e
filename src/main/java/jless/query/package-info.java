/**
 * Questions about values: predicates, and the searches, schemas and CSV tables built on them. The
 * viewer and the streaming subcommands share all of it.
 */
@NullMarked
package jless.query;

import org.jspecify.annotations.NullMarked;
