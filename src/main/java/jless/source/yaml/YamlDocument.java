package jless.source.yaml;

import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * The text of one document, with its directives and markers.
 *
 * @param head the text, or the start of it if there is a {@code rest}
 * @param rest the remainder of a large document; it must be read before the next document is
 * @param inheritsTags whether the {@link DocumentStart#tags} can be put in front of the text
 * @param cutShort whether the input failed before the document's end
 */
@SuppressWarnings("ArrayRecordComponent") // Documents are never compared.
record YamlDocument(
    DocumentStart start,
    byte[] head,
    @Nullable InputStream rest,
    boolean inheritsTags,
    boolean cutShort) {}
