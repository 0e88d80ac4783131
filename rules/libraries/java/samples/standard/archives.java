import java.io.*;
import java.nio.file.*;
import java.util.zip.*;

class ArchivesSample {
    void unpack(ZipInputStream zip) throws IOException {
        var entry = zip.getNextEntry();
        String name = entry.getName();
        Files.copy(zip, Path.of("/srv", name)); // finding: java.zip-slip medium
        Path target = Path.of("/srv", name).normalize();
        if (target.startsWith("/srv")) {
            Files.copy(zip, target);
        }
    }

    void createFolders(ZipFile zip) {
        zip.stream().forEach(item -> new File("/srv", item.getName()).mkdirs()); // finding: java.zip-slip medium
    }
}
