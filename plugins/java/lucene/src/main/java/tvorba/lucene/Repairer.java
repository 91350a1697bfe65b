package tvorba.lucene;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Repairs words whose diacritics were damaged. Mirrors analyzers/text/repairs.py. */
final class Repairer {
  private final Pattern damage;
  private final List<List<Rewrite>> repairs = new ArrayList<>();
  private final Orthography orthography;
  private final Predicate<String> isListed;

  Repairer(TableFile file, Orthography orthography, Predicate<String> isListed) {
    this.orthography = orthography;
    this.isListed = isListed;
    damage = file.pattern("repairs.damage");
    file.rows("repairs").forEach(row -> repairs.add(Rewrite.of(List.<String[]>of(row))));
  }

  String repair(String word) {
    if (!damage.matcher(word).find()) {
      return word;
    }
    List<String> candidates = new ArrayList<>();
    if (Text.all(word, Character::isLetter) && Text.isAscii(orthography.fold(word))) {
      candidates.add(word);
    }
    for (List<Rewrite> repair : repairs) {
      String text = Normalizer.normalize(Rewrite.apply(repair, word), Normalizer.Form.NFC);
      candidates.add(text.isEmpty() ? word : text);
    }
    return candidates.stream().filter(isListed).findFirst().orElse(candidates.get(0));
  }
}
