import java.io.File;
import java.nio.file.Files;
import java.util.List;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.RepositorySystemSession;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.resolution.DependencyRequest;

/**
 * Implements every goal of the stub plugins. It does only what affects resolution: it gives the module a file, and it
 * downloads the annotation processors that Maven configured it with.
 */
public class StubMojo extends AbstractMojo {
    private MavenProject project;
    private MojoExecution execution;
    private RepositorySystem system;
    private RepositorySystemSession session;
    private PlexusConfiguration annotationProcessorPaths;
    private boolean skipMain;

    public void execute() throws MojoExecutionException {
        String goal = execution.getGoal();
        try {
            if (goal.equals("compile")) {
                File classes = new File(project.getBuild().getOutputDirectory());
                classes.mkdirs();
                project.getArtifact().setFile(classes);
                downloadProcessors();
            } else if (List.of("jar", "war", "ejb", "rar", "ear").contains(goal)) {
                File archive = new File(project.getBuild().getDirectory(), "module." + goal);
                archive.getParentFile().mkdirs();
                Files.writeString(archive.toPath(), goal);
                project.getArtifact().setFile(archive);
            }
        } catch (Exception error) {
            throw new MojoExecutionException("the stub failed", error);
        }
    }

    private void downloadProcessors() throws Exception {
        boolean hasSources = new File(project.getBuild().getSourceDirectory()).exists();
        if (skipMain || annotationProcessorPaths == null || !hasSources) {
            return;
        }
        CollectRequest request = new CollectRequest().setRepositories(project.getRemoteProjectRepositories());
        for (PlexusConfiguration path : annotationProcessorPaths.getChildren()) {
            String name = path.getChild("groupId").getValue() + ":" + path.getChild("artifactId").getValue();
            DefaultArtifact processor = new DefaultArtifact(name + ":" + path.getChild("version").getValue());
            request.addDependency(new Dependency(processor, "runtime"));
        }
        system.resolveDependencies(session, new DependencyRequest(request, null));
    }
}
