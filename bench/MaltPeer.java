import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Scanner;
import java.util.stream.Stream;
import org.maltparser.concurrent.ConcurrentMaltParserModel;
import org.maltparser.concurrent.ConcurrentMaltParserService;

/** Usage: MaltPeer MODEL INPUT OUTPUT. Parses tagged CoNLL-X on the orders of src/turns.ts. */
public final class MaltPeer {
  private MaltPeer() {}

  public static void main(String[] args) throws Exception {
    ConcurrentMaltParserModel model = ConcurrentMaltParserService.initializeParserModel(new File(args[0]));
    List<String[]> sentences =
        Stream.of(Files.readString(Path.of(args[1])).split("\n\n")).map(block -> block.split("\n")).toList();
    String[][] parsed = new String[sentences.size()][];
    System.out.println("ready");
    for (Scanner orders = new Scanner(System.in); orders.hasNextLine(); System.out.println("done")) {
      String order = orders.nextLine();
      boolean write = order.equals("write");
      int[] turn = write ? new int[] {0, 1} : Stream.of(order.split(" ")).mapToInt(Integer::parseInt).toArray();
      for (int i = turn[0]; i < parsed.length; i += turn[1]) {
        parsed[i] = model.parseTokens(sentences.get(i));
      }
      if (write) {
        Files.write(Path.of(args[2]), Stream.of(parsed).map(rows -> String.join("\n", rows) + "\n").toList());
      }
    }
  }
}
