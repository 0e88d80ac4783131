import java.io.File;
import org.apache.commons.io.*;

class CommonsIoSample {
    void store(@RequestParam String name, @RequestBody InputStream body) throws Exception {
        FileUtils.copyInputStreamToFile(body, new File("/srv", name)); // finding: path-traversal
        FileUtils.copyInputStreamToFile(body, new File("/srv", FilenameUtils.getName(name)));
        FileUtils.copyURLToFile(new URL(name), new File("/srv/download")); // finding: ssrf
        File folder = new File("/srv", name);
        if (FileUtils.directoryContains(new File("/srv"), folder)) {
            FileUtils.deleteDirectory(folder);
        }
    }
}
