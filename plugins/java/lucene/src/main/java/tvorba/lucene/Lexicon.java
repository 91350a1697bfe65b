package tvorba.lucene;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the lemmas that have a form. Mirrors morphology/lookup/lexicon.py. */
final class Lexicon {
  /** The weight is in occurrences in a billion words; {@code spelled} has its diacritics. */
  record Match(double weight, String lemma, String key, String spelled, String category) {}

  private record Cell(String text, double weight) {}

  /** Its cells are filed by their folded text. */
  private record Row(String prefix, Map<String, List<Cell>> cells) {}

  private record Part(Row row, String tail, String foldedTail) {}

  private record Inflection(
      String category, String lemmaTail, double weight, String[] starts, Part[] parts) {}

  private static final String[] NO_START = {""};

  private final Orthography orthography;
  private final Trie roots;
  private final int[] firstRecords;
  private final int[] inflectionIds;
  private final int[] spellingIds;
  private final byte[] bands;
  private final double[] bandWeights;
  /** Pairs of characters: a position in the root, and the letter that stands there. */
  private final char[][] spellings;
  private final Inflection[] inflections;
  private final Map<String, int[]> inflectionsBySuffix = new HashMap<>();
  private final String[] prefixes;
  private final KeyedRows otherKeys;
  private final int wholeSpelling;
  private final int otherKeyBand;

  Lexicon(TableFile file, Orthography orthography) throws IOException {
    this.orthography = orthography;
    List<String[]> rootRows = file.rows("roots");
    roots = new Trie(rootRows);
    firstRecords = new int[rootRows.size() + 1];
    for (int root = 0; root < rootRows.size(); root++) {
      firstRecords[root + 1] = firstRecords[root] + Integer.parseInt(rootRows.get(root)[1]);
    }
    List<String[]> records = file.rows("records");
    inflectionIds = new int[records.size()];
    spellingIds = new int[records.size()];
    bands = new byte[records.size()];
    for (int record = 0; record < bands.length; record++) {
      String[] cells = records.get(record);
      inflectionIds[record] = Integer.parseInt(cells[0]);
      spellingIds[record] = Integer.parseInt(cells[1]);
      bands[record] = (byte) Integer.parseInt(cells[2]);
    }
    bandWeights = Arrays.stream(file.column("bands")).mapToDouble(Double::parseDouble).toArray();
    spellings = file.rows("spellings").stream().map(Lexicon::spelling).toArray(char[][]::new);
    Map<String, String> pool = new HashMap<>();
    Row[] rows = file.rows("rows").stream().map(cells -> row(cells, pool)).toArray(Row[]::new);
    inflections = file.rows("shapes").stream().map(it -> inflection(it, rows, pool)).toArray(Inflection[]::new);
    for (String[] cells : file.rows("rests")) {
      inflectionsBySuffix.put(
          cells[0], Arrays.stream(cells).skip(1).mapToInt(Integer::parseInt).sorted().toArray());
    }
    prefixes = file.column("prefixes");
    otherKeys = new KeyedRows(file.rows("other_keys"));
    wholeSpelling = file.integer("lexicon.WHOLE");
    otherKeyBand = file.integer("lexicon.OTHER_KEY");
  }

  /** The lemmas with this lower-case form, or with it once diacritics are added. */
  List<Match> matches(String form) {
    List<Match> found = new ArrayList<>();
    String folded = orthography.fold(form);
    addMatches(form, folded, "", found);
    for (String prefix : prefixes) {
      if (folded.startsWith(prefix)) {
        addMatches(form, folded.substring(prefix.length()), prefix, found);
      }
    }
    return found;
  }

  private void addMatches(String form, String folded, String prefix, List<Match> found) {
    int[] rootIds = roots.prefixes(folded);
    for (int length = 0; length < rootIds.length; length++) {
      int root = rootIds[length];
      if (root == Trie.ABSENT) {
        continue;
      }
      String suffix = folded.substring(length);
      int[] fitting = inflectionsBySuffix.get(prefix.isEmpty() ? suffix : prefix + "+" + suffix);
      if (fitting == null) {
        continue;
      }
      for (int record = firstRecords[root]; record < firstRecords[root + 1]; record++) {
        if (Arrays.binarySearch(fitting, inflectionIds[record]) >= 0) {
          addForms(form, prefix, spell(folded, length, spellingIds[record]), suffix, record, found);
        }
      }
    }
  }

  private void addForms(
      String form, String prefix, String root, String suffix, int record, List<Match> found) {
    Inflection inflection = inflections[inflectionIds[record]];
    int band = Byte.toUnsignedInt(bands[record]);
    String start = prefix.concat(Text.lower(root));
    String lemma = root.concat(inflection.lemmaTail());
    String key = null;
    for (String trieKey : inflection.starts()) {
      String wanted = trieKey.concat(suffix);
      String ending = wanted;
      for (Part part : inflection.parts()) {
        if (!wanted.startsWith(part.foldedTail()) || !part.row().prefix().equals(prefix)) {
          continue;
        }
        if (ending.length() != wanted.length() - part.tail().length()) {
          ending = wanted.substring(part.tail().length());
        }
        for (Cell cell : part.row().cells().getOrDefault(ending, List.of())) {
          String spelled = start + part.tail() + cell.text();
          if (orthography.couldBe(form, spelled)) {
            key = key == null ? key(lemma, inflection.category(), band) : key;
            double weight = cell.weight() * (bandWeights[band] / inflection.weight());
            found.add(new Match(weight, lemma, key, spelled, inflection.category()));
          }
        }
      }
    }
  }

  private String key(String lemma, String category, int band) {
    return band < otherKeyBand ? Text.lower(lemma) : otherKeys.find(category + " " + lemma)[0];
  }

  /** Puts the capitals and diacritics back into the root that {@code folded} starts with. */
  private String spell(String folded, int length, int spelling) {
    if (spelling == wholeSpelling) {
      return "";
    }
    char[] marks = spellings[spelling];
    if (marks.length == 0) {
      return folded.substring(0, length);
    }
    char[] letters = folded.toCharArray();
    for (int at = 0; at < marks.length; at += 2) {
      letters[folded.offsetByCodePoints(0, marks[at])] = marks[at + 1];
    }
    return new String(letters, 0, length);
  }

  private static char[] spelling(String[] cells) {
    char[] marks = new char[cells.length - 1];
    for (int at = 0; at < marks.length; at += 2) {
      marks[at] = (char) Integer.parseInt(cells[at + 1]);
      marks[at + 1] = cells[at + 2].charAt(0);
    }
    return marks;
  }

  private Row row(String[] cells, Map<String, String> pool) {
    Map<String, List<Cell>> byEnding = new HashMap<>();
    for (int at = 1; at < cells.length; at += 2) {
      byEnding
          .computeIfAbsent(shared(orthography.fold(cells[at]), pool), ending -> new ArrayList<>())
          .add(new Cell(shared(cells[at], pool), Double.parseDouble(cells[at + 1])));
    }
    byEnding.replaceAll((ending, list) -> List.copyOf(list));
    return new Row(shared(cells[0], pool), byEnding);
  }

  private Inflection inflection(String[] cells, Row[] rows, Map<String, String> pool) {
    int firstPart = 4 + Integer.parseInt(cells[3]);
    String[] starts = firstPart == 4 ? NO_START : Arrays.copyOfRange(cells, 4, firstPart);
    Part[] parts = new Part[(cells.length - firstPart) / 2];
    for (int number = 0; number < parts.length; number++) {
      Row row = rows[Integer.parseInt(cells[firstPart + 2 * number])];
      String tail = shared(cells[firstPart + 2 * number + 1], pool);
      parts[number] = new Part(row, tail, shared(orthography.fold(tail), pool));
    }
    double weight = Double.parseDouble(cells[2]);
    return new Inflection(shared(cells[0], pool), shared(cells[1], pool), weight, starts, parts);
  }

  private static String shared(String text, Map<String, String> pool) {
    return pool.computeIfAbsent(text, same -> same);
  }
}
