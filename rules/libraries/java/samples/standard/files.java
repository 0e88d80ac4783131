import java.io.*;
import java.nio.channels.FileChannel;
import java.nio.file.*;

class FilesSample {
    void open(@RequestParam String name, InputStream upload) throws IOException {
        new FileOutputStream("/srv/" + name); // finding: path-traversal
        new PrintWriter("/srv/" + name); // finding: path-traversal
        FileChannel.open(Path.of("/srv", name)); // finding: path-traversal
        Files.copy(upload, Paths.get("/srv").resolve(name)); // finding: path-traversal
        Paths.get("/srv", name).toFile().delete(); // finding: path-traversal
        new File("/srv/draft").renameTo(new File("/srv", name)); // finding: path-traversal
        getClass().getResourceAsStream("/help/" + name); // finding: path-traversal
        new File("/srv", name).exists(); // finding: file-probe
        new FileOutputStream("/srv/" + new File(name).getName());
        Files.delete(Files.createTempFile("upload", name));
        Files.createTempFile(Path.of("/srv", name), "upload", ".bin"); // finding: path-traversal
    }

    void read(@RequestParam String name, Statement statement) throws Exception {
        BufferedReader script = Files.newBufferedReader(Path.of(name)); // finding: path-traversal
        statement.execute(script.readLine());
    }

    void normalize(@RequestParam String name) throws IOException {
        new FileReader(java.text.Normalizer.normalize(name, Form.NFC)); // finding: path-traversal
    }
}
