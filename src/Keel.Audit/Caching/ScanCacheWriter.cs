using System.IO.Hashing;
using Keel.Audit.Flow;
using Keel.Audit.Flow.Packing;
using Keel.Audit.Rules;
using Keel.Audit.Shapes.Randomness;
using Keel.Platform.Files;

namespace Keel.Audit.Caching;

/// <summary>
/// Writes a <see cref="ScanCache"/> to a file: the format, the identity of the rules and the build, the records, and a
/// checksum of all that. <see cref="ScanCacheReader"/> reads the same things in the same order.
/// </summary>
internal sealed class ScanCacheWriter(AppendOnlyFile file)
{
    /// <summary>
    /// A repeated string is written as its number, counting from 1. This value instead marks a new string, whose text
    /// follows.
    /// </summary>
    public const int NewText = 0;

    /// <summary>Records are written in batches, so that the whole cache is never in memory a second time.</summary>
    private const int BatchBytes = 64 * ByteSize.KiB;

    private readonly ByteWriter _output = new();
    private readonly XxHash3 _checksum = new();

    /// <summary>
    /// The number of each string written so far. Equal paths and names are usually the same object, so comparing by
    /// reference finds them without hashing their text.
    /// </summary>
    private readonly Dictionary<string, int> _textNumbers = new(ReferenceEqualityComparer.Instance);

    public void Write(ScanCache cache, RuleBook book)
    {
        _output.WriteNumber(ScanCache.Format);
        _output.WriteText(book.Identity);
        _output.WriteText(cache.SettingsHash);
        _output.WriteList(cache.Applications, WriteApplication);
        _output.WriteNumber(cache.Files.Count);
        foreach (var record in cache.Files.Values)
        {
            WriteRecord(record);
            if (_output.Written.Length >= BatchBytes)
            {
                Flush();
            }
        }

        Flush();
        file.Append(_checksum.GetCurrentHash());
    }

    private void Flush()
    {
        _checksum.Append(_output.Written.Span);
        file.Append(_output.Written.Span);
        _output.Clear();
    }

    private void WriteApplication(ApplicationRecord application)
    {
        _output.WriteText(application.Digest);
        _output.WriteList(application.Hits, WriteHit);
        _output.WriteList(application.Gaps, _output.WriteText);
        _output.WriteList(application.DocumentNames, _output.WriteText);
    }

    private void WriteRecord(FileRecord record)
    {
        WriteSharedText(record.Path);
        _output.WriteText(record.Hash);
        _output.WriteNumber(record.Lines);
        WriteSharedText(record.Language ?? "");
        WriteSharedText(record.OtherLanguage ?? "");
        _output.WriteNumber(record.Stamp);
        _output.WriteList(record.Hits, WriteHit);
        _output.WriteList(record.RandomHelpers, WriteRandomHelper);
        _output.WriteList(record.PartialCauses, WriteSharedText);
        _output.WriteBlock(record.Code);
        _output.WriteFlag(record.Flow is not null);
        if (record.Flow is not null)
        {
            WriteFlow(record.Flow);
        }
    }

    private void WriteFlow(FlowRecord flow)
    {
        _output.WriteList(flow.Hits, WriteHit);
        _output.WriteList(flow.Harmless, WriteHarmlessCall);
        _output.WriteList(flow.Uses, WriteUse);
        _output.WriteList(flow.PartialCauses, WriteSharedText);
        _output.WriteFlag(flow.ReadsSession);
        _output.WriteFlag(flow.WritesSession);
        WriteTemplates(flow.Templates);
        _output.WriteList(flow.Entries.UnresolvedCalls, WriteSharedText);
        _output.WriteList(flow.Entries.Candidates, WriteCandidate);
        _output.WriteList(flow.Entries.Chosen, WriteSharedText);
        _output.WriteList(flow.StoredReads, WriteStoredField);
        _output.WriteList(flow.StoredWrites, WriteStoredField);
    }

    private void WriteStoredField(StoredField field)
    {
        WriteSharedText(field.Table);
        WriteSharedText(field.Field);
    }

    private void WriteTemplates(TemplateRecord templates)
    {
        _output.WriteList(templates.PartialCauses, partial =>
        {
            WriteSharedText(partial.Path);
            WriteSharedText(partial.Cause);
        });
        _output.WriteList(templates.SwitchedEngines, engine => _output.WriteNumber((int)engine));
    }

    private void WriteCandidate(EntryCandidate candidate)
    {
        WriteSharedText(candidate.Name);
        _output.WriteFlag(candidate.IsRegistered);
    }

    private void WriteRandomHelper(RandomHelper helper)
    {
        WriteSharedText(helper.Name);
        WriteSharedText(helper.Class);
        _output.WriteList(helper.Steps, WriteStep);
        _output.WriteFlag(helper.IsDoubtful);
    }

    private void WriteHit(Hit hit)
    {
        WriteSharedText(hit.Rule.Id);
        WriteSite(hit.Site);
        _output.WriteFlag(hit.Secret is not null);
        _output.WriteNumber((int)hit.Severity);
        _output.WriteConfidence(hit.Confidence);
        _output.WriteList(hit.Flow, WriteStep);
    }

    private void WriteStep((Site Site, string Note) step)
    {
        WriteSite(step.Site);
        WriteSharedText(step.Note);
    }

    private void WriteHarmlessCall((int Cwe, Site Site) call)
    {
        _output.WriteNumber(call.Cwe);
        WriteSite(call.Site);
    }

    private void WriteUse(PartUse use)
    {
        WriteSharedText(use.Part);
        WriteSharedText(use.UsedPath);
        WriteSharedText(use.UsedPart);
    }

    private void WriteSite(Site site)
    {
        WriteSharedText(site.Path);
        _output.WriteNumber(site.Start);
        _output.WriteNumber(site.End);
    }

    /// <summary>Writes a text in full where it first occurs, and only its number from then on.</summary>
    private void WriteSharedText(string text)
    {
        if (_textNumbers.TryGetValue(text, out var number))
        {
            _output.WriteNumber(number);
            return;
        }

        _textNumbers[text] = _textNumbers.Count + 1;
        _output.WriteNumber(NewText);
        _output.WriteText(text);
    }
}
