using System.Xml;
using System.Xml.Linq;

class XmlSample
{
    void Parse([FromBody] Stream body, [FromQuery] string name)
    {
        var document = new XmlDocument();
        document.Load(body);
        File.Delete(document.SelectSingleNode("//file").InnerText); // finding: path-traversal
        new XmlDocument { XmlResolver = new XmlUrlResolver() }.Load(body); // finding: xxe
        var settings = new XmlReaderSettings { XmlResolver = new XmlUrlResolver() };
        XmlReader.Create(body, settings);
        settings.DtdProcessing = DtdProcessing.Parse;
        XmlReader.Create(body, settings); // finding: xxe
        XDocument.Load(new XmlTextReader(body)); // finding: xxe
        XDocument.Load(new XmlTextReader(body) { DtdProcessing = DtdProcessing.Prohibit });
        XDocument.Load("/srv/" + name); // finding: path-traversal
        XDocument.Parse(name).XPathSelectElement(expression: $"//a[@b='{name}']"); // finding: xpath-injection
    }
}
