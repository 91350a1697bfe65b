package tvorba.lucene;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The family keys of any word, listed or not. Mirrors morphology/families/keys.py. */
final class Families {
  static final int LEVELS = 3;

  private record Rule(
      String ending,
      String part,
      String basePart,
      String baseEnding,
      int level,
      boolean capitalised) {
    Rule(String[] row) {
      this(row[0], row[1], row[2], row[3], Integer.parseInt(row[4]), row[5].equals("1"));
    }
  }

  private record Step(Rule rule, String base) {}

  private record Listed(String word, String[] keys) {}

  /** Needs no locks, for the reason that {@link WordCache} gives. */
  private final Listed[] recent = new Listed[1 << 13];

  /** A row has the word's parts of speech, then each key that differs from the one before. */
  private final KeyedRows members;

  private final Map<String, List<Rule>> rulesByEnding = new HashMap<>();
  private final List<Rule> ownerRules;
  private final int longestEnding;
  private final String openParts;
  private final int ruleSteps;
  private final int shortestStem;

  Families(TableFile file) throws IOException {
    members = new KeyedRows(file.rows("members"));
    for (String[] row : file.rows("family_rules")) {
      rulesByEnding.computeIfAbsent(row[0], ending -> new ArrayList<>()).add(new Rule(row));
    }
    ownerRules = file.rows("owner_rules").stream().map(Rule::new).toList();
    longestEnding = rulesByEnding.keySet().stream().mapToInt(String::length).max().orElse(0);
    openParts = file.text("families.OPEN_PARTS");
    ruleSteps = file.integer("families.RULE_STEPS");
    shortestStem = file.integer("families.SHORTEST_STEM");
  }

  void forget() {
    Arrays.fill(recent, null);
  }

  /** The d1, d2 and d3 keys. A word without relatives is its own key. */
  String[] keys(Reading reading) {
    int slot = reading.key().hashCode() & recent.length - 1;
    Listed known = recent[slot];
    if (known != null && known.word().equals(reading.key())) {
      return known.keys();
    }
    String[] member = members.find(reading.key());
    String[] keys = keys(reading, member);
    if (member != null) {
      recent[slot] = new Listed(reading.key(), keys);
    }
    return keys;
  }

  private String[] keys(Reading reading, String[] listed) {
    String[] keys = new String[LEVELS];
    String word = reading.key();
    Arrays.fill(keys, word);
    String[] member = listed;
    int widest = 1;
    if (member == null && openParts.contains(reading.category().substring(0, 1))) {
      boolean capitalised = Text.startsWithCapital(reading.lemma());
      List<Step> steps = steps(Text.lower(reading.lemma()), openParts, capitalised, ruleSteps);
      if (capitalised && steps.isEmpty() && reading.category().equals("A")) {
        steps = unlistedOwner(word);
      }
      for (Step step : steps) {
        word = step.base();
        widest = Math.max(widest, step.rule().level());
        Arrays.fill(keys, widest - 1, LEVELS, word);
        member = members.find(word);
      }
    }
    for (int level = 1; member != null && level <= LEVELS; level++) {
      word = member[level].isEmpty() ? word : member[level];
      if (level >= widest) {
        keys[level - 1] = word;
      }
    }
    return keys;
  }

  /** A possessive belongs to its name even if neither is listed: Kramarićev, Kramarić. */
  private List<Step> unlistedOwner(String key) {
    for (Rule rule : ownerRules) {
      int stem = key.length() - rule.ending().length();
      if (stem >= shortestStem && stem < key.length() && key.endsWith(rule.ending())) {
        return List.of(new Step(rule, key.substring(0, stem) + rule.baseEnding()));
      }
    }
    return List.of();
  }

  /** The shortest way by rules to a listed word; longer endings first, then table order. */
  private List<Step> steps(String word, String parts, boolean capitalised, int limit) {
    List<Step> unlisted = new ArrayList<>();
    for (int at = Math.max(shortestStem, word.length() - longestEnding); at < word.length(); at++) {
      for (Rule rule : rulesByEnding.getOrDefault(word.substring(at), List.of())) {
        if (parts.contains(rule.part()) && (rule.capitalised() || !capitalised)) {
          Step step = new Step(rule, word.substring(0, at) + rule.baseEnding());
          String[] base = members.find(step.base());
          if (base == null) {
            unlisted.add(step);
          } else if (base[0].contains(rule.basePart())) {
            return List.of(step);
          }
        }
      }
    }
    for (Step step : limit > 1 ? unlisted : List.<Step>of()) {
      List<Step> rest = steps(step.base(), step.rule().basePart(), capitalised, limit - 1);
      if (!rest.isEmpty()) {
        List<Step> way = new ArrayList<>(List.of(step));
        way.addAll(rest);
        return way;
      }
    }
    return List.of();
  }
}
