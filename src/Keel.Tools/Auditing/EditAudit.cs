using Keel.Agent.Tools;
using Keel.Audit;
using Keel.Audit.Rules;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Sections;

namespace Keel.Tools.Auditing;

/// <param name="IsBlocking">The change must not land.</param>
internal sealed record Introduced(IReadOnlyList<EditFinding> Findings, bool IsBlocking = false)
{
    public static readonly Introduced Nothing = new([]);
}

/// <summary>Audits a change to a file before it lands. No rules are loaded until the first.</summary>
public sealed class EditAudit(Configuration configuration)
{
    private const int MaxFindings = 20,
        MaxKeptFiles = 200;
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(10);

    private readonly Lazy<ChangeAuditor> _auditor = new(() => new ChangeAuditor(ProjectAudit.Book(configuration)));

    // Each file that findings have landed in during this turn, with its text before the first of them.
    private readonly Dictionary<string, string?> _flagged = [];

    internal bool IsOn => configuration.Audit.OnEdit != EditAuditMode.Off;

    /// <summary>The text that each file had when it was last audited, for the latest files.</summary>
    internal OrderedDictionary<string, string> Audited { get; } = [];

    /// <summary>Told before an edit replaces a text that is not the one last audited.</summary>
    internal event Action<string>? Overtaking;

    internal Introduced Of(string path, string? before, string after, CancellationToken cancel)
    {
        if (!IsOn || before == after)
        {
            return Introduced.Nothing;
        }

        var (name, blocks) = (
            Paths.Display(configuration.Workspace, path),
            configuration.Audit.OnEdit == EditAuditMode.Block
        );
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(Limit);
        try
        {
            var findings =
                after.Length <= ChangeAuditor.MaxLength
                    ? _auditor.Value.Introduced(name, before, after, deadline.Token)
                    : throw new TimeoutException($"It is over {ByteSize.Format(ChangeAuditor.MaxLength)}.");
            return new Introduced(
                [
                    .. findings.Take(MaxFindings).Select(Describe),
                    .. findings.Count > MaxFindings
                        ? [new EditFinding($"and {findings.Count - MaxFindings} more")]
                        : Array.Empty<EditFinding>(),
                ],
                blocks && findings.Exists(ChangeAuditor.IsSerious)
            );
        }
        catch (Exception error)
            when (error is TimeoutException or UsageException
                || (error is OperationCanceledException && !cancel.IsCancellationRequested)
            )
        {
            return new Introduced(
                [
                    new EditFinding(
                        $"{name} could not be audited. {(error is OperationCanceledException ? "It took too long." : error.Message)}"
                    ),
                ],
                blocks
            );
        }
    }

    /// <summary>The findings that have landed since the last call and are still in their files, in short.</summary>
    public IReadOnlyList<string> TakeOutstanding()
    {
        var findings = _flagged
            .SelectMany(file => Of(file.Key, file.Value, Current(file.Key), CancellationToken.None).Findings)
            .Take(MaxFindings)
            .ToList();
        _flagged.Clear();
        return findings.ConvertAll(finding => finding.Headline);

        string Current(string path)
        {
            try
            {
                return TextFile.Read(path, ChangeAuditor.MaxLength, configuration.LegacyEncoding).Text;
            }
            catch (Exception error) when (error.IsFileError())
            {
                return "";
            }
        }
    }

    /// <summary>Told of a change that has landed.</summary>
    internal IReadOnlyList<EditFinding> Landed(string path, string? before, Introduced introduced)
    {
        if (introduced.Findings.Count > 0 && _flagged.Count < MaxKeptFiles)
        {
            _flagged.TryAdd(path, before);
        }

        return introduced.Findings;
    }

    internal void BeforeWriting(string path, string? before)
    {
        if (before is not null && before != Audited.GetValueOrDefault(path))
        {
            Overtaking?.Invoke(path);
        }
    }

    internal void Remember(string path, string text)
    {
        Audited.Remove(path);
        if (IsOn && text.Length <= ChangeAuditor.MaxLength)
        {
            Audited[path] = text;
        }

        if (Audited.Count > MaxKeptFiles)
        {
            Audited.RemoveAt(0);
        }
    }

    internal static EditFinding Describe(Finding finding)
    {
        var (rule, place) = (finding.Rule, finding.Place);
        var source = finding.Flow is [var first, ..]
            ? $"Source: {first.Note}, {(first.Place.Path == place.Path ? "" : $"{first.Place.Path}, ")}line {first.Place.Start.Line}. "
            : "";
        return new EditFinding(
            SafeText.OneLine(
                $"{place.Path}, line {place.Start.Line}: {rule.Title} ({rule.Id}, {rule.CweId}, {finding.Severity.Name()})"
            ),
            SafeText.OneLine($"{source}{rule.Message} Fix: {rule.Fix}")
        );
    }
}
