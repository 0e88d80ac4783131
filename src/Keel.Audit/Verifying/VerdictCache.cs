using System.Text.Json;
using Keel.Platform.Documents;
using Keel.Platform.Files;

namespace Keel.Audit.Verifying;

/// <summary>Keeps a model's answer on each candidate on disk, so that unchanged code is not paid for again.</summary>
/// <param name="cacheFolder">Null turns the cache off.</param>
internal sealed class VerdictCache(string? cacheFolder)
{
    /// <summary>Returns null if no answer is stored, or it cannot be read.</summary>
    public JsonElement? Load(Candidate candidate)
    {
        if (FileOf(candidate) is not { } path || !File.Exists(path))
        {
            return null;
        }

        try
        {
            return JsonElement.Parse(RegularFile.Read(path, ByteSize.MiB));
        }
        catch (Exception error) when (error is JsonException || error.IsFileError())
        {
            return null;
        }
    }

    public void Store(Candidate candidate, JsonElement answer)
    {
        if (FileOf(candidate) is not { } path)
        {
            return;
        }

        try
        {
            PrivateFile.Write(path, JsonWriting.ToBytes(answer.WriteTo));
        }
        catch (Exception error) when (error.IsFileError())
        {
            // The verdict is still used in this run. It is not cached, so the next run asks the model again.
        }
    }

    private string? FileOf(Candidate candidate) =>
        cacheFolder is null ? null : Path.Join(cacheFolder, "verdicts", $"{candidate.Key}.json");
}
