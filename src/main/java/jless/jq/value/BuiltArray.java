package jless.jq.value;

import java.util.Iterator;
import java.util.NoSuchElementException;
import jless.document.Document;
import org.jspecify.annotations.Nullable;

/** An array that a program has made. */
final class BuiltArray extends JqArray {
  private final VersionedList elements;

  BuiltArray(VersionedList elements) {
    this.elements = elements;
  }

  @Override
  public int size() {
    return elements.size();
  }

  @Override
  public @Nullable JqValue find(int index) {
    return index < size() ? elements.get(index) : null;
  }

  @Override
  public JqArray slice(int from, int to) {
    return new BuiltArray(new VersionedList(elements.copy(from, to)));
  }

  @Override
  VersionedList elements() {
    return elements;
  }

  @Override
  public long row() {
    return Document.NONE;
  }

  @Override
  public Iterator<JqValue> iterator() {
    return new Iterator<>() {
      private int index;

      @Override
      public boolean hasNext() {
        return index < size();
      }

      @Override
      public JqValue next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return get(index++);
      }
    };
  }
}
