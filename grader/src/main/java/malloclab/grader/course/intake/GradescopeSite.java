package malloclab.grader.course.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import malloclab.grader.course.identity.Identity;
import malloclab.grader.course.identity.KeyKind;
import malloclab.grader.course.intake.Claim.Attempt;
import malloclab.grader.support.Encodings;
import malloclab.grader.support.InputException;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** Folders named {@code submission_ID}, whose submitters are in {@code submission_metadata.yml}. */
final class GradescopeSite implements Site {
  private static final String METADATA = "submission_metadata.yml";
  private static final Pattern FOLDER = Pattern.compile("submission_(\\d{1,18})");

  private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\.");
  private static final Pattern NOT_YAML =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\ufffe\\uffff&&[^\\t\\r\\n]]");

  private Map<String, Node> submissions = Map.of();
  private boolean hasMetadata;

  /** Read as nodes, so that Ruby's tags construct nothing and an id keeps its leading zeros. */
  GradescopeSite(List<Upload> entries) {
    for (Upload entry : entries) {
      if (isMetadata(entry)) {
        hasMetadata = true;
        try (InputStream in = entry.opener().open()) {
          String text = readable(in.readAllBytes());
          // The library fails on a character, such as an emoji, that straddles the end of its
          // buffer.
          LoadSettings settings =
              LoadSettings.builder()
                  .setBufferSize(text.length() + 1)
                  .setCodePointLimit(Integer.MAX_VALUE)
                  .setMaxAliasesForCollections(Integer.MAX_VALUE)
                  .build();
          submissions = fields(new Compose(settings).composeString(text).orElse(null));
        } catch (IOException | YamlEngineException e) {
          throw new InputException(METADATA + ": cannot read it: " + e.getMessage());
        }
      }
    }
  }

  /**
   * The file holds what students printed, and the YAML library refuses some of what Ruby writes.
   */
  private static String readable(byte[] bytes) {
    String text = Encodings.decodeUnicode(bytes).orElseGet(() -> new String(bytes, UTF_8));
    return ESCAPE
        .matcher(NOT_YAML.matcher(text).replaceAll(" "))
        .replaceAll(escape -> List.of("\\L", "\\P", "\\\t").contains(escape.group()) ? " " : "$0");
  }

  @Override
  public boolean isCertain() {
    return hasMetadata;
  }

  @Override
  public String label() {
    return "Gradescope";
  }

  @Override
  public boolean isMetadata(Upload entry) {
    return entry.path().equals(METADATA) && entry.kind() == EntryKind.FILE;
  }

  @Override
  public List<Claim> claims(Upload entry) {
    Matcher folder = FOLDER.matcher(entry.top());
    if (!folder.matches()) {
      return List.of();
    }
    Map<String, Node> submission = fields(submissions.get(entry.top()));
    LocalDateTime time = time(text(submission, ":created_at"));
    Attempt attempt =
        new Attempt(entry.top(), Long.parseLong(folder.group(1)), 0, false, time, entry.top());
    List<Claim> claims = new ArrayList<>();
    for (Identity student : submitters(submission, entry.top())) {
      // Without an email, two submissions are never taken to be one student's.
      String email = student.text(KeyKind.EMAIL);
      claims.add(
          new Claim(
              email.isEmpty() ? entry.top() + " " + claims.size() : "email " + email,
              student,
              attempt,
              entry.at(entry.rest())));
    }
    return claims;
  }

  private static List<Identity> submitters(Map<String, Node> submission, String folder) {
    List<Identity> owners = new ArrayList<>();
    if (submission.get(":submitters") instanceof SequenceNode submitters) {
      for (Node submitter : submitters.getValue()) {
        Map<String, Node> fields = fields(submitter);
        String email = text(fields, ":email");
        String name = text(fields, ":name");
        owners.add(
            Identity.called(!name.isEmpty() ? name : !email.isEmpty() ? email : folder)
                .with(KeyKind.STUDENT_NUMBER, text(fields, ":sid"))
                .with(KeyKind.EMAIL, email)
                .with(KeyKind.NAME, name));
      }
    }
    return owners.isEmpty() ? List.of(Identity.called(folder)) : owners;
  }

  /**
   * Ruby writes {@code 2026-03-01 23:59:00.000000000 -08:00}. The result is in this machine's zone.
   */
  private static @Nullable LocalDateTime time(String text) {
    try {
      return OffsetDateTime.parse(text.replaceFirst(" ", "T").replace(" ", ""))
          .atZoneSameInstant(ZoneId.systemDefault())
          .toLocalDateTime();
    } catch (DateTimeParseException e) {
      return null;
    }
  }

  private static Map<String, Node> fields(@Nullable Node node) {
    Map<String, Node> fields = new HashMap<>();
    if (node instanceof MappingNode mapping) {
      for (NodeTuple field : mapping.getValue()) {
        if (field.getKeyNode() instanceof ScalarNode key) {
          fields.put(key.getValue(), field.getValueNode());
        }
      }
    }
    return fields;
  }

  private static String text(Map<String, Node> fields, String key) {
    return fields.get(key) instanceof ScalarNode value && !value.getValue().matches("~|null")
        ? value.getValue()
        : "";
  }
}
