using System.Xml;
using Keel.Platform.Text;

namespace Keel.Audit.Matching.Settings;

/// <summary>Reads XML as settings. An element's attributes count as its children, and its text as its value.</summary>
internal sealed class XmlSettings(XmlReader reader, string text)
{
    /// <summary>The equals sign and the two quotes of an attribute.</summary>
    private const int AttributePunctuationLength = 3;

    private readonly LineIndex _lines = new(text);

    /// <summary>
    /// A stack of the elements whose end tags have not been read yet, with the document at the bottom.
    /// </summary>
    private readonly Stack<Setting> _open = new();

    /// <param name="error">The syntax error that ended the reading, if there was one.</param>
    public static Setting Read(string text, out XmlException? error)
    {
        var options = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, IgnoreWhitespace = true };
        using var reader = XmlReader.Create(new StringReader(text), options);
        var document = Setting.Document();
        try
        {
            new XmlSettings(reader, text).ReadInto(document);
            error = null;
        }
        catch (XmlException syntaxError)
        {
            error = syntaxError;
            document.IsIncomplete = true;
        }

        return document;
    }

    private void ReadInto(Setting document)
    {
        _open.Push(document);
        while (reader.Read())
        {
            switch (reader.NodeType)
            {
                case XmlNodeType.Element:
                    ReadElement();
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA:
                    ReadText();
                    break;
                case XmlNodeType.EndElement:
                    _open.Pop();
                    break;
            }
        }
    }

    private void ReadElement()
    {
        var start = CurrentPosition();
        var element = _open.Peek().AddSection(reader.LocalName, start, start + reader.Name.Length);

        // IsEmptyElement is valid only while the reader is on the element, so it is read before the attributes.
        if (!reader.IsEmptyElement)
        {
            _open.Push(element);
        }

        while (reader.MoveToNextAttribute())
        {
            var attributeStart = CurrentPosition();
            var length = reader.Name.Length + reader.Value.Length + AttributePunctuationLength;
            element.Add(reader.LocalName, reader.Value, attributeStart, attributeStart + length);
        }
    }

    /// <summary>A setting's value cannot change, so the open element is replaced by one that has the text.</summary>
    private void ReadText()
    {
        var element = _open.Peek();
        if (element.Parent is not { } parent)
        {
            return;
        }

        parent.Children.RemoveAt(parent.Children.Count - 1);
        var withText = parent.Add(
            element.Key,
            reader.Value.Trim(),
            element.Start,
            end: CurrentPosition() + reader.Value.Length
        );
        withText.Children.AddRange(element.Children);
        _open.Pop();
        _open.Push(withText);
    }

    /// <summary>
    /// The reader's position as an index into the text. The reader gives a line and a column, both counted from one.
    /// The result is limited to the text's last character.
    /// </summary>
    private int CurrentPosition()
    {
        if (reader is not IXmlLineInfo place)
        {
            return 0;
        }

        var lineStart = _lines.StartOf(Math.Min(place.LineNumber, _lines.Count));
        return Math.Min(lineStart + place.LinePosition - 1, text.Length - 1);
    }
}
