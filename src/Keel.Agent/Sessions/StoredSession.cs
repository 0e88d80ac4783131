using System.Text.Json;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Agent.Sessions;

/// <summary>A session's folder, and what can be learnt about the session without opening it.</summary>
public sealed record StoredSession(string Folder)
{
    // A title takes one line of a listing.
    private const int MaxTitleLength = 100;

    // Only the header and a few notes come before the first prompt, so a listing need not read further.
    private const int MaxRecordsToFirstPrompt = 20;

    private static readonly StoredFormat Format = new(1);

    public string Id => Path.GetFileName(Folder);

    public StoredProject Project => new(Path.GetDirectoryName(Folder)!);

    /// <summary>The path of the session's log.</summary>
    public string LogFile => Path.Join(Folder, "messages.jsonl");

    private string MetaFile => Path.Join(Folder, "meta.json");

    /// <summary>Returns null while the session has no prompt.</summary>
    public string? ReadTitle() => SmallJson.Read(MetaFile).Text("title") ?? TitleFromLog();

    public void Rename(string title)
    {
        var existingFormat = SmallJson.Read(MetaFile).Number("format");
        Format.Require(existingFormat, MetaFile);
        SmallJson.Write(MetaFile, Format, json => json.WriteString("title", ToTitle(title)));
    }

    /// <summary>
    /// Opens and locks the log, or returns null if another process has locked it. The lock is released when the process
    /// ends, even in a crash.
    /// </summary>
    public AppendOnlyFile? TryLock()
    {
        var file = new AppendOnlyFile(LogFile);
        if (file.TryLock())
        {
            return file;
        }

        file.Dispose();
        return null;
    }

    public bool IsOpen()
    {
        // Trying the lock would create a missing log.
        if (FileStatus.Of(LogFile).Kind != FileKind.Regular)
        {
            return false;
        }

        using var heldLock = TryLock();
        return heldLock is null;
    }

    /// <summary>Whether each word is in the title or in a prompt, answer or summary, in any letter case.</summary>
    public bool Mentions(IEnumerable<string> words, string title)
    {
        var missing = words.Where(word => !HasWord(title, word)).ToList();
        try
        {
            RemoveWordsFoundInLog(missing);
        }
        catch (Exception error) when (IsUnreadableLog(error))
        {
            // The words that were not found before the error count as missing.
        }

        return missing.Count == 0;
    }

    internal void SetTitleIfMissing(string prompt)
    {
        if (!File.Exists(MetaFile))
        {
            Rename(prompt);
        }
    }

    private static string ToTitle(string text) => SafeText.OneLine(text.Trim(), MaxTitleLength);

    private static bool IsUnreadableLog(Exception error) =>
        error is UsageException or InvalidOperationException || error.IsFileError();

    private static bool HasWord(string? text, string word) =>
        text is not null && text.Contains(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>A reply has its text in blocks. A prompt or a compaction has it in the record itself.</summary>
    private static bool RecordHasWord(JsonElement record, string word) =>
        record.Items("content").Any(block => HasWord(block.Text("text"), word)) || HasWord(record.Text("text"), word);

    private void RemoveWordsFoundInLog(List<string> words)
    {
        using var reader = new LogReader(LogFile);
        foreach (var line in reader.Forwards())
        {
            if (words.Count == 0)
            {
                return;
            }

            if (line.Type is RecordType.Prompt or RecordType.Reply or RecordType.Compaction)
            {
                var record = reader.Parse(line);
                words.RemoveAll(word => RecordHasWord(record, word));
            }
        }
    }

    private string? TitleFromLog()
    {
        try
        {
            using var reader = new LogReader(LogFile);
            var firstPrompt = reader
                .Forwards()
                .Take(MaxRecordsToFirstPrompt)
                .FirstOrDefault(line => line.Type == RecordType.Prompt);
            var text = reader.Parse(firstPrompt).Text("text");
            return text is null ? null : ToTitle(text);
        }
        catch (UsageException)
        {
            return "(in a newer format)";
        }
        catch (Exception error) when (IsUnreadableLog(error))
        {
            return "(unreadable)";
        }
    }
}
