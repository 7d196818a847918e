/**
 * The index. An {@link jless.document.Index} keeps a summary of every page, and a {@link
 * jless.document.Document} answers questions about any row from those summaries and a few decoded
 * pages. A {@link jless.document.Pass} reads a stream that has no index.
 */
@NullMarked
package jless.document;

import org.jspecify.annotations.NullMarked;
