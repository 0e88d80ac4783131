using System.Text;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Platform.Walking;

namespace Keel.Tools.Editing;

/// <summary>
/// The line ending and encoding that a project wants for a new file. They come from its <c>.editorconfig</c>, with
/// <c>.gitattributes</c> as a fallback for the line ending.
/// </summary>
/// <param name="LineEnding">The characters that end a line, or null if the project does not say.</param>
/// <param name="Charset">A value of EditorConfig's <c>charset</c>.</param>
internal sealed record FileConventions(string? LineEnding, string? Charset)
{
    public static FileConventions For(string path)
    {
        var settings = EditorConfigFor(path);
        var lineEnding = LineEndingNamed(settings.GetValueOrDefault("end_of_line"))
            ?? LineEndingNamed(GitLineEndingFor(path));
        return new FileConventions(lineEnding, settings.GetValueOrDefault("charset"));
    }

    public TextFile EmptyFile()
    {
        var encoding = Charset switch
        {
            "utf-16le" => Encoding.Unicode,
            "utf-16be" => Encoding.BigEndianUnicode,
            "latin1" => Encoding.Latin1,
            _ => Encoding.UTF8,
        };
        var hasByteOrderMark = Charset is "utf-8-bom" or "utf-16le" or "utf-16be";
        var mark = hasByteOrderMark ? encoding.GetPreamble() : [];
        return new TextFile(mark, new TextFormat(encoding, mark.Length), "");
    }

    private static string? LineEndingNamed(string? name) =>
        name switch
        {
            "lf" => "\n",
            "crlf" => "\r\n",
            "cr" => "\r",
            _ => null,
        };

    /// <summary>
    /// Merges the EditorConfig settings for a path. A file in a nearer folder overrides one further up.
    /// </summary>
    private static Dictionary<string, string> EditorConfigFor(string path)
    {
        Dictionary<string, string> settings = [];
        foreach (var folder in Paths.Upwards(Path.GetDirectoryName(path)!))
        {
            var (found, isRoot) = ReadEditorConfig(folder, path);
            foreach (var (key, value) in found)
            {
                settings.TryAdd(key, value);
            }

            if (isRoot)
            {
                break;
            }
        }

        return settings;
    }

    /// <summary>
    /// Reads the settings that one folder's <c>.editorconfig</c> gives a path. A later section overrides an earlier
    /// one.
    /// </summary>
    private static (Dictionary<string, string> Settings, bool IsRoot) ReadEditorConfig(string folder, string path)
    {
        Dictionary<string, string> settings = [];
        var isRoot = false;
        var isBeforeSections = true;
        var sectionApplies = false;
        foreach (var line in ReadLines(Path.Join(folder, ".editorconfig")))
        {
            if (line.StartsWith('[') && line.EndsWith(']'))
            {
                isBeforeSections = false;
                sectionApplies = SectionCovers(line[1..^1], Paths.Below(folder, path)!);
                continue;
            }

            if (line.ToLowerInvariant().Split('=', 2, StringSplitOptions.TrimEntries) is not [var key, var value])
            {
                continue;
            }

            if (sectionApplies)
            {
                settings[key] = value;
            }
            else if (isBeforeSections && key == "root" && value == "true")
            {
                isRoot = true;
            }
        }

        return (settings, isRoot);
    }

    private static bool SectionCovers(string section, string relativePath) =>
        Braces.Expand(section).Any(glob => Matches(ToIgnoreSyntax(glob), relativePath));

    /// <summary>
    /// Converts an EditorConfig glob to gitignore syntax. In EditorConfig, <c>**</c> spans folders even at the start of
    /// a name, so <c>src/**.cs</c> becomes <c>src/**/*.cs</c>.
    /// </summary>
    private static string ToIgnoreSyntax(string glob)
    {
        var names = glob.Split('/').Select(name => name.StartsWith("**") && name != "**" ? $"**/{name[1..]}" : name);
        return string.Join('/', names);
    }

    private static bool Matches(string pattern, string? relativePath) =>
        IgnorePattern.Parse(pattern)?.Matches(relativePath, isFolder: false) == true;

    /// <summary>
    /// The value of the attribute <c>eol</c>, or null if there is none or the file is marked as binary.
    /// </summary>
    private static string? GitLineEndingFor(string path)
    {
        const string EolPrefix = "eol=";
        foreach (var attribute in GitAttributesFor(path))
        {
            if (attribute is "-text" or "binary")
            {
                return null;
            }

            if (attribute.StartsWith(EolPrefix))
            {
                return attribute.Replace(EolPrefix, "");
            }
        }

        return null;
    }

    /// <summary>
    /// Lists a path's git attributes from the highest precedence to the lowest. The nearest <c>.gitattributes</c> comes
    /// first, and each file is read from its last line to its first.
    /// </summary>
    private static IEnumerable<string> GitAttributesFor(string path)
    {
        var start = Path.GetDirectoryName(path)!;
        foreach (var folder in Paths.Upwards(start, GitRepository.Find(start)?.Root))
        {
            foreach (var line in ReadLines(Path.Join(folder, ".gitattributes")).Reverse())
            {
                var words = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
                if (!Matches(words[0], Paths.Below(folder, path)))
                {
                    continue;
                }

                foreach (var attribute in words.Skip(1).Reverse())
                {
                    yield return attribute;
                }
            }
        }
    }

    /// <summary>The lines of a settings file that are neither empty nor comments.</summary>
    private static IEnumerable<string> ReadLines(string file)
    {
        try
        {
            var text = File.Exists(file) ? TextFile.Read(file, ByteSize.MiB).Text : "";
            var lines = text.Split(
                ['\n', '\r'],
                StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
            );
            return lines.Where(line => line[0] is not ('#' or ';'));
        }
        catch (Exception error) when (error.IsFileError())
        {
            // A convention that cannot be read is no reason to refuse the write.
            return [];
        }
    }
}
