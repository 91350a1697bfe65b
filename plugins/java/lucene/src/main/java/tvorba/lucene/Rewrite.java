package tvorba.lucene;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A pattern with its replacement. */
record Rewrite(Pattern pattern, String replacement) {
  /** From rows in which patterns and replacements alternate. */
  static List<Rewrite> of(List<String[]> rows) {
    List<Rewrite> rewrites = new ArrayList<>();
    for (String[] row : rows) {
      for (int at = 0; at < row.length; at += 2) {
        rewrites.add(new Rewrite(Pattern.compile(row[at]), row[at + 1]));
      }
    }
    return rewrites;
  }

  static String apply(List<Rewrite> rewrites, String text) {
    for (Rewrite rewrite : rewrites) {
      text = rewrite.pattern.matcher(text).replaceAll(rewrite.replacement);
    }
    return text;
  }
}
