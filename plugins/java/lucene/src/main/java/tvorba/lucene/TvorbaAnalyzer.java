package tvorba.lucene;

import java.util.List;
import java.util.function.Supplier;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;

/** The ready analyzers. A language is loaded when the first word comes. */
public final class TvorbaAnalyzer extends Analyzer {
  /** The languages that the servers are told of, under each version of the analysis. */
  public static final List<String> LANGUAGES = List.of("hr", "sr", "sk", "hr_v2", "sr_v2", "sk_v2");

  private final Supplier<Language> language;
  private final KeyFilter.Choice keys;

  private TvorbaAnalyzer(String code, Word.Kind closest, Word.Kind widest) {
    boolean indexing = closest == Word.Kind.FORM;
    language = () -> Languages.builtIn(code);
    keys = new KeyFilter.Choice(closest, widest, KeyFilter.Readings.ALL, false, indexing);
  }

  /** Gives a word's form, and every lemma, family and name that it may have. */
  public static Analyzer forIndexing(String code) {
    return new TvorbaAnalyzer(code, Word.Kind.FORM, Word.Kind.D3);
  }

  /** Gives a word's lemmas and names. */
  public static Analyzer forSearching(String code) {
    return new TvorbaAnalyzer(code, Word.Kind.LEMMA, Word.Kind.LEMMA);
  }

  @Override
  protected TokenStreamComponents createComponents(String field) {
    Tokenizer words = new WordTokenizer(language);
    TokenStream names = new NameFilter(words, language);
    return new TokenStreamComponents(words, new KeyFilter(names, language, keys));
  }
}
