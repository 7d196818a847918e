/**
 * Finding one's way in scanned input. An {@link jless.document.Index} keeps a summary of every
 * page; a {@link jless.document.Document} answers questions about any row from those summaries and
 * a few decoded pages. A {@link jless.document.Cursor} only moves forward, and so works both on a
 * document and on a {@link jless.document.Pass} over a stream that has no index.
 */
@NullMarked
package jless.document;

import org.jspecify.annotations.NullMarked;
