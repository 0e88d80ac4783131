using Keel.Platform.Text;

namespace Keel.Tools.Editing;

/// <summary>Finds whole lines that differ from the model's only in the whitespace around them, and re-indents the new text in the file's style.</summary>
internal static class LooseMatch
{
    private const int TabWidth = 4;

    public static List<TextChange> Find(LineIndex file, string old, string @new)
    {
        var wanted = old.Split('\n');
        var coversBreak = wanted is [_, .., ""];
        wanted = coversBreak ? wanted[..^1] : wanted;
        List<TextChange> found = [];
        for (var first = 1; first + wanted.Length - 1 <= file.Count && !string.IsNullOrWhiteSpace(old); first++)
        {
            if (Indents(file, first, wanted) is not { } indents)
            {
                continue;
            }

            // Deleting whole lines takes the last one's break along; otherwise the break stays as it is.
            var last = first + wanted.Length - 1;
            var end =
                coversBreak && !@new.EndsWith('\n') && last < file.Count
                    ? file.StartOf(last + 1)
                    : file.StartOf(last) + file.Line(last).Length;
            var lines = (coversBreak && @new.EndsWith('\n') ? @new[..^1] : @new).Split('\n');
            var unit = FileUnit(file);
            var text = lines.Select(
                (line, index) =>
                    index < wanted.Length && line == wanted[index] ? file.Line(first + index).ToString()
                    : index == 0 && Indent(line) == Indent(wanted[0]) && line is not ""
                        ? $"{Indent(file.Line(first))}{line.TrimStart(' ', '\t')}"
                    : Reindent(line, indents, unit, [.. wanted, .. lines])
            );
            found.Add(new TextChange(file.StartOf(first), end - file.StartOf(first), string.Join('\n', text)));
        }

        return found;
    }

    /// <summary>What each of the model's indents is in the file; null unless the lines agree and are nested alike.</summary>
    private static Dictionary<string, string>? Indents(LineIndex file, int first, string[] wanted)
    {
        for (var i = 0; i < wanted.Length; i++)
        {
            if (!file.Line(first + i).Trim().SequenceEqual(wanted[i].AsSpan().Trim()))
            {
                return null;
            }
        }

        // A quotation often starts at the first word of its first line, which then says nothing about indentation.
        var pairs = wanted
            .Index()
            .Where(line => !string.IsNullOrWhiteSpace(line.Item))
            .Select(line => (Model: Indent(line.Item), File: Indent(file.Line(first + line.Index)), line.Index))
            .ToList();
        var indents = pairs
            .Where(pair => pair is not { Index: 0, Model: "" } || pairs.Count == 1)
            .Select(pair => (pair.Model, pair.File))
            .Distinct()
            .OrderBy(pair => Width(pair.Model))
            .ToList();
        return indents
            .Zip(indents.Skip(1))
            .All(step =>
                Width(step.First.Model) < Width(step.Second.Model) && Width(step.First.File) < Width(step.Second.File)
            )
            ? indents.ToDictionary()
            : null;
    }

    private static string Reindent(
        string line,
        Dictionary<string, string> indents,
        string fileUnit,
        string[] modelLines
    )
    {
        var (indent, rest) = (Indent(line), line.TrimStart(' ', '\t'));
        if (rest is "" || indents.ContainsKey(indent))
        {
            return rest is "" ? "" : indents[indent] + rest;
        }

        var (model, inFile) = indents.MinBy(pair => Math.Abs(Width(pair.Key) - Width(indent)));
        var (levels, spaces) = Math.DivRem(Width(indent) - Width(model), ModelUnit(modelLines));
        var width = Math.Max(Width(inFile) + (levels * Width(fileUnit)) + spaces, 0);
        return (
                fileUnit == "\t"
                    ? new string('\t', width / TabWidth) + new string(' ', width % TabWidth)
                    : new string(' ', width)
            ) + rest;
    }

    private static int ModelUnit(string[] lines) =>
        Array.Find([4, 2, 3], unit => lines.All(line => Width(Indent(line)) % unit == 0)) is > 0 and var found
            ? found
            : TabWidth;

    /// <summary>The commonest step by which a line is indented further than the one before.</summary>
    private static string FileUnit(LineIndex file)
    {
        var indents = Enumerable
            .Range(1, Math.Min(file.Count, 2000))
            .Where(line => !file.Line(line).IsWhiteSpace())
            .Select(line => Indent(file.Line(line)))
            .Prepend("")
            .ToList();
        var steps = indents
            .Zip(indents.Skip(1))
            .Where(step => step.Second.Length > step.First.Length)
            .Select(step => step.Second[step.First.Length..]);
        return steps
            .Select(step => step.StartsWith('\t') ? "\t" : step)
            .Where(step => step != " ")
            .CountBy(step => step)
            .OrderByDescending(step => step.Value)
            .FirstOrDefault()
            .Key
            ?? "    ";
    }

    private static string Indent(ReadOnlySpan<char> line) => line[..^line.TrimStart(" \t").Length].ToString();

    private static int Width(string indent) => indent.Length + (indent.AsSpan().Count('\t') * (TabWidth - 1));
}
