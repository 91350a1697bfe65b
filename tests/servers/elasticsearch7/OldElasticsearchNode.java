import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.elasticsearch.analysis.common.CommonAnalysisPlugin;
import org.elasticsearch.common.logging.LogConfigurator;
import org.elasticsearch.common.settings.Settings;
import org.elasticsearch.env.Environment;
import org.elasticsearch.node.InternalSettingsPreparer;
import org.elasticsearch.node.Node;
import org.elasticsearch.transport.Netty4Plugin;

/** Elasticsearch 7.10, the last whose stock analysis filters are on Maven. */
public final class OldElasticsearchNode extends Node {
  private OldElasticsearchNode(Environment environment) {
    super(environment, List.of(CommonAnalysisPlugin.class, Netty4Plugin.class), true);
  }

  public static void main(String[] arguments) throws Exception {
    Settings home = Settings.builder().put("path.home", arguments[0]).build();
    Path config = Path.of(arguments[0], "config");
    Environment environment =
        InternalSettingsPreparer.prepareEnvironment(home, Map.of(), config, () -> "testnode");
    LogConfigurator.registerErrorListener();
    LogConfigurator.configure(environment);
    new OldElasticsearchNode(environment).start();
    // The input ends when the process that started us does, however it ends.
    System.in.readAllBytes();
    Runtime.getRuntime().halt(0);
  }
}
