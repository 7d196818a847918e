/**
 * Questions about values: one path syntax and one predicate language, and the searches, schemas and
 * tables built on them. All of it runs on forward {@link jless.document.Cursor}s, so the viewer and
 * the streaming subcommands share it.
 */
@NullMarked
package jless.query;

import org.jspecify.annotations.NullMarked;
