using System.Text.RegularExpressions;
using System.Xml;
using Keel.Platform.Text;

namespace Keel.Audit.Flow.Sql;

/// <summary>
/// Reads the statements of MyBatis, from an XML mapper or from the text of an annotation. It takes all the text in a
/// statement in order, and adds the SQL that elements such as <c>where</c> stand for. A name that <c>foreach</c> or
/// <c>bind</c> introduces is replaced by the path that it comes from.
/// </summary>
internal sealed partial class MapperReader
{
    private readonly string _path;
    private readonly string _text;
    private readonly List<MapperStatement> _statements = [];
    private readonly List<MapperPart> _parts = [];

    /// <summary>The path that each name of a <c>foreach</c> or a <c>bind</c> stands for.</summary>
    private readonly Dictionary<string, string> _aliases = [];

    private readonly Stack<OpenElement> _open = [];
    private string _namespace = "";

    /// <summary>The position in the text up to which substitutions have been found.</summary>
    private int _position;

    private MapperReader(string path, string text)
    {
        _path = path;
        _text = text;
    }

    /// <summary>The statements and fragments of a file, up to its first syntax error.</summary>
    public static List<MapperStatement> ReadFile(string path, string text)
    {
        var mapper = new MapperReader(path, text);
        mapper.ReadXml();
        return mapper._statements;
    }

    /// <summary>The text of an annotation, which is XML if it is inside a <c>script</c> element.</summary>
    /// <param name="site">The annotation. It is the place of all its substitutions.</param>
    public static MapperStatement ReadAnnotation(string text, Site site)
    {
        var mapper = new MapperReader(site.Path, text);
        if (text.TrimStart().StartsWith("<script>", StringComparison.Ordinal))
        {
            mapper.ReadXml();
        }
        else
        {
            mapper.AddText(text);
        }

        var parts = mapper._parts.Select(part => part is MapperSubstitution found ? found with { Site = site } : part);
        return new MapperStatement(Id: "", [.. parts]);
    }

    private static bool IsStatement(string element) => element is "select" or "insert" or "update" or "delete" or "sql";

    private void ReadXml()
    {
        var options = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore };
        using var reader = XmlReader.Create(new StringReader(_text), options);
        var lines = new LineIndex(_text);
        try
        {
            while (reader.Read())
            {
                var line = Math.Min(((IXmlLineInfo)reader).LineNumber, lines.Count);
                _position = Math.Max(_position, lines.StartOf(line));
                ReadNode(reader);
            }
        }
        catch (XmlException)
        {
            // MyBatis rejects such a file too. The statements before the error are kept.
        }
    }

    private void ReadNode(XmlReader reader)
    {
        switch (reader.NodeType)
        {
            case XmlNodeType.Element:
                Open(reader);
                if (reader.IsEmptyElement)
                {
                    Close();
                }

                break;
            case XmlNodeType.EndElement:
                Close();
                break;
            case XmlNodeType.Text or XmlNodeType.CDATA when !_open.Any(element => element.Name == "selectKey"):
                AddText(reader.Value);
                break;
        }
    }

    private void Open(XmlReader element)
    {
        var name = element.LocalName;
        var closingSql = element["suffix"] ?? element["close"] ?? "";
        _open.Push(new OpenElement(name, element["id"] ?? "", element["test"] ?? "", closingSql));
        switch (name)
        {
            case "mapper":
                _namespace = element["namespace"] ?? "";
                break;
            case "where" or "set":
                AddSql(name);
                break;
            case "trim":
                AddSql(element["prefix"] ?? "");
                break;
            case "foreach":
                AddSql(element["open"] ?? "");
                _aliases[element["item"] ?? ""] = $"{PathIn(element["collection"])}.{MapperSubstitution.AnyItem}";
                break;
            case "bind":
                _aliases[element["name"] ?? ""] = PathIn(element["value"]);
                break;
            case "include":
                _parts.Add(new MapperInclude(Qualified(element["refid"] ?? ""), Properties: ""));
                break;
            case "property" when _parts is [.., MapperInclude include]:
                _parts[^1] = include with { Properties = $"{include.Properties} {element["name"]}" };
                break;
            case var _ when IsStatement(name):
                _parts.Clear();
                _aliases.Clear();
                break;
        }
    }

    private void Close()
    {
        var element = _open.Pop();
        AddSql(element.ClosingSql);
        if (IsStatement(element.Name))
        {
            _statements.Add(new MapperStatement(Qualified(element.Id), [.. _parts]));
        }
    }

    private string Qualified(string id) => id.Contains('.') ? id : $"{_namespace}.{id}";

    private void AddSql(string sql)
    {
        if (sql.Length > 0)
        {
            _parts.Add(new MapperText($" {sql} "));
        }
    }

    private void AddText(string text)
    {
        var start = 0;
        foreach (Match match in Substitution().Matches(text))
        {
            AddBoundText(text[start..match.Index]);
            AddSubstitution(match);
            start = match.Index + match.Length;
        }

        AddBoundText(text[start..]);
    }

    private void AddBoundText(string text) =>
        _parts.Add(new MapperText(BoundValue().Replace(text, match => $"#{{{PathIn(match.Groups[1].Value)}}}")));

    /// <summary>The reader has decoded entities and line ends, so the place is found by a search of the file.</summary>
    private void AddSubstitution(Match match)
    {
        var found = _text.IndexOf(match.Value, _position, StringComparison.Ordinal);
        var start = found < 0 ? _position : found;
        _position = Math.Min(start + match.Length, _text.Length);

        var expression = match.Groups[1].Value.Trim();
        if (_open.Any(element => IsComparedWithConstant(expression, element.Test)))
        {
            _parts.Add(new MapperText(" "));
            return;
        }

        _parts.Add(new MapperSubstitution(PathIn(expression), match.Value, new Site(_path, start, _position)));
    }

    /// <summary>Whether a test such as <c>order == 'asc' or order == 'desc'</c> admits only fixed values.</summary>
    private static bool IsComparedWithConstant(string expression, string test)
    {
        var comparison = $"{expression}==";
        return Alternatives()
            .Split(test)
            .Select(alternative => alternative.Replace(" ", "").Replace('"', '\''))
            .All(alternative => alternative.Contains($"{comparison}'", StringComparison.Ordinal));
    }

    /// <summary>The first path of properties in an expression, such as <c>name</c> in <c>'%' + name</c>.</summary>
    private string PathIn(string? expression)
    {
        var withoutStrings = QuotedText().Replace(expression ?? "", "");
        var path = PropertyPath().Match(Index().Replace(withoutStrings, $".{MapperSubstitution.AnyItem}")).Value;
        var root = path.Split('.')[0];
        return _aliases.TryGetValue(root, out var aliased) ? aliased + path[root.Length..] : path;
    }

    [GeneratedRegex(@"\$\{([^{}]{1,256})\}")]
    private static partial Regex Substitution();

    [GeneratedRegex(@"#\{([^{}]{1,256})\}")]
    private static partial Regex BoundValue();

    [GeneratedRegex("'[^']*'|\"[^\"]*\"")]
    private static partial Regex QuotedText();

    [GeneratedRegex(@"\[\w*\]")]
    private static partial Regex Index();

    [GeneratedRegex(@"[A-Za-z_]\w*(\.\w+)*")]
    private static partial Regex PropertyPath();

    [GeneratedRegex(@"\bor\b|\|\|")]
    private static partial Regex Alternatives();

    /// <param name="Test">The condition of an <c>if</c> or a <c>when</c>. It is empty for other elements.</param>
    /// <param name="ClosingSql">What the element adds after its contents.</param>
    private readonly record struct OpenElement(string Name, string Id, string Test, string ClosingSql);
}
