import java.io.PrintWriter;
import java.util.List;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;

/** Writes the project's graph and the plugin's classpath to a file. It needs nothing from Central. */
public class ListMojo extends AbstractMojo {
    private MavenProject project;
    private List<Artifact> own;

    public void execute() throws MojoExecutionException {
        try (PrintWriter out = new PrintWriter(project.getBasedir() + "/graph.txt")) {
            for (Artifact each : project.getArtifacts()) {
                int depth = each.getDependencyTrail().size() - 1;
                out.println("project " + each.getId() + " " + each.getScope() + " " + depth + " " + each.isOptional());
            }
            for (Artifact each : own) {
                out.println("plugin " + each.getGroupId() + ":" + each.getArtifactId() + ":" + each.getBaseVersion());
            }
        } catch (java.io.IOException error) {
            throw new MojoExecutionException("cannot write the graph", error);
        }
    }
}
