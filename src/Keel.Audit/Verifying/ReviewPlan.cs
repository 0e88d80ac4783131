using System.Text.Json;
using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Audit.Masking;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Audit.Verifying;

/// <summary>What a review sends: a manifest and an index of the whole, and the files cut into chunks that fit the model.</summary>
internal sealed partial class ReviewPlan
{
    private const int MaxFileLength = 512 * ByteSize.KiB,
        ListedFiles = 40;

    private readonly List<(string Path, string Text)> _files;
    private readonly string[] _index;

    public ReviewPlan(MaskedSource source, IEnumerable<string> paths, int window)
    {
        var all = paths.ToList();
        _files =
        [
            .. all.Where(path => !Excerpts.IsLikelySecret(path))
                .Select(path => (Path: path, Text: source.TextOf(path)))
                .Where(file => file.Text.Length <= MaxFileLength && !string.IsNullOrWhiteSpace(file.Text))
                .OrderBy(file => FileKinds.IsTestOrProse(file.Path))
                .ThenBy(file => !Sensitive().IsMatch(file.Path))
                .ThenBy(file => file.Path, StringComparer.Ordinal),
        ];
        (Secret, Large) = (
            all.Count(Excerpts.IsLikelySecret),
            all.Except(_files.Select(file => file.Path))
                .Count(path => !Excerpts.IsLikelySecret(path) && source.TextOf(path).Length > MaxFileLength)
        );
        _index =
        [
            .. _files
                .SelectMany(file =>
                    file.Text.Split('\n')
                        .Index()
                        .Where(line => Sensitive().IsMatch(line.Item))
                        .Take(8)
                        .Select(line => $"{file.Path}:{line.Index + 1}: {SafeText.OneLine(line.Item.Trim(), 100)}")
                )
                .Take(Math.Clamp(window / 500, 10, 500)),
        ];

        // The rest of the window is for the manifest, the index and the answer.
        var (limit, room) = ((int)(Math.Min(window * 0.425, 500_000) * Questions.CharactersPerToken), 0);
        foreach (var piece in _files.SelectMany(file => Pieces(file.Path, new LineIndex(file.Text), limit)))
        {
            var size = piece.Path.Length + piece.Lines.Length;
            Chunks.AddRange(
                size > room
                    ?
                    [
                        [],
                    ]
                    : []
            );
            room = (size > room ? limit : room) - size;
            Chunks[^1].Add(piece);
        }
    }

    public List<List<(string Path, string Lines)>> Chunks { get; } = [];

    public int Files => _files.Count;

    /// <summary>How many files were left out for their names, and how many for their size.</summary>
    public int Secret { get; }

    public int Large { get; }

    public void Write(Utf8JsonWriter json, int chunk)
    {
        using (json.Object("manifest"))
        {
            json.WriteNumber("files", Files);
            json.WriteString("chunk", $"{chunk + 1} of {Chunks.Count}");
            json.StringArray(
                "languages",
                _files
                    .CountBy(file => Language.Of(file.Path, file.Text)?.Name ?? "other")
                    .Select(count => $"{count.Key}: {count.Value}")
            );
            json.StringArray("first_files", _files.Take(ListedFiles).Select(file => file.Path));
        }

        json.StringArray("security_index", _index);
        json.Objects("files", Chunks[chunk], file =>
        {
            json.WriteString("path", file.Path);
            json.WriteString("lines", file.Lines);
        });
    }

    /// <summary>A file stays whole unless it is larger than a chunk.</summary>
    private static IEnumerable<(string Path, string Lines)> Pieces(string path, LineIndex lines, int limit)
    {
        for (var (first, line, size) = (1, 1, 0); line <= lines.Count; line++)
        {
            if ((size += lines.Line(line).Length + 8) > limit - 500 || line == lines.Count)
            {
                yield return (path, Excerpts.Numbered(lines, Enumerable.Range(first, line - first + 1)));
                (first, size) = (line + 1, 0);
            }
        }
    }

    [GeneratedRegex(
        @"auth(?!or\b)|login|passw|session|token|permission|admin|crypt|\bexec|upload|webhook|payment|deserial|redirect",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Sensitive();
}
