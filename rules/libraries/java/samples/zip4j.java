import net.lingala.zip4j.ZipFile;
import net.lingala.zip4j.model.FileHeader;

class Zip4jSample {
    void unpack(@RequestParam String folder, ZipFile archive, FileHeader header) throws Exception {
        new FileOutputStream("/srv/" + header.getFileName()); // finding: java.zip-slip medium
        archive.extractFile(header.getFileName(), "/srv");
        archive.extractAll("/srv/" + folder); // finding: path-traversal
    }
}
