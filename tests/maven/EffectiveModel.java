import java.util.ArrayList;
import java.util.List;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Describes each module's effective POM, in lines of three fields with tabs between them: module, kind and value. */
public class EffectiveModel {
    static String describe(MavenSession maven) {
        List<String> lines = new ArrayList<>(List.of("ok"));
        for (MavenProject project : maven.getProjects()) {
            String module = project.getArtifactId() + "\t";
            project.getRemoteProjectRepositories()
                    .forEach(each -> lines.add(module + "repository\t" + each.getId() + " " + each.getUrl()));
            for (Plugin plugin : project.getBuildPlugins()) {
                for (PluginExecution execution : plugin.getExecutions()) {
                    if (execution.getConfiguration() != null) {
                        lines.add(module + "configuration\t" + children((Xpp3Dom) execution.getConfiguration()));
                    }
                }
            }
        }
        return String.join("\n", lines);
    }

    /** For example {@code a=1 list(item=x item=y)}. */
    private static String children(Xpp3Dom parent) {
        List<String> parts = new ArrayList<>();
        for (Xpp3Dom child : parent.getChildren()) {
            String value = child.getValue() == null ? "" : child.getValue();
            parts.add(child.getName() + (child.getChildCount() == 0 ? "=" + value : "(" + children(child) + ")"));
        }
        return String.join(" ", parts);
    }
}
