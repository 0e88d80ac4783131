using System.Text;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Platform.Walking;

namespace Keel.Tools.Editing;

/// <summary>How a project wants a new file saved, by its <c>.editorconfig</c> or else its <c>.gitattributes</c>.</summary>
internal sealed record Conventions(string? LineEnding, string? Charset)
{
    public static Conventions For(string path)
    {
        var folder = Path.GetDirectoryName(path)!;
        var settings = EditorConfig(folder, path);
        var ending = settings.GetValueOrDefault("end_of_line") is ("lf" or "crlf" or "cr") and var chosen
            ? chosen
            : GitAttribute(folder, path);
        return new Conventions(
            ending switch
            {
                "lf" => "\n",
                "crlf" => "\r\n",
                "cr" => "\r",
                _ => null,
            },
            settings.GetValueOrDefault("charset")
        );
    }

    public TextFile EmptyFile()
    {
        var (encoding, isMarked) = Charset switch
        {
            "utf-8-bom" => (Encoding.UTF8, true),
            "utf-16le" => (Encoding.Unicode, true),
            "utf-16be" => (Encoding.BigEndianUnicode, true),
            "latin1" => (Encoding.Latin1, false),
            _ => (Encoding.UTF8, false),
        };
        var mark = isMarked ? encoding.GetPreamble() : [];
        return new TextFile(mark, new TextFormat(encoding, mark.Length), "");
    }

    /// <summary>A nearer file wins over a farther one, and a later section over an earlier one.</summary>
    private static Dictionary<string, string> EditorConfig(string start, string path)
    {
        Dictionary<string, string> settings = [];
        foreach (var folder in Paths.Upwards(start))
        {
            Dictionary<string, string> found = [];
            var (applies, isRoot) = ((bool?)null, false);
            foreach (var line in Lines(Path.Join(folder, ".editorconfig")))
            {
                if (line is ['[', .. var section, ']'])
                {
                    applies = SectionCovers(section, Paths.Below(folder, path)!);
                }
                else if (
                    line.ToLowerInvariant().Split('=', 2, StringSplitOptions.TrimEntries) is [var key, var value]
                    && applies != false
                )
                {
                    isRoot |= applies is null && (key, value) is ("root", "true");
                    found[applies is null ? "" : key] = value;
                }
            }

            settings = settings.UnionBy(found, setting => setting.Key).ToDictionary();
            if (isRoot)
            {
                break;
            }
        }

        return settings;
    }

    // Here ** spans folders even inside a name, as in [src/**.cs].
    private static bool SectionCovers(string section, string relative) =>
        Braces
            .Expand(section)
            .Select(pattern =>
                string.Join(
                    '/',
                    pattern.Split('/').Select(name => name is ['*', '*', _, ..] ? $"**/{name[1..]}" : name)
                )
            )
            .Any(pattern => IgnorePattern.Parse(pattern)?.Matches(relative, isFolder: false) == true);

    private static string? GitAttribute(string start, string path) =>
        Paths
            .Upwards(start, GitRepository.Find(start)?.Root)
            .SelectMany(folder =>
                Lines(Path.Join(folder, ".gitattributes"))
                    .Reverse()
                    .Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
                    .Where(words =>
                        IgnorePattern.Parse(words[0])?.Matches(Paths.Below(folder, path), isFolder: false) == true
                    )
            )
            .SelectMany(words => words.Skip(1).Reverse())
            .FirstOrDefault(attribute => attribute is "-text" or "binary" || attribute.StartsWith("eol="))
            ?.Replace("eol=", "");

    private static IEnumerable<string> Lines(string file)
    {
        try
        {
            var text = File.Exists(file) ? TextFile.Read(file, ByteSize.MiB).Text : "";
            return text.Split(['\n', '\r'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                .Where(line => line[0] is not ('#' or ';'));
        }
        catch (Exception error) when (error.IsFileError())
        {
            // A convention that cannot be read is no reason to refuse the write.
            return [];
        }
    }
}
