import net.sf.saxon.s9api.*;

class SaxonSample {
    void run(@RequestParam String name, @RequestBody InputStream body, Processor processor, XdmNode users) {
        processor.newXPathCompiler().evaluate("//user[@name='" + name + "']", users); // finding: xpath-injection
        processor.newXPathCompiler().compile("//user[@name=$name]").load().setVariable(NAME, new XdmAtomicValue(name));
        processor.newXsltCompiler().compile(new StreamSource(body)); // finding: code-injection
    }
}
