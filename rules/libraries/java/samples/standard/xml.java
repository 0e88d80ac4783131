import java.io.*;
import javax.xml.XMLConstants;
import javax.xml.parsers.*;
import javax.xml.stream.XMLInputFactory;
import javax.xml.transform.*;
import javax.xml.transform.stream.StreamSource;
import javax.xml.xpath.*;

class XmlSample {
    void parse(@RequestBody InputStream body, DefaultHandler handler, Result result) throws Exception {
        SAXParserFactory.newInstance().newSAXParser().parse(body, handler); // finding: xxe
        XMLInputFactory streams = XMLInputFactory.newFactory();
        streams.createXMLStreamReader(body); // finding: xxe
        streams.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        streams.createXMLStreamReader(body);

        TransformerFactory transformers = TransformerFactory.newInstance();
        transformers.newTransformer().transform(new StreamSource(body), result); // finding: xxe
        transformers.newTemplates(new StreamSource(body)); // finding: stylesheet-from-input
        transformers.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
        transformers.newTransformer().transform(new StreamSource(body), result);
    }

    void select(@RequestParam String name, XPath xpath) throws Exception {
        xpath.compile("//user[@name='" + name + "']"); // finding: xpath-injection
        xpath.setXPathVariableResolver(variable -> name);
        xpath.compile("//user[@name=$name]");
    }

    void turnOffEachKind(@RequestBody InputStream body) throws Exception {
        DocumentBuilderFactory factory = DocumentBuilderFactory.newInstance();
        factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
        factory.newDocumentBuilder().parse(body); // finding: xxe
        factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
        factory.newDocumentBuilder().parse(body);
    }

    void evaluate(@RequestBody InputStream body, XPath xpath) throws Exception {
        xpath.evaluateExpression("/order/id", new InputSource(body)); // finding: xxe
    }
}
