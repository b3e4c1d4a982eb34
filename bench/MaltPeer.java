import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.maltparser.concurrent.ConcurrentMaltParserModel;
import org.maltparser.concurrent.ConcurrentMaltParserService;

/** Usage: MaltPeer MODEL INPUT OUTPUT PASSES. Parses tagged CoNLL-X, and prints the seconds of the fastest pass. */
public final class MaltPeer {
  private MaltPeer() {}

  public static void main(String[] args) throws Exception {
    ConcurrentMaltParserModel model = ConcurrentMaltParserService.initializeParserModel(new File(args[0]));
    List<String[]> sentences =
        Stream.of(Files.readString(Path.of(args[1])).split("\n\n")).map(block -> block.split("\n")).toList();
    String[][] parsed = new String[sentences.size()][];
    long fastest = Long.MAX_VALUE;
    for (int pass = 0; pass < Integer.parseInt(args[3]); pass++) {
      long start = System.nanoTime();
      for (int i = 0; i < parsed.length; i++) {
        parsed[i] = model.parseTokens(sentences.get(i));
      }
      fastest = Math.min(fastest, System.nanoTime() - start);
    }
    Files.write(Path.of(args[2]), Stream.of(parsed).map(rows -> String.join("\n", rows) + "\n").toList());
    System.out.println(fastest / 1e9);
  }
}
