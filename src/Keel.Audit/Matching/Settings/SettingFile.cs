using System.Text.RegularExpressions;
using System.Xml;
using Keel.Audit.Discovery;
using Keel.Platform.Text;

namespace Keel.Audit.Matching.Settings;

/// <summary>Reads a configuration file into documents of settings. What lies after a syntax error is left out.</summary>
internal static partial class SettingFile
{
    public static List<Setting> Read(SourceFile file) =>
        Path.GetExtension(file.Path).ToLowerInvariant() switch
        {
            ".tf" or ".hcl" => [HclSettings.Read(file.Text)],
            ".yaml" or ".yml" or ".json" => YamlSettings.Read(
                file.Text,
                0,
                splitsKeys: Path.GetFileName(file.Path).StartsWith("application")
            ),
            ".properties" => [Properties(file.Text)],
            _ when Regex.IsMatch(Path.GetFileName(file.Path), "(?i)(docker|container)file") => [Dockerfile(file.Text)],
            _ => [Xml(file.Text, out _)],
        };

    /// <summary>An element's attributes count as its children, and its text as its value.</summary>
    public static Setting Xml(string text, out XmlException? error)
    {
        var (lines, document) = (new LineIndex(text), Setting.Document());
        Stack<Setting> open = new([document]);
        using var reader = XmlReader.Create(
            new StringReader(text),
            new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, IgnoreWhitespace = true }
        );
        error = null;
        try
        {
            while (reader.Read())
            {
                switch (reader.NodeType)
                {
                    case XmlNodeType.Element:
                        var (element, isEmpty) = (
                            open.Peek().Add(new Setting(reader.LocalName, null, Here(), Here() + reader.Name.Length)),
                            reader.IsEmptyElement
                        );
                        while (reader.MoveToNextAttribute())
                        {
                            element.Add(
                                new Setting(
                                    reader.LocalName,
                                    reader.Value,
                                    Here(),
                                    Here() + $"{reader.Name}='{reader.Value}'".Length
                                )
                            );
                        }

                        if (!isEmpty)
                        {
                            open.Push(element);
                        }

                        break;
                    case XmlNodeType.Text or XmlNodeType.CDATA when open.Peek() is { Parent: { } parent } named:
                        parent.Children.RemoveAt(parent.Children.Count - 1);
                        var valued = parent.Add(
                            new Setting(named.Key, reader.Value.Trim(), named.Start, Here() + reader.Value.Length)
                        );
                        valued.Children.AddRange(open.Pop().Children);
                        open.Push(valued);
                        break;
                    case XmlNodeType.EndElement:
                        open.Pop();
                        break;
                }
            }
        }
        catch (XmlException broken)
        {
            (error, document.IsCut) = (broken, true);
        }

        return document;

        int Here() =>
            reader is IXmlLineInfo info
                ? Math.Min(
                    lines.StartOf(Math.Min(info.LineNumber, lines.Count)) + info.LinePosition - 1,
                    text.Length - 1
                )
                : 0;
    }

    /// <summary>Adds a setting under a dotted name as one inside another.</summary>
    public static Setting AddDotted(this Setting parent, string name, string? value, int start, int end) =>
        name.Split('.') is var keys && keys.Length < YamlSettings.MaxDepth
            ? keys[..^1]
                .Aggregate(parent, (outer, key) => outer.Add(new Setting(key, null, start, end)))
                .Add(new Setting(keys[^1], value, start, end))
            : parent.Add(new Setting(name, value, start, end));

    private static Setting Properties(string text)
    {
        var document = Setting.Document();
        foreach (Match line in Property().Matches(text))
        {
            document.AddDotted(
                line.Groups[1].Value,
                line.Groups[2].Value.Trim(),
                line.Groups[1].Index,
                line.Index + line.Length
            );
        }

        return document;
    }

    /// <summary>Each <c>stage</c> holds its instructions. The last is also <c>final</c>, with the <c>user</c> that the image runs as.</summary>
    private static Setting Dockerfile(string text)
    {
        var (document, stage) = (Setting.Document(), Setting.Document());
        foreach (Match line in Instruction().Matches(text))
        {
            var (name, start) = (line.Groups[1].Value.ToUpperInvariant(), line.Groups[1].Index);
            stage = name == "FROM" ? document.Add(new Setting("stage", null, start, start)) : stage;
            stage.Add(
                new Setting(
                    name,
                    Continuation().Replace(line.Groups[2].Value, " ").Trim(),
                    start,
                    line.Index + line.Length
                )
            );
        }

        var final = document.Add(new Setting("final", null, 0, 0));
        final.Children.AddRange(
            stage.Children.Concat(
                stage.Named("USER").TakeLast(1).Select(user => new Setting("user", user.Value, user.Start, user.End))
            )
        );
        return document;
    }

    [GeneratedRegex(@"^[ \t]*([^#!\s=:]+)[ \t]*[=:](.*)", RegexOptions.Multiline)]
    private static partial Regex Property();

    [GeneratedRegex(@"^[ \t]*([A-Za-z]+)[ \t]+((?>\\[ \t]*\r?\n(?:[ \t]*#.*\n)*|.)*)", RegexOptions.Multiline)]
    private static partial Regex Instruction();

    [GeneratedRegex(@"\\[ \t]*\r?\n(?:[ \t]*#.*\n)*")]
    private static partial Regex Continuation();
}
