package jless.jq;

import org.jspecify.annotations.Nullable;

/** Hears what a run has to say besides its results, on the thread that started it. */
public interface JqListener {
  JqListener SILENT =
      new JqListener() {
        @Override
        public void failed(String message) {}

        @Override
        public void told(String message) {}

        @Override
        public @Nullable String inputName() {
          return null;
        }
      };

  /** The program has failed on a record. The message says which. */
  void failed(String message);

  /** The program has called {@code debug}, {@code stderr} or {@code halt_error}. */
  void told(String message);

  /** The name of the file that is being read, if there is one. Any thread may ask. */
  @Nullable String inputName();
}
