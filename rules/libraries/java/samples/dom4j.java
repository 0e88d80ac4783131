import org.dom4j.Document;
import org.dom4j.io.SAXReader;

class Dom4jSample {
    void read(@RequestBody InputStream body, @RequestParam String name, Document users) throws Exception {
        new SAXReader().read(body); // finding: xxe
        SAXReader reader = SAXReader.createDefault();
        reader.read(body);
        users.selectNodes("//user[@name='" + name + "']"); // finding: xpath-injection
    }
}
