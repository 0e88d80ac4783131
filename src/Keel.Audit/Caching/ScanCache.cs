using System.IO.Hashing;
using Keel.Audit.Flow.Packing;
using Keel.Audit.Rules;
using Keel.Platform.Files;

namespace Keel.Audit.Caching;

/// <summary>The records of a tree's last scan. A stored one that is damaged, or from other rules or another build, is ignored.</summary>
/// <param name="Settings">The hash of the configuration values that the flows were solved with.</param>
internal sealed record ScanCache(Dictionary<string, FileRecord> Files, string Settings)
{
    private const int Format = 2,
        MaxBytes = 1024 * ByteSize.MiB;

    public static ScanCache Empty => new([], "");

    /// <summary>No configuration has this hash, so all flows are solved again.</summary>
    public ScanCache WithoutFlows => this with { Settings = "" };

    /// <summary>The same for any scan of the same files. An empty one may be where the shell is sending the report.</summary>
    public string Digest =>
        ContentHash.Of(
            string.Join(
                '\n',
                Files
                    .Values.Where(file => file.Lines > 0)
                    .Select(file => $"{file.Path} {file.Hash}")
                    .Order(StringComparer.Ordinal)
            )
        );

    public static ScanCache Load(string path, RuleBook book, AuditLog log)
    {
        try
        {
            var bytes = File.Exists(path) ? RegularFile.Read(path, MaxBytes) : [];
            var body = new ArraySegment<byte>(bytes, 0, Math.Max(bytes.Length - sizeof(ulong), 0));
            var input = new ByteReader(body);
            return
                body.Count > 0
                && XxHash3.Hash(body).SequenceEqual(bytes.AsSpan(body.Count))
                && input.Number() == Format
                && input.Text() == book.Identity
                ? Read(input, book)
                : Empty;
        }
        catch (Exception error) when (error.IsFileError())
        {
            log.Survived(error, path);
            return Empty;
        }
    }

    /// <summary>The values of secrets are not among the hits. A file's strings are in its code, so the cache is private.</summary>
    public void Save(string path, RuleBook book) => PrivateFile.Write(path, file =>
        {
            var (output, hash, texts) = (
                new ByteWriter(),
                new XxHash3(),
                new Dictionary<string, int>(ReferenceEqualityComparer.Instance)
            );
            output.Number(Format);
            output.Text(book.Identity);
            output.Text(Settings);
            output.Number(Files.Count);
            foreach (var record in Files.Values)
            {
                Text(record.Path);
                output.Text(record.Hash);
                output.Number(record.Lines);
                Text(record.Language ?? "");
                output.Number(record.Stamp);
                output.Each(record.Hits, WriteHit);
                output.Each(record.PartialCauses, Text);
                output.Block(record.Code);
                output.Flags(record.Flow is not null);
                WriteFlow(record.Flow);
                Flush(atLeast: 64 * ByteSize.KiB);
            }

            Flush(atLeast: 0);
            file.Append(hash.GetCurrentHash());

            void Flush(int atLeast)
            {
                if (output.Written.Length >= atLeast)
                {
                    hash.Append(output.Written.Span);
                    file.Append(output.Written.Span);
                    output.Clear();
                }
            }

            // A text is spelt out where it first occurs, and is its number from then on. Paths and names are shared, so identity finds them without hashing.
            void Text(string text)
            {
                output.Number(texts.TryGetValue(text, out var index) ? index : 0);
                if (index == 0)
                {
                    texts[text] = texts.Count + 1;
                    output.Text(text);
                }
            }

            void WriteSite(Site site)
            {
                Text(site.Path);
                output.Number(site.Start);
                output.Number(site.End);
            }

            void WriteHit(Hit hit)
            {
                Text(hit.Rule.Id);
                WriteSite(hit.Site);
                output.Flags(hit.Secret is not null);
                output.Number((int)hit.Severity);
                output.Each(hit.Flow, step =>
                {
                    WriteSite(step.Site);
                    Text(step.Note);
                });
            }

            void WriteFlow(FlowRecord? flow)
            {
                if (flow is not null)
                {
                    output.Each(flow.Hits, WriteHit);
                    output.Each(flow.Harmless, call =>
                    {
                        output.Number(call.Cwe);
                        WriteSite(call.Site);
                    });
                    output.Each(flow.Uses, use =>
                    {
                        Text(use.Part);
                        Text(use.UsedPath);
                        Text(use.UsedPart);
                    });
                    output.Each(flow.PartialCauses, Text);
                    Array.ForEach([flow.ReadsSession, flow.WritesSession], flag => output.Flags(flag));
                }
            }
        });

    private static ScanCache Read(ByteReader input, RuleBook book)
    {
        List<string> texts = [""];
        var settings = input.Text();
        var records = input.Each(() =>
            new FileRecord(Text(), input.Text(), input.Number(), Text() is { Length: > 0 } language ? language : null)
            {
                Stamp = input.Long(),
                Hits = [.. input.Each(ReadHit)],
                PartialCauses = input.Each(Text),
                Code = input.Block(),
                Flow = !input.Flag()
                    ? null
                    : new FlowRecord(
                        input.Each(ReadHit),
                        input.Each(() => (input.Number(), ReadSite())),
                        input.Each(() => new PartUse(Text(), Text(), Text())),
                        input.Each(Text),
                        input.Flag(),
                        input.Flag()
                    ),
            }
        );
        return new ScanCache(records.ToDictionary(record => record.Path), settings);

        string Text()
        {
            var index = input.Number();
            texts.AddRange(index == 0 ? [input.Text()] : (ReadOnlySpan<string>)[]);
            return texts[index == 0 ? ^1 : index];
        }

        Site ReadSite() => new(Text(), input.Number(), input.Number());

        Hit ReadHit() =>
            new(book.Find(Text())!, ReadSite(), input.Flag() ? "" : null)
            {
                Severity = (Severity)input.Number(),
                Flow = input.Each(() => (ReadSite(), Text())),
            };
    }
}
