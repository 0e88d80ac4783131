using System.Text.RegularExpressions;
using SharpYaml;
using SharpYaml.Events;

namespace Keel.Audit.Matching.Settings;

/// <summary>Reads YAML, and so JSON, as others wrote it: with several documents, repeated keys and Helm's templates.</summary>
internal sealed partial class YamlSettings(IParser parser, int offset, bool splitsKeys)
{
    public const int MaxDepth = 64;

    // An alias shares its anchor's settings. This bounds the lists that hold them.
    private const int MaxAliased = 1_000_000;

    private readonly Dictionary<string, List<Setting>> _anchors = [];
    private int _aliased;

    /// <param name="offset">Where in its file the text starts.</param>
    /// <param name="splitsKeys">A dotted key stands for one inside another, as in Spring.</param>
    public static List<Setting> Read(string text, int offset, bool splitsKeys = false)
    {
        var plain = Template()
            .Replace(text, match => new string(match.Groups["line"].Success ? ' ' : 'x', match.Length))
            .Replace('\t', ' ');
        var parser = Parser.CreateParser(new StringReader(plain), MaxDepth);
        var (reader, holder) = (new YamlSettings(parser, offset, splitsKeys), Setting.Document());
        try
        {
            while (parser.MoveNext())
            {
                if (parser.Current is NodeEvent)
                {
                    reader.ReadValue(holder, "", offset, offset);
                }
            }
        }
        catch (YamlException)
        {
            // What was read so far is still checked.
            holder.Add(Setting.Document()).IsCut = true;
        }

        return holder.Children;
    }

    private void ReadValue(Setting parent, string key, int start, int keyEnd)
    {
        var (current, before) = (parser.Current!, parent.Children.Count);
        switch (current)
        {
            case Scalar scalar:
                Add(
                    parent,
                    key,
                    scalar is { Style: ScalarStyle.Plain, Value: "" } ? null : scalar.Value,
                    start,
                    offset + scalar.End.Index
                );
                break;
            case AnchorAlias alias:
                foreach (
                    var known in _anchors
                        .GetValueOrDefault(alias.Value, [])
                        .TakeWhile(known => (_aliased += known.Children.Count + 1) < MaxAliased)
                )
                {
                    (
                        key == "<<" ? parent : Add(parent, key, known.Value, start, offset + alias.End.Index)
                    ).Children.AddRange(known.Children);
                }

                break;
            case SequenceStart:
                while (parser.MoveNext() && parser.Current is { } item and not SequenceEnd)
                {
                    ReadValue(parent, key, offset + item.Start.Index, offset + item.Start.Index + 1);
                }

                break;
            default:
                var map = Add(parent, key, null, start, keyEnd);
                while (parser.MoveNext() && parser.Current is { } name and not MappingEnd)
                {
                    ReadValue(Setting.Document(), "", 0, 0);
                    parser.MoveNext();
                    ReadValue(map, (name as Scalar)?.Value ?? "", offset + name.Start.Index, offset + name.End.Index);
                }

                break;
        }

        if (current is NodeEvent { Anchor: { Length: > 0 } anchor })
        {
            _anchors[anchor] = parent.Children[before..];
        }
    }

    private Setting Add(Setting parent, string key, string? value, int start, int end) =>
        splitsKeys ? parent.AddDotted(key, value, start, end) : parent.Add(new Setting(key, value, start, end));

    // GitHub's ${{ }} is not a template but a value that rules look at.
    [GeneratedRegex(
        @"(?<line>^[ \t]*(?>\{\{.{0,500}?\}\})[ \t]*(?=\r?$))|(?<!\$)\{\{[- .].{0,500}?\}\}",
        RegexOptions.Multiline
    )]
    private static partial Regex Template();
}
