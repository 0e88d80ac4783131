import org.springframework.core.io.*;
import org.springframework.util.*;

class SpringCoreSample {
    void load(@RequestParam String name, @RequestBody byte[] content, ResourceLoader loader) throws Exception {
        loader.getResource("file:/srv/" + name); // finding: path-traversal
        new ClassPathResource("help/" + name); // finding: path-traversal
        new FileSystemResource("/srv/" + StringUtils.cleanPath(name)); // finding: path-traversal
        new FileSystemResource("/srv/" + StringUtils.getFilename(name));
        FileCopyUtils.copy(content, new File("/srv", name)); // finding: path-traversal
        FileCopyUtils.copy(content, new File("/srv/upload"));
    }
}
