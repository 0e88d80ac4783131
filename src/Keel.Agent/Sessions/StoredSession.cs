using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Agent.Sessions;

/// <summary>A session's folder, and what can be told of it without opening it.</summary>
public sealed record StoredSession(string Folder)
{
    private const int MaxTitleLength = 100,
        RecordsBeforeFirstPrompt = 20;
    private static readonly StoredFormat Format = new(1);

    public string Id => Path.GetFileName(Folder);

    public StoredProject Project => new(Path.GetDirectoryName(Folder)!);

    public string Log => Path.Join(Folder, "messages.jsonl");

    private string MetaFile => Path.Join(Folder, "meta.json");

    /// <summary>Null while the session has no prompt.</summary>
    public string? ReadTitle() => SmallJson.Read(MetaFile).Text("title") ?? FirstPrompt();

    public void Rename(string title)
    {
        Format.Require(SmallJson.Read(MetaFile).Number("format"), MetaFile);
        SmallJson.Write(MetaFile, Format, json => json.WriteString("title", TitleOf(title)));
    }

    /// <summary>Null if another Keel has it open. The lock ends with the process, however that ends.</summary>
    public AppendOnlyFile? TryLock()
    {
        var file = new AppendOnlyFile(Log);
        if (file.TryLock())
        {
            return file;
        }

        file.Dispose();
        return null;
    }

    public bool IsOpen()
    {
        var exists = FileStatus.Of(Log).Kind == FileKind.Regular;
        using var held = exists ? TryLock() : null;
        return exists && held is null;
    }

    /// <summary>Whether each word is in the title or in a prompt, answer or summary, in any letter case.</summary>
    public bool Mentions(IEnumerable<string> words, string title)
    {
        var missing = words.Where(word => !title.Contains(word, StringComparison.OrdinalIgnoreCase)).ToList();
        try
        {
            using var reader = new LogReader(Log);
            foreach (
                var record in reader
                    .Forwards()
                    .TakeWhile(_ => missing.Count > 0)
                    .Where(line => line.Type is "prompt" or "reply" or "compaction")
                    .Select(reader.Parse)
            )
            {
                missing.RemoveAll(word =>
                    record
                        .Items("content")
                        .Append(record)
                        .Any(part => part.Text("text")?.Contains(word, StringComparison.OrdinalIgnoreCase) == true)
                );
            }
        }
        catch (Exception error) when (error is UsageException or InvalidOperationException || error.IsFileError())
        {
            // What cannot be read does not match.
        }

        return missing.Count == 0;
    }

    internal void NameAfter(string prompt)
    {
        if (!File.Exists(MetaFile))
        {
            Rename(prompt);
        }
    }

    private static string TitleOf(string text) => SafeText.OneLine(text.Trim(), MaxTitleLength);

    private string? FirstPrompt()
    {
        try
        {
            using var reader = new LogReader(Log);
            return
                reader
                    .Parse(
                        reader.Forwards().Take(RecordsBeforeFirstPrompt).FirstOrDefault(line => line.Type == "prompt")
                    )
                    .Text("text")
                    is { } text
                ? TitleOf(text)
                : null;
        }
        catch (Exception error) when (error is UsageException or InvalidOperationException || error.IsFileError())
        {
            return error is UsageException ? "(in a newer format)" : "(unreadable)";
        }
    }
}
