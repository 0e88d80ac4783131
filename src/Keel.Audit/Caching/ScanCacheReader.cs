using System.IO.Hashing;
using Keel.Audit.Flow;
using Keel.Audit.Flow.Packing;
using Keel.Audit.Flow.Templates;
using Keel.Audit.Rules;
using Keel.Audit.Shapes.Randomness;

namespace Keel.Audit.Caching;

/// <summary>
/// Reads what <see cref="ScanCacheWriter"/> wrote. Many reads here are arguments or initialisers, which C# evaluates in
/// the order in which they are written. Do not reorder them, because that order must match the file's layout.
/// </summary>
internal sealed class ScanCacheReader(ByteReader input, RuleBook book)
{
    private const int ChecksumBytes = sizeof(ulong);

    private readonly List<string> _sharedTexts = [];

    /// <summary>
    /// Returns null for a file that is damaged, or that was written with other rules or by another build.
    /// </summary>
    public static ScanCache? TryRead(byte[] bytes, RuleBook book)
    {
        if (bytes.Length <= ChecksumBytes)
        {
            return null;
        }

        var content = new ArraySegment<byte>(bytes, 0, bytes.Length - ChecksumBytes);
        var checksum = bytes.AsSpan(content.Count);
        if (!XxHash3.Hash(content).SequenceEqual(checksum))
        {
            return null;
        }

        var input = new ByteReader(content);
        if (input.ReadInt() != ScanCache.Format || input.ReadText() != book.Identity)
        {
            return null;
        }

        return new ScanCacheReader(input, book).ReadCache();
    }

    private ScanCache ReadCache()
    {
        var settings = input.ReadText();
        var applications = input.ReadList(ReadApplication);
        var records = input.ReadList(ReadRecord);
        return new ScanCache(records.ToDictionary(record => record.Path), settings) { Applications = applications };
    }

    private ApplicationRecord ReadApplication() =>
        new(Digest: input.ReadText(), Hits: input.ReadList(ReadHit), Gaps: input.ReadList(input.ReadText))
        {
            DocumentNames = input.ReadList(input.ReadText),
        };

    private FileRecord ReadRecord()
    {
        var path = ReadSharedText();
        var hash = input.ReadText();
        var lines = input.ReadInt();
        var language = ReadSharedText();
        var otherLanguage = ReadSharedText();
        return new FileRecord(path, hash, lines, language.Length > 0 ? language : null)
        {
            OtherLanguage = otherLanguage.Length > 0 ? otherLanguage : null,
            Stamp = input.ReadLong(),
            Hits = [.. input.ReadList(ReadHit)],
            RandomHelpers = input.ReadList(ReadRandomHelper),
            PartialCauses = input.ReadList(ReadSharedText),
            Code = input.ReadBlock(),
            Flow = input.ReadFlag() ? ReadFlow() : null,
        };
    }

    private FlowRecord ReadFlow() =>
        new(
            Hits: input.ReadList(ReadHit),
            Harmless: input.ReadList(ReadHarmlessCall),
            Uses: input.ReadList(ReadUse),
            PartialCauses: input.ReadList(ReadSharedText),
            ReadsSession: input.ReadFlag(),
            WritesSession: input.ReadFlag(),
            Templates: ReadTemplates(),
            Entries: ReadEntries()
        )
        {
            StoredReads = input.ReadList(ReadStoredField),
            StoredWrites = input.ReadList(ReadStoredField),
        };

    private StoredField ReadStoredField() => new(Table: ReadSharedText(), Field: ReadSharedText());

    private TemplateRecord ReadTemplates() =>
        new(
            PartialCauses: input.ReadList(() => (Path: ReadSharedText(), Cause: ReadSharedText())),
            SwitchedEngines: input.ReadList(() => (Engine)input.ReadInt())
        );

    private EntryRecord ReadEntries() =>
        new(
            UnresolvedCalls: input.ReadList(ReadSharedText),
            Candidates: input.ReadList(ReadCandidate),
            Chosen: input.ReadList(ReadSharedText)
        );

    private EntryCandidate ReadCandidate() => new(Name: ReadSharedText(), IsRegistered: input.ReadFlag());

    private RandomHelper ReadRandomHelper() =>
        new(
            Name: ReadSharedText(),
            Class: ReadSharedText(),
            Steps: input.ReadList(ReadStep),
            IsDoubtful: input.ReadFlag()
        );

    private Hit ReadHit()
    {
        var rule = book.Find(ReadSharedText())!;
        var site = ReadSite();

        // The value of a secret is not stored. The scan that reuses the hit reads it from the file.
        var isSecret = input.ReadFlag();
        return new Hit(rule, site, Secret: isSecret ? "" : null)
        {
            Severity = (Severity)input.ReadInt(),
            Confidence = input.ReadConfidence(),
            Flow = input.ReadList(ReadStep),
        };
    }

    private (Site Site, string Note) ReadStep() => (ReadSite(), ReadSharedText());

    private (int Cwe, Site Site) ReadHarmlessCall() => (input.ReadInt(), ReadSite());

    private PartUse ReadUse() => new(Part: ReadSharedText(), UsedPath: ReadSharedText(), UsedPart: ReadSharedText());

    private Site ReadSite() => new(ReadSharedText(), Start: input.ReadInt(), End: input.ReadInt());

    private string ReadSharedText()
    {
        var number = input.ReadInt();
        if (number != ScanCacheWriter.NewText)
        {
            return _sharedTexts[number - 1];
        }

        var text = input.ReadText();
        _sharedTexts.Add(text);
        return text;
    }
}
