using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Terminal.Input;

/// <summary>
/// The messages that the user has sent, in any folder and from any instance of Keel. The file is read only when the
/// history is first used, so that it costs nothing at start-up.
/// </summary>
internal sealed class PromptHistory(string path, Action<string> warn)
{
    private const int MaxEntries = 1000;

    // The file contains duplicates, so more than MaxEntries lines are read in order to find that many distinct ones.
    private const int MaxLinesRead = 4 * MaxEntries;

    // A longer message is probably a paste. It is unlikely to be reused, and would soon fill the file.
    private const int MaxEntryLength = 20_000;

    private static readonly StoredFormat Format = new(1);

    private readonly RotatingFile _file = new(path, warn);
    private List<string>? _entries;

    /// <summary>The messages, the latest first and each only once.</summary>
    public IReadOnlyList<string> Entries => _entries ??= ReadEntries();

    public void Add(string text)
    {
        if (text.Length > MaxEntryLength)
        {
            return;
        }

        if (_entries is not null)
        {
            _entries = _entries.Prepend(text).Distinct().Take(MaxEntries).ToList();
        }

        _file.Append(Format.Line(json => json.WriteString("text", text)));
    }

    private List<string> ReadEntries()
    {
        try
        {
            // The file may have just been rotated, so the previous file is read too.
            var lines = _file.Parts.TakeLast(2).SelectMany(RegularFile.ReadLines).TakeLast(MaxLinesRead);
            var latestFirst = lines.Reverse().Select(ParseEntry).OfType<string>();
            return latestFirst.Distinct().Take(MaxEntries).ToList();
        }
        catch (Exception error) when (error.IsFileError())
        {
            warn($"The history cannot be read: {error.Message}");
            return [];
        }
    }

    /// <returns>Null for a damaged line.</returns>
    private static string? ParseEntry(string line)
    {
        try
        {
            return JsonElement.Parse(line).Text("text");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }
}
