package jless.source.yaml;

import java.util.ArrayList;
import java.util.List;

/** Collects the errors of a conversion. It keeps the first few, and counts the rest. */
public final class BrokenDocuments implements YamlConverter.Listener {
  private static final int MAX_KEPT = 10;

  private final List<String> kept = new ArrayList<>();
  private long count;

  @Override
  public synchronized void broken(String message) {
    if (count++ < MAX_KEPT) {
      kept.add(message);
    }
  }

  /** A message for each broken document, or for the first few and then one for the rest. */
  public synchronized List<String> messages() {
    List<String> messages = new ArrayList<>(kept);
    if (count > MAX_KEPT) {
      messages.add(count + " documents are broken in all");
    }
    return messages;
  }
}
