package malloclab.grader.report.page;

import com.github.mustachejava.DefaultMustacheFactory;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import malloclab.grader.model.lab.Setting;
import malloclab.grader.model.lab.Suite;
import malloclab.grader.report.Json;
import malloclab.grader.support.Installation;
import malloclab.grader.support.Resources;

/**
 * The frame that every page shares. Users' text reaches a page only through the template, which
 * escapes it, or as JSON, which the scripts only ever set as text.
 */
public final class Page {
  private Page() {}

  /** Fills {@code NAME.html} with {@code values}, and runs {@code scripts} on {@code data}. */
  public static String render(
      String name,
      String title,
      Suite suite,
      Map<String, Object> values,
      Json data,
      List<String> scripts) {
    StringBuilder script = new StringBuilder(resource("charts.js"));
    scripts.forEach(file -> script.append(resource(file)));
    Map<String, Object> frame = new HashMap<>();
    frame.put("title", title);
    frame.put("lab", suite.lab().text(Setting.NAME));
    frame.put("clock", suite.lab().clock().label());
    frame.put("version", Installation.version());
    frame.put("fingerprint", suite.fingerprint());
    frame.put("style", resource("page.css"));
    frame.put("body", fill(name + ".html", values));
    frame.put("data", data.toString());
    frame.put("script", script.toString());
    return fill("page.html", frame);
  }

  private static String fill(String template, Map<String, Object> values) {
    StringWriter out = new StringWriter();
    new DefaultMustacheFactory()
        .compile(new StringReader(resource(template)), template)
        .execute(out, values);
    return out.toString();
  }

  private static String resource(String file) {
    return Resources.text("page/" + file);
  }
}
