package tvorba.lucene;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The modern spellings of a word in an older one. Mirrors morphology/lookup/respelling.py. */
final class Respeller {
  private record Rule(Pattern pattern, String letters) {
    String apply(String text) {
      return pattern.matcher(text).replaceAll(letters);
    }
  }

  private final Orthography orthography;
  private final List<Rule> always = new ArrayList<>();
  private final List<Rule> maybe = new ArrayList<>();
  private final Pattern any;
  private final int maxRespellings;

  Respeller(TableFile file, Orthography orthography) {
    this.orthography = orthography;
    maxRespellings = file.integer("respelling.MAX_RESPELLINGS");
    String alwaysKind = file.text("respelling.ALWAYS");
    for (String[] row : file.rows("respellings")) {
      (row[0].equals(alwaysKind) ? always : maybe).add(new Rule(Pattern.compile(row[1]), row[2]));
    }
    List<String> patterns = file.rows("respellings").stream().map(row -> row[1]).toList();
    any = Pattern.compile(String.join("|", patterns));
  }

  /** Other lower-case forms for a word as it is written, the least changed first. */
  List<String> respellings(String word, String form) {
    String text = Text.lower(word);
    if (!any.matcher(form).find() && !any.matcher(text).find()) {
      return List.of();
    }
    for (Rule rule : always) {
      text = rule.apply(text);
    }
    String clean = orthography.clean(text.isEmpty() ? word : text);
    List<String> found = new ArrayList<>(List.of(Text.lower(clean)));
    for (Rule rule : maybe) {
      int count = Math.min(found.size(), maxRespellings - found.size());
      for (int at = 0; at < count; at++) {
        String respelled = rule.apply(found.get(at));
        if (!found.contains(respelled)) {
          found.add(respelled);
        }
      }
    }
    found.remove(form);
    return found;
  }
}
