using System.Text.Json;
using Keel.Audit.Discovery;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Audit.Reports;

/// <summary>
/// Writes and merges the reports of shards. A shard's JSON report has a member <c>shard</c> that holds its result in
/// packed form, so that a merge needs neither the code nor the rules.
/// </summary>
public static class ShardReport
{
    private const int Format = 3;

    /// <summary>The largest report that can be merged. Each report is read into memory in full.</summary>
    private const int MaxBytes = 1024 * ByteSize.MiB;

    /// <exception cref="UsageException">The files are not the complete set of shards of one scan.</exception>
    public static AuditResult Merge(IEnumerable<string> paths)
    {
        var parts = paths.Select(Read).OrderBy(part => part.Shard!.Part.Index).ToList();
        RequireOneWholeScan(parts.ConvertAll(part => part.Shard!));
        var withAllFindings = parts[0].WithAddedFindings([.. parts.Skip(1).SelectMany(part => part.Findings)]);
        var causes = parts.SelectMany(part => part.PartialCauses);
        return withAllFindings with
        {
            Files = parts.Sum(part => part.Files),
            Lines = parts.Sum(part => part.Lines),
            Skipped = Skipped.Sort(parts.SelectMany(part => part.Skipped).Distinct()),
            Unanalysed = UnanalysedFile.Sort(parts.SelectMany(part => part.Unanalysed)),
            PartialCauses = causes.DistinctBy(cause => cause.Key).ToDictionary(),
            Notes = [.. parts.SelectMany(part => part.Notes)],
            Failures = [.. parts.SelectMany(part => part.Failures)],
            Shard = null,
        };
    }

    internal static void Write(Utf8JsonWriter json, AuditResult result, ShardIdentity shard)
    {
        var packed = ShardResultWriter.Pack(result).Span;
        using var member = json.Object("shard");
        json.WriteNumber("format", Format);
        json.WriteNumber("index", shard.Part.Index);
        json.WriteNumber("count", shard.Part.Count);
        json.WriteString("digest", shard.Digest);
        json.WriteString("checksum", ContentHash.Of(packed));
        json.WriteBase64String("result", packed);
    }

    /// <param name="shards">In the order of their indexes.</param>
    private static void RequireOneWholeScan(List<ShardIdentity> shards)
    {
        var count = shards[0].Part.Count;
        var digest = shards[0].Digest;
        if (shards.Exists(shard => shard.Part.Count != count || shard.Digest != digest))
        {
            throw new UsageException(
                "These shards come from different scans. Run all with the same Keel, rules, flags and commit."
            );
        }

        var indexes = shards.ConvertAll(shard => shard.Part.Index);
        var hasEachOnce = indexes.Count == count && indexes.SequenceEqual(Enumerable.Range(1, count));
        if (!hasEachOnce)
        {
            throw new UsageException(
                $"The scan has {count} shards, and these are {string.Join(", ", indexes)}. Give each exactly once."
            );
        }
    }

    private static AuditResult Read(string path)
    {
        var (report, packed) = ReadAndVerify(path);
        var result = ShardResultReader.Unpack(packed);
        var member = report.Member("shard");
        var shard = Shard.Parse($"{member.Number("index")}/{member.Number("count")}");
        return result with
        {
            Shard = new ShardIdentity(shard, member.Text("digest") ?? ""),
            PartialCauses = ReadPartialCauses(report),
            Unanalysed = [.. report.Items("unanalysed").Select(ReadUnanalysed)],
        };
    }

    private static UnanalysedFile ReadUnanalysed(JsonElement item) =>
        new(item.Text("path") ?? "", item.Text("language") ?? "", item.Text("checked") == UnanalysedFile.Patterns);

    /// <summary>
    /// The packed result does not say why a file was only partly analysed, so those causes are read from the report's
    /// <c>skipped</c> list.
    /// </summary>
    private static Dictionary<string, string> ReadPartialCauses(JsonElement report)
    {
        Dictionary<string, string> causes = [];
        foreach (var item in report.Items("skipped"))
        {
            if (item.Text("path") is { } path && item.Text("cause") is { } cause)
            {
                causes[path] = cause;
            }
        }

        return causes;
    }

    /// <summary>Reads a report, and checks the packed result in it against its checksum.</summary>
    private static (JsonElement Report, byte[] Packed) ReadAndVerify(string path)
    {
        try
        {
            var report = JsonElement.Parse(TextFile.Read(path, MaxBytes).Text);
            var member = report.Member("shard");
            if (member.Number("format") > Format)
            {
                throw new UsageException($"{path} is from a newer Keel. Update this one.");
            }

            if (member.Number("format") < Format)
            {
                throw new UsageException($"{path} is from an older Keel. Run its shard again with this one.");
            }

            var packed = Convert.FromBase64String(member.Text("result") ?? "");
            if (member.Text("checksum") != ContentHash.Of(packed))
            {
                throw NotAShard(path);
            }

            return (report, packed);
        }
        catch (Exception error) when (error.IsFileError())
        {
            throw new UsageException(error.Message);
        }
        catch (Exception error) when (error is JsonException or FormatException)
        {
            throw NotAShard(path);
        }
    }

    private static UsageException NotAShard(string path) =>
        new($"{path} is not the whole report of a shard. Write it with 'keel audit --shard I/N --out {path}'.");
}
