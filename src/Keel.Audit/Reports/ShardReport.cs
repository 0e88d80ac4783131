using System.Text.Json;
using Keel.Audit.Discovery;
using Keel.Audit.Flow.Packing;
using Keel.Audit.Rules;
using Keel.Platform;
using Keel.Platform.Documents;
using Keel.Platform.Files;
using Keel.Platform.Text;

namespace Keel.Audit.Reports;

/// <summary>The member of a shard's JSON report that holds its whole result, so that a merge needs neither the code nor the rules.</summary>
public static class ShardReport
{
    private const int Format = 1,
        MaxBytes = 1024 * ByteSize.MiB;

    /// <exception cref="UsageException">The files are not all the shards of one scan.</exception>
    public static AuditResult Merge(IEnumerable<string> paths)
    {
        var parts = paths.Select(Read).OrderBy(part => part.Shard!.Value.Part.Index).ToList();
        var (first, present) = (parts[0].Shard!.Value, parts.ConvertAll(part => part.Shard!.Value.Part.Index));
        _ =
            parts.Exists(part =>
                (part.Shard!.Value.Part.Count, part.Shard.Value.Digest) != (first.Part.Count, first.Digest)
            )
                ? throw new UsageException(
                    "These shards come from different scans. Run all with the same Keel, rules, flags and commit."
                )
            : !present.SequenceEqual(Enumerable.Range(1, Math.Min(first.Part.Count, present.Count + 1)))
                ? throw new UsageException(
                    $"The scan has {first.Part.Count} shards, and these are {string.Join(", ", present)}. Give each exactly once."
                )
            : 0;
        return parts[0].With([.. parts.Skip(1).SelectMany(part => part.Findings)]) with
        {
            Files = parts.Sum(part => part.Files),
            Lines = parts.Sum(part => part.Lines),
            Skipped =
            [
                .. parts
                    .SelectMany(part => part.Skipped)
                    .Distinct()
                    .OrderBy(item => item.Reason)
                    .ThenBy(item => item.Path, StringComparer.Ordinal),
            ],
            Notes = [.. parts.SelectMany(part => part.Notes)],
            Failures = [.. parts.SelectMany(part => part.Failures)],
            Shard = null,
        };
    }

    internal static void Write(Utf8JsonWriter json, AuditResult result, Shard shard, string digest)
    {
        var output = new ByteWriter();
        output.Text(result.Folder);
        Array.ForEach([result.Files, result.Lines], output.Number);
        output.Each(result.Rules, WriteRule);
        output.Each(result.Findings, finding =>
        {
            WriteRule(finding.Rule);
            output.Number((int)finding.Severity);
            WritePlace(finding.Place);
            output.Text(finding.Fingerprint);
            output.Each(finding.Flow, step =>
            {
                WritePlace(step.Place);
                output.Text(step.Note);
            });
            Texts(finding.Suppression is var (kind, why) ? [$"{kind}", why] : []);
            Texts(finding.Verification is var (verdict, reason) ? [$"{verdict}", reason] : []);
            Texts(
                finding.Dependency is { } used
                    ? [used.Advisory, used.Ecosystem, used.Name, used.Version, used.FixedIn ?? ""]
                    : []
            );
        });
        output.Each(result.Skipped, item =>
        {
            output.Text(item.Path);
            output.Number((int)item.Reason);
        });
        Array.ForEach([result.Notes, result.Failures], Texts);

        using var member = json.Object("shard");
        json.WriteNumber("format", Format);
        json.WriteNumber("index", shard.Index);
        json.WriteNumber("count", shard.Count);
        json.WriteString("digest", digest);
        json.WriteString("checksum", ContentHash.Of(output.Written.Span));
        json.WriteBase64String("result", output.Written.Span);

        void Texts(IReadOnlyList<string> texts) => output.Each(texts, output.Text);

        void WriteRule(Rule rule) =>
            Texts([
                rule.Id,
                rule.Title,
                $"{rule.Cwe}",
                $"{rule.Severity}",
                rule.Precision,
                rule.Message,
                rule.Fix,
                rule.Pack,
            ]);

        void WritePlace(Place place)
        {
            output.Text(place.Path);
            Array.ForEach<long>(
                [place.Start.Line, place.Start.Column, place.End.Line, place.End.Column],
                output.Number
            );
            output.Each(place.Frame, line =>
            {
                output.Number(line.Number);
                output.Text(line.Text);
                output.Number(line.MarkStart);
                output.Number(line.MarkLength);
            });
        }
    }

    private static AuditResult Read(string path)
    {
        var (shard, bytes) = Open(path);
        var input = new ByteReader(bytes);
        var folder = input.Text();
        return new AuditResult(
            Environment.CurrentDirectory,
            input.Number(),
            input.Long(),
            input.Each(ReadRule),
            input.Each(ReadFinding),
            input.Each(() => new Skipped(input.Text(), (SkipReason)input.Number()))
        )
        {
            Folder = folder,
            Notes = Texts(),
            Failures = Texts(),
            Shard = (Shard.Parse($"{shard.Number("index")}/{shard.Number("count")}"), shard.Text("digest") ?? ""),
        };

        string[] Texts() => input.Each(input.Text);

        Rule ReadRule() =>
            Texts() is var text
                ? new Rule(
                    text[0],
                    text[1],
                    int.Parse(text[2]),
                    Enum.Parse<Severity>(text[3]),
                    text[4],
                    text[5],
                    text[6]
                )
                {
                    Pack = text[7],
                }
                : null!;

        Place ReadPlace() =>
            new(
                input.Text(),
                new TextPosition(input.Number(), input.Number()),
                new TextPosition(input.Number(), input.Number()),
                input.Each(() => new FrameLine(input.Number(), input.Text(), input.Number(), input.Number()))
            );

        Finding ReadFinding() =>
            new(
                ReadRule(),
                (Severity)input.Number(),
                ReadPlace(),
                input.Text(),
                input.Each(() => new FlowStep(ReadPlace(), input.Text()))
            )
            {
                Suppression = Texts() is [var kind, var why]
                    ? new Suppression(Enum.Parse<SuppressionKind>(kind), why)
                    : null,
                Verification = Texts() is [var verdict, var reason]
                    ? new Verification(Enum.Parse<Verdict>(verdict), reason)
                    : null,
                Dependency = Texts() is [var advisory, var ecosystem, var name, var version, var fix]
                    ? new AffectedPackage(advisory, ecosystem, name, version, fix is "" ? null : fix)
                    : null,
            };
    }

    private static (JsonElement Shard, byte[] Bytes) Open(string path)
    {
        try
        {
            var shard = JsonElement.Parse(TextFile.Read(path, MaxBytes).Text).Member("shard");
            var bytes =
                shard.Number("format") > Format
                    ? throw new UsageException($"{path} is from a newer Keel. Update this one.")
                    : Convert.FromBase64String(shard.Text("result") ?? "");
            return shard.Text("checksum") == ContentHash.Of(bytes) ? (shard, bytes) : throw new FormatException();
        }
        catch (Exception error) when (error is JsonException or FormatException || error.IsFileError())
        {
            throw new UsageException(
                error.IsFileError()
                    ? error.Message
                    : $"{path} is not the whole report of a shard. Write it with 'keel audit --shard I/N --out {path}'."
            );
        }
    }
}
