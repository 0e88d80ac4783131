import java.io.File;
import org.apache.commons.fileupload.disk.DiskFileItem;

class CommonsFileUploadSample {
    void store(DiskFileItem item) throws Exception {
        item.write(new File("/srv", item.getName())); // finding: path-traversal
        item.getStoreLocation().delete();
    }
}
