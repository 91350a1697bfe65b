package tvorba.lucene;

import java.util.List;
import java.util.Map;

/** Other ways to write a word. Mirrors analyzers/text/equivalents.py. */
final class Equivalents {
  final Numbers numbers;

  private final Map<String, String> abbreviations;
  private final Map<String, String> ordinals;
  private final int longestOrdinal;

  Equivalents(TableFile file) {
    numbers = new Numbers(file);
    abbreviations = file.map("abbreviations");
    ordinals = file.map("ordinals");
    longestOrdinal = file.integer("equivalents.LONGEST_ORDINAL");
  }

  /** Whether a full stop after this word changes what it may stand for. */
  boolean takesStop(String form) {
    if (Numbers.isDigits(form)) {
      return form.length() <= longestOrdinal;
    }
    return abbreviations.containsKey(form + ".") || numbers.romanValue(form + ".") > 0;
  }

  /** What a lower-case form, which keeps any full stop, also means. */
  List<String> of(String form, String key) {
    if (Character.isDigit(form.charAt(0))) {
      return form.endsWith(".") ? List.of(form) : List.of();
    }
    int value = numbers.romanValue(form);
    if (value > 0) {
      return List.of(value + ".", String.valueOf(value));
    }
    String others = abbreviations.getOrDefault(form, ordinals.get(key));
    return others == null ? List.of() : List.of(others.split(" "));
  }
}
