import edu.stanford.nlp.semgraph.SemanticGraph;
import edu.stanford.nlp.semgraph.semgrex.SemgrexMatcher;
import edu.stanford.nlp.semgraph.semgrex.SemgrexPattern;
import edu.stanford.nlp.trees.ud.CoNLLUDocumentReader;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;

/** Usage: SemgrexPeer PATTERNS CONLLU. Prints a line for each match: its pattern, its sentence, its node and its names. */
public class SemgrexPeer {
  public static void main(String[] args) throws Exception {
    List<SemgrexPattern> patterns = Files.readAllLines(Path.of(args[0])).stream().map(SemgrexPattern::compile).toList();
    try (var reader = Files.newBufferedReader(Path.of(args[1]));
        var out = new PrintWriter(System.out, false, StandardCharsets.UTF_8)) {
      var sentences = new CoNLLUDocumentReader().getIterator(reader);
      for (int sentence = 0; sentences.hasNext(); sentence++) {
        SemanticGraph graph = sentences.next().first;
        for (int i = 0; i < patterns.size(); i++) {
          SemgrexMatcher matcher = patterns.get(i).matcher(graph);
          while (matcher.find()) out.println(i + " " + sentence + " " + describe(matcher));
        }
      }
    }
  }

  private static String describe(SemgrexMatcher matcher) {
    var names = new TreeSet<String>();
    for (String name : matcher.getNodeNames()) names.add(" " + name + "=" + matcher.getNode(name).index());
    for (String name : matcher.getRelationNames()) names.add(" " + name + "=" + matcher.getRelnString(name));
    return matcher.getMatch().index() + String.join("", names);
  }
}
