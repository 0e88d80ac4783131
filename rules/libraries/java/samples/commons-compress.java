import java.nio.file.*;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

class CommonsCompressSample {
    void unpack(TarArchiveInputStream archive) throws Exception {
        var member = archive.getNextEntry();
        Files.copy(archive, Path.of("/srv", member.getName())); // finding: java.zip-slip medium
        Files.copy(archive, member.resolveIn(Path.of("/srv")));
    }
}
