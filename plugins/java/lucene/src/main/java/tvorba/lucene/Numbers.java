package tvorba.lucene;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One spelling for each number. Mirrors analyzers/text/numbers.py. */
final class Numbers {
  private static final String ROMAN_LETTERS = "ivxlcdm";
  private static final int[] ROMAN_VALUES = {1, 5, 10, 50, 100, 500, 1000};

  final Pattern piece;

  private final Pattern number;
  private final Pattern inPieces;
  private final Pattern roman;
  private final List<Rewrite> rewrites;
  private final List<Rewrite> foundBy;

  Numbers(TableFile file) {
    number = file.pattern("numbers.NUMBER");
    inPieces = file.pattern("numbers.IN_PIECES");
    piece = file.pattern("numbers.PIECE");
    roman = file.pattern("numbers.ROMAN");
    rewrites = Rewrite.of(file.rows("number_rewrites"));
    foundBy = Rewrite.of(file.rows("number_found_by"));
  }

  static boolean isDigits(String word) {
    return Text.all(word, letter -> letter >= '0' && letter <= '9');
  }

  /** Whether the word is a number with punctuation in it. */
  boolean isPunctuated(String word) {
    return word.charAt(0) <= '9' && !isDigits(word) && number.matcher(word).matches();
  }

  String canonical(String written) {
    return Rewrite.apply(rewrites, written);
  }

  List<String> foundBy(String canonical) {
    List<String> others = new ArrayList<>();
    for (Rewrite rule : foundBy) {
      Matcher match = rule.pattern().matcher(canonical);
      if (match.matches()) {
        StringBuilder expanded = new StringBuilder();
        match.appendReplacement(expanded, rule.replacement());
        others.addAll(List.of(expanded.toString().trim().split(" +")));
      }
    }
    return others;
  }

  List<String> pieces(String written, String canonical) {
    return inPieces.matcher(written).matches() || inPieces.matcher(canonical).matches()
        ? piece.matcher(written + " " + canonical).results().map(MatchResult::group).toList()
        : List.of();
  }

  /** The value of a lower-case Roman numeral, with or without its full stop; else 0. */
  int romanValue(String form) {
    if (ROMAN_LETTERS.indexOf(form.charAt(0)) < 0 || !roman.matcher(form).matches()) {
      return 0;
    }
    int total = 0;
    int after = 0;
    for (int at = form.replace(".", "").length() - 1; at >= 0; at--) {
      int value = ROMAN_VALUES[ROMAN_LETTERS.indexOf(form.charAt(at))];
      total += value < after ? -value : value;
      after = value;
    }
    return total;
  }
}
