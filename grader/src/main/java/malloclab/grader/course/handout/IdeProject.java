package malloclab.grader.course.handout;

import java.io.IOException;
import malloclab.grader.support.Digest;
import malloclab.grader.support.Installation;
import malloclab.grader.support.Resources;

/**
 * A student's pom.xml, and a small Maven repository that holds the API with its sources and
 * Javadoc. An IDE looks for those in a repository, and not beside a jar.
 */
final class IdeProject {
  /** Not lib/ itself, since the launcher puts every jar there on the class path. */
  private static final String ARTIFACT_FOLDER = "lib/maven/malloclab/malloclab-student-api/";

  private static final String ARTIFACT_POM =
      """
      <project>
        <modelVersion>4.0.0</modelVersion>
        <groupId>malloclab</groupId>
        <artifactId>malloclab-student-api</artifactId>
        <version>%s</version>
      </project>
      """;

  private IdeProject() {}

  static Bundle of(Bundle classes, Bundle sources) throws IOException {
    String version = versionOf(classes, sources);
    String stem = ARTIFACT_FOLDER + version + "/malloclab-student-api-" + version;
    return new Bundle()
        .add("pom.xml", Resources.text("handout/pom.xml").replace("@API_VERSION@", version))
        .add(stem + ".pom", ARTIFACT_POM.formatted(version))
        .add(stem + ".jar", classes.zip())
        .add(stem + "-sources.jar", sources.zip())
        .add(stem + "-javadoc.jar", Javadoc.of(sources).zip());
  }

  /** Maven keeps its first copy of a version for ever, so other contents need another version. */
  private static String versionOf(Bundle classes, Bundle sources) {
    Digest digest = new Digest();
    classes.files().values().forEach(digest::add);
    sources.files().values().forEach(digest::add);
    return Installation.version() + "-" + digest.hex();
  }
}
