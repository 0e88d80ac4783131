import org.apache.commons.digester3.Digester;

class CommonsDigesterSample {
    void read(@RequestBody InputStream body) throws Exception {
        Digester digester = new Digester();
        digester.parse(body); // finding: xxe
        digester.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
        digester.parse(body);
    }
}
