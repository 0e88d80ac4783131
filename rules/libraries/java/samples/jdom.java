import org.jdom2.input.SAXBuilder;
import org.jdom2.xpath.XPathFactory;

class JdomSample {
    static class StrictBuilder extends SAXBuilder {
        StrictBuilder() {
            setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
        }
    }

    void read(@RequestBody InputStream body, @RequestParam String name) throws Exception {
        new StrictBuilder().build(body);
        SAXBuilder builder = new SAXBuilder();
        builder.build(body); // finding: xxe
        builder.setExpandEntities(false);
        builder.build(body); // finding: xxe
        builder.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
        builder.build(body);
        XPathFactory.instance().compile("//user[@name='" + name + "']"); // finding: xpath-injection
    }
}
