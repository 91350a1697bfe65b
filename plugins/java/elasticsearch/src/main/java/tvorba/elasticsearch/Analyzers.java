package tvorba.elasticsearch;

import org.apache.lucene.analysis.Analyzer;
import org.elasticsearch.plugin.NamedComponent;
import org.elasticsearch.plugin.analysis.AnalyzerFactory;
import tvorba.lucene.TvorbaAnalyzer;

/** The ready analyzers. A name such as tvorba_hr_search says all that there is to know of one. */
public abstract class Analyzers implements AnalyzerFactory {
  private Analyzers() {}

  @Override
  public Analyzer create() {
    String code = name().substring("tvorba_".length());
    return code.endsWith("_search")
        ? TvorbaAnalyzer.forSearching(code.replace("_search", ""))
        : TvorbaAnalyzer.forIndexing(code);
  }

  @NamedComponent("tvorba_hr")
  public static final class Croatian extends Analyzers {}

  @NamedComponent("tvorba_hr_search")
  public static final class CroatianSearch extends Analyzers {}

  @NamedComponent("tvorba_sr")
  public static final class Serbian extends Analyzers {}

  @NamedComponent("tvorba_sr_search")
  public static final class SerbianSearch extends Analyzers {}

  @NamedComponent("tvorba_sk")
  public static final class Slovak extends Analyzers {}

  @NamedComponent("tvorba_sk_search")
  public static final class SlovakSearch extends Analyzers {}

  @NamedComponent("tvorba_hr_v2")
  public static final class Croatian2 extends Analyzers {}

  @NamedComponent("tvorba_hr_v2_search")
  public static final class Croatian2Search extends Analyzers {}

  @NamedComponent("tvorba_sr_v2")
  public static final class Serbian2 extends Analyzers {}

  @NamedComponent("tvorba_sr_v2_search")
  public static final class Serbian2Search extends Analyzers {}

  @NamedComponent("tvorba_sk_v2")
  public static final class Slovak2 extends Analyzers {}

  @NamedComponent("tvorba_sk_v2_search")
  public static final class Slovak2Search extends Analyzers {}
}
