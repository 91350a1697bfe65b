package tvorba.lucene;

import java.util.regex.Pattern;

/** Where words end, and what the text between them means; see analyzers/text/. */
record WordRules(
    Pattern word,
    int longestWord,
    Pattern sentenceBreak,
    Pattern nameBreak,
    int longestAbbreviation) {

  WordRules(TableFile file) {
    this(
        file.pattern(file.has("words.TOKEN") ? "words.TOKEN" : "words.WORD"),
        file.integer("words.MAX_WORD_LENGTH"),
        file.pattern("names.SENTENCE_BREAK"),
        file.pattern("names.NAME_BREAK"),
        file.integer("names.LONGEST_ABBREVIATION"));
  }
}
