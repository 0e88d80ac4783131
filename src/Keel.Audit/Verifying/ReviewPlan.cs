using System.Text.Json;
using System.Text.RegularExpressions;
using Keel.Audit.Discovery;
using Keel.Audit.Masking;
using Keel.Audit.Routes.Surface;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Audit.Verifying;

/// <summary>Some numbered lines of a file, as a model is shown them.</summary>
internal sealed record FileExcerpt(string Path, string Lines);

/// <summary>
/// What a review sends: the files, cut into chunks that fit the model. Each chunk is sent with a manifest that
/// summarises all the files, an index of security-related lines, and the routes that its files are part of.
/// </summary>
internal sealed partial class ReviewPlan
{
    private const int MaxFileLength = 512 * ByteSize.KiB;
    private const int FilesInManifest = 40;

    /// <summary>The rest of the context window is for the manifest, the index, the routes and the answer.</summary>
    private const double ChunkShareOfWindow = 0.425;

    /// <summary>A route takes about a quarter of the text that its handler does.</summary>
    private const double RoutesShareOfWindow = 0.1;

    private const int MaxChunkTokens = 500_000;

    /// <summary>Roughly how many characters the line number and the line break add to each line.</summary>
    private const int LineOverhead = 8;

    /// <summary>
    /// The characters kept free at the end of a chunk. A large file is split only after the line that exceeds the
    /// length limit, so that line must still fit.
    /// </summary>
    private const int RoomForLastLine = 500;

    // The index grows with the context window, within bounds.
    private const int WindowTokensPerIndexLine = 500;
    private const int MinIndexLines = 10;
    private const int MaxIndexLines = 500;

    private const int MaxIndexLinesPerFile = 8;
    private const int MaxIndexLineLength = 100;

    private readonly List<ReviewedFile> _files;
    private readonly string[] _index;
    private readonly AttackSurface _surface;
    private readonly int _routesLength;

    /// <param name="window">The size of the model's context window, in tokens.</param>
    public ReviewPlan(MaskedSource source, IEnumerable<string> paths, AttackSurface surface, int window)
    {
        _surface = surface;
        _routesLength = (int)(window * RoutesShareOfWindow * ModelAsker.CharactersPerToken);

        List<ReviewedFile> files = [];
        foreach (var path in paths)
        {
            if (Excerpts.IsLikelySecret(path))
            {
                SecretFileCount++;
                continue;
            }

            var text = source.TextOf(path);
            if (text.Length > MaxFileLength)
            {
                LargeFileCount++;
            }
            else if (!string.IsNullOrWhiteSpace(text))
            {
                files.Add(new ReviewedFile(path, text));
            }
        }

        _files = [.. MostImportantFirst(files)];

        var indexLines = Math.Clamp(window / WindowTokensPerIndexLine, MinIndexLines, MaxIndexLines);
        _index = [.. _files.SelectMany(IndexLinesOf).Take(indexLines)];

        var chunkTokens = Math.Min(window * ChunkShareOfWindow, MaxChunkTokens);
        Chunks = PackIntoChunks(_files, chunkLength: (int)(chunkTokens * ModelAsker.CharactersPerToken));
    }

    public List<List<FileExcerpt>> Chunks { get; }

    public int FileCount => _files.Count;

    /// <summary>How many files were left out because their names say that they hold secrets.</summary>
    public int SecretFileCount { get; }

    /// <summary>How many files were left out for their size.</summary>
    public int LargeFileCount { get; }

    /// <summary>Writes the members of the question about one chunk.</summary>
    public void Write(Utf8JsonWriter json, int chunk)
    {
        using (json.Object("manifest"))
        {
            var languages = _files.CountBy(file => Language.Detect(file.Path, file.Text)?.Name ?? "other");
            json.WriteNumber("files", FileCount);
            json.WriteString("chunk", $"{chunk + 1} of {Chunks.Count}");
            json.StringArray("languages", languages.Select(count => $"{count.Key}: {count.Value}"));
            json.StringArray("first_files", _files.Take(FilesInManifest).Select(file => file.Path));
        }

        json.StringArray("security_index", _index);
        WriteRoutes(json, Chunks[chunk]);
        json.Objects("files", Chunks[chunk], excerpt =>
        {
            json.WriteString("path", excerpt.Path);
            json.WriteString("lines", excerpt.Lines);
        });
    }

    /// <summary>The routes that the chunk's files handle come first, and then those that they guard.</summary>
    private void WriteRoutes(Utf8JsonWriter json, List<FileExcerpt> chunk)
    {
        var paths = chunk.Select(excerpt => excerpt.Path).ToHashSet();
        var related = _surface
            .Endpoints.Where(endpoint => endpoint.Paths.Any(paths.Contains))
            .Where(endpoint => !endpoint.Paths.Any(Excerpts.IsLikelySecret))
            .OrderByDescending(endpoint => paths.Contains((endpoint.Handler.Location ?? endpoint.Location).Path))
            .ToList();

        List<string> lines = [];
        var length = 0;
        foreach (var line in related.Select(EndpointText.Line))
        {
            length += line.Length;
            if (length > _routesLength)
            {
                break;
            }

            lines.Add(line);
        }

        json.StringArray("routes", lines);
        json.WriteNumber("routes_left_out", related.Count - lines.Count);
    }

    private static IEnumerable<ReviewedFile> MostImportantFirst(List<ReviewedFile> files) =>
        files
            .OrderBy(file => FileKinds.IsTestOrProse(file.Path))
            .ThenByDescending(file => SecurityWord().IsMatch(file.Path))
            .ThenBy(file => file.Path, StringComparer.Ordinal);

    private static IEnumerable<string> IndexLinesOf(ReviewedFile file)
    {
        var relevant = file.Text.Split('\n').Index().Where(line => SecurityWord().IsMatch(line.Item));
        foreach (var (index, line) in relevant.Take(MaxIndexLinesPerFile))
        {
            yield return $"{file.Path}:{index + 1}: {SafeText.OneLine(line.Trim(), MaxIndexLineLength)}";
        }
    }

    private static List<List<FileExcerpt>> PackIntoChunks(List<ReviewedFile> files, int chunkLength)
    {
        List<List<FileExcerpt>> chunks = [];
        var room = 0;
        foreach (var piece in files.SelectMany(file => SplitFile(file, chunkLength)))
        {
            var length = piece.Path.Length + piece.Lines.Length;
            if (length > room)
            {
                chunks.Add([]);
                room = chunkLength;
            }

            chunks[^1].Add(piece);
            room -= length;
        }

        return chunks;
    }

    /// <summary>
    /// Splits a file into excerpts that each fit in a chunk. A file that already fits gives one excerpt.
    /// </summary>
    private static IEnumerable<FileExcerpt> SplitFile(ReviewedFile file, int chunkLength)
    {
        var lines = new LineIndex(file.Text);
        var first = 1;
        var length = 0;
        for (var number = 1; number <= lines.Count; number++)
        {
            length += lines.Line(number).Length + LineOverhead;
            if (length > chunkLength - RoomForLastLine || number == lines.Count)
            {
                yield return new FileExcerpt(
                    file.Path,
                    Excerpts.Numbered(lines, Enumerable.Range(first, number - first + 1))
                );
                first = number + 1;
                length = 0;
            }
        }
    }

    /// <summary>Matches words that suggest security-related code. "auth" matches, but "author" does not.</summary>
    [GeneratedRegex(
        @"auth(?!or\b)|login|passw|session|token|permission|admin"
            + @"|crypt|\bexec|upload|webhook|payment|deserial|redirect",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SecurityWord();

    private sealed record ReviewedFile(string Path, string Text);
}
