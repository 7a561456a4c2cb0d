import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import org.eclipse.aether.util.version.GenericVersionScheme;
import org.eclipse.aether.version.InvalidVersionSpecificationException;
import org.eclipse.aether.version.Version;
import org.eclipse.aether.version.VersionScheme;

/** Compares versions with the running Maven's own version scheme. versions.py writes the questions. */
final class Versions {
    private static final VersionScheme SCHEME = new GenericVersionScheme();

    /** Writes one answer for each line: {@code compare A B} or {@code contains RANGE VERSION}, separated by tabs. */
    static String answer(Path questions) throws IOException {
        StringJoiner answers = new StringJoiner("\n").add("ok");
        for (String line : Files.readAllLines(questions)) {
            String[] word = line.split("\t", -1);
            try {
                Version second = SCHEME.parseVersion(word[2]);
                answers.add(word[0].equals("compare")
                        ? String.valueOf(Integer.signum(SCHEME.parseVersion(word[1]).compareTo(second)))
                        : String.valueOf(SCHEME.parseVersionConstraint(word[1]).containsVersion(second)));
            } catch (InvalidVersionSpecificationException e) {
                answers.add("null");
            }
        }
        return answers.toString();
    }
}
