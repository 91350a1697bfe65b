package tvorba.lucene;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * The settings of a tokenizer or a filter in an index's definition; a missing one is empty.
 * {@code tables} is a file under {@code config}, the node's configuration folder.
 */
public record Options(
    String language,
    String tables,
    String level,
    String readings,
    boolean keepOriginal,
    Supplier<Path> config) {

  /**
   * Loads now, so that a bad file stops the index from being created. With no settings at all, it
   * fails only when used: servers make one such copy of each component for every index.
   */
  Supplier<Language> load() {
    if (language.isEmpty() && tables.isEmpty()) {
      return () -> {
        throw new IllegalArgumentException("tvorba needs the setting [language] or [tables]");
      };
    }
    Language loaded = tables.isEmpty() ? Languages.builtIn(language) : read();
    if (!language.isEmpty() && !language.equals(loaded.code)) {
      throw new IllegalArgumentException(
          tables + " holds the language [" + loaded.code + "], not [" + language + "]");
    }
    return () -> loaded;
  }

  /** The widest keys that are asked for, which must be no closer than {@code closest}. */
  Word.Kind widest(Word.Kind closest) {
    List<Word.Kind> kinds = Arrays.asList(Word.Kind.values());
    return choose("level", level, kinds.subList(closest.ordinal(), kinds.size()), Word.Kind.D3);
  }

  KeyFilter.Choice choice(Word.Kind closest, Word.Kind widest) {
    List<KeyFilter.Readings> offered = Arrays.asList(KeyFilter.Readings.values());
    KeyFilter.Readings chosen = choose("readings", readings, offered, KeyFilter.Readings.ALL);
    // A search for an exact form looks for that alone.
    boolean parts = widest != Word.Kind.FORM;
    return new KeyFilter.Choice(closest, widest, chosen, keepOriginal, parts);
  }

  private Language read() {
    Path folder = config.get().toAbsolutePath().normalize();
    Path file = folder.resolve(tables).normalize();
    if (!file.startsWith(folder)) {
      throw new IllegalArgumentException(
          "[tables] must be inside the node's configuration folder, and " + tables + " is not");
    }
    return Languages.read(file, tables);
  }

  private static <T extends Enum<T>> T choose(String name, String value, List<T> offered, T usual) {
    List<String> labels = offered.stream().map(it -> Text.lower(it.name())).toList();
    if (!value.isEmpty() && !labels.contains(value)) {
      throw new IllegalArgumentException(
          "[" + name + "] is one of " + String.join(", ", labels) + ", not [" + value + "]");
    }
    return value.isEmpty() ? usual : offered.get(labels.indexOf(value));
  }
}
