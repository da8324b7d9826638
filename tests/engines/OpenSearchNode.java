import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.opensearch.Version;
import org.opensearch.common.settings.Settings;
import org.opensearch.env.Environment;
import org.opensearch.node.InternalSettingsPreparer;
import org.opensearch.node.Node;
import org.opensearch.plugins.PluginInfo;

/** Runs OpenSearch 1.3 to 2.19, or 3.1 and later, from its jars. The argument is a folder with config/opensearch.yml. */
public class OpenSearchNode extends Node {
    @SuppressWarnings({"rawtypes", "unchecked"})
    OpenSearchNode(Environment environment, Collection plugins) {
        super(environment, plugins, true);
    }

    public static void main(String[] arguments) throws Exception {
        Settings settings = Settings.builder().put("path.home", arguments[0]).build();
        Environment environment = InternalSettingsPreparer.prepareEnvironment(
            settings, Map.of(), Path.of(arguments[0], "config"), () -> "byear");
        Object transport = Version.CURRENT.major < 3
            ? Class.forName("org.opensearch.transport.Netty4Plugin")
            : new PluginInfo("netty4", "HTTP", "0", Version.CURRENT, "21",
                "org.opensearch.transport.Netty4ModulePlugin", null, List.of(), false);
        new OpenSearchNode(environment, List.of(transport)).start();
        Thread.currentThread().join();
    }
}
