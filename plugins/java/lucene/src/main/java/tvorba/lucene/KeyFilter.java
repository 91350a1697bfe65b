package tvorba.lucene;

import java.io.IOException;
import java.util.function.Supplier;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.analysis.tokenattributes.TypeAttribute;

/**
 * Replaces a word with its keys (form, lemmas, families), all at its position and with its offsets.
 * Where the word is kept, the keys beside it are keywords, so that the next filter takes the word.
 */
public final class KeyFilter extends WordFilter {
  /** Which of an ambiguous word's readings count. */
  enum Readings {
    BEST,
    LIKELY,
    ALL,
    /** All, with a sign before the keys that only unlikely readings have. */
    MARKED
  }

  /** The keys from {@code closest} to {@code widest}. With {@code parts}, 93/17 also gives 93. */
  record Choice(
      Word.Kind closest, Word.Kind widest, Readings readings, boolean keepsWord, boolean parts) {}

  private final PositionIncrementAttribute increment =
      addAttribute(PositionIncrementAttribute.class);
  private final TypeAttribute type = addAttribute(TypeAttribute.class);
  private final SavedToken saved = new SavedToken(this);
  private final Choice choice;
  private Word word;
  private int next;
  private int kindsGiven;

  KeyFilter(TokenStream input, Supplier<Language> language, Choice choice) {
    super(input, language);
    this.choice = choice;
  }

  @Override
  public boolean incrementToken() throws IOException {
    if (word != null) {
      saved.restore();
      increment.setPositionIncrement(0);
      giveNext();
      return true;
    }
    do {
      if (!input.incrementToken()) {
        return false;
      }
    } while (has(WordTokenizer.JOINED) && !takesJoinedWords());
    if (isWord()) {
      word = lookUp();
      kindsGiven = 0;
      seek(0);
      if (word != null && !choice.keepsWord()) {
        giveNext();
      }
      if (word != null) {
        saved.save();
      }
    }
    return true;
  }

  /** A joined word has no form, and a synonym filter takes only one term a position. */
  private boolean takesJoinedWords() {
    return choice.keepsWord()
        || (choice.readings() != Readings.BEST && choice.widest() != Word.Kind.FORM);
  }

  private void giveNext() {
    Word.Kind kind = word.kind(next);
    String prefix = language().prefix(kind);
    if (choice.readings() == Readings.MARKED && word.isDoubtful(next)) {
      prefix = language().doubtfulPrefix.concat(prefix);
    }
    int length = prefix.length() + word.length(next);
    char[] buffer = term.resizeBuffer(length);
    prefix.getChars(0, prefix.length(), buffer, 0);
    System.arraycopy(word.letters, word.start(next), buffer, prefix.length(), word.length(next));
    term.setLength(length);
    type.setType(kind.label);
    keyword.setKeyword(choice.keepsWord());
    kindsGiven |= 1 << kind.ordinal();
    seek(next + 1);
  }

  /** Moves to the next term that is wanted, or lets the word go. */
  private void seek(int from) {
    for (next = from; next < word.keys(); next++) {
      Word.Kind kind = word.kind(next);
      boolean counts =
          switch (choice.readings()) {
            case BEST -> (kindsGiven >> kind.ordinal() & 1) == 0;
            case LIKELY -> !word.isDoubtful(next);
            case ALL, MARKED -> true;
          };
      counts &= choice.parts() || !word.isPart(next);
      if (counts && kind.compareTo(choice.closest()) >= 0 && kind.compareTo(choice.widest()) <= 0) {
        return;
      }
    }
    word = null;
  }

  @Override
  public void reset() throws IOException {
    super.reset();
    word = null;
    saved.reset();
  }
}
