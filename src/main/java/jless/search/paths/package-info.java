/** The distinct paths of a document, and their fuzzy ranking for the finder. */
@NullMarked
package jless.search.paths;

import org.jspecify.annotations.NullMarked;
