using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Terminal.Input;

/// <summary>What the user has sent, in all folders and instances. The file is read when it is first needed.</summary>
internal sealed class PromptHistory(string path, Action<string> warn)
{
    private const int MaxEntries = 1000,
        MaxLength = 20_000;
    private static readonly StoredFormat Format = new(1);

    private readonly RotatingFile _file = new(path, warn);
    private List<string>? _entries;

    /// <summary>The latest first, each once.</summary>
    public IReadOnlyList<string> Entries => _entries ??= Read();

    public void Add(string text)
    {
        if (text.Length <= MaxLength)
        {
            _entries = _entries is null ? null : [.. _entries.Prepend(text).Distinct().Take(MaxEntries)];
            _file.Append(Format.Line(json => json.WriteString("text", text)));
        }
    }

    private List<string> Read()
    {
        try
        {
            return
            [
                .. _file
                    .Parts.TakeLast(2)
                    .SelectMany(RegularFile.ReadLines)
                    .TakeLast(4 * MaxEntries)
                    .Reverse()
                    .Select(Parse)
                    .OfType<string>()
                    .Distinct()
                    .Take(MaxEntries),
            ];
        }
        catch (Exception error) when (error.IsFileError())
        {
            warn($"The history cannot be read: {error.Message}");
            return [];
        }
    }

    private static string? Parse(string line)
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
