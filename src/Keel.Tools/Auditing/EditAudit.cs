using Keel.Agent.Tools;
using Keel.Audit;
using Keel.Audit.Rules;
using Keel.Platform;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Settings.Sections;

namespace Keel.Tools.Auditing;

/// <summary>
/// Audits a change to a file before it is written. If the change is written despite its findings, the file is tracked
/// so that they can be reported later. The audit rules are not loaded until the first change.
/// </summary>
public sealed class EditAudit(Configuration configuration)
{
    private const int MaxFindings = 20;

    /// <summary>The whole text of each remembered file is kept in memory, so the number of files is limited.</summary>
    private const int MaxKeptFiles = 200;

    /// <summary>The limit is short, because the edit cannot be written until its audit has finished.</summary>
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(10);

    private readonly Lazy<ChangeAuditor> _auditor = new(() =>
        new ChangeAuditor(ProjectAudit.LoadRules(configuration), ProjectAudit.CreateLog(configuration))
    );

    /// <summary>
    /// The files in which this turn's changes introduced findings. Each path maps to the file's text before the first
    /// such change, or to null if there was no earlier text.
    /// </summary>
    private readonly Dictionary<string, string?> _textsBeforeFindings = [];

    /// <summary>The text that each file had when it was last audited, from the oldest to the latest.</summary>
    private readonly OrderedDictionary<string, string> _auditedTexts = [];

    /// <summary>
    /// Raised with a file's path just before an edit overwrites it, if the file's current text has not been audited.
    /// </summary>
    internal event Action<string>? ReplacingUnauditedText;

    internal bool IsOn => configuration.Audit.OnEdit != EditAuditMode.Off;

    private bool IsInBlockingMode => configuration.Audit.OnEdit == EditAuditMode.Block;

    /// <summary>
    /// Returns the headlines of the findings that were introduced since the last call and have not been fixed.
    /// </summary>
    public IReadOnlyList<string> TakeOutstanding()
    {
        var findings = _textsBeforeFindings.SelectMany(file => FindingsSince(file.Key, file.Value));
        var headlines = findings.Take(MaxFindings).Select(finding => finding.Headline).ToList();
        _textsBeforeFindings.Clear();
        return headlines;
    }

    internal static EditFinding Describe(Finding finding)
    {
        var rule = finding.Rule;
        var place = finding.Place;
        var classification = $"{rule.Id}, {rule.CweId}, {finding.Severity.Name()}";
        var headline = $"{place.Path}, line {place.Start.Line}: {rule.Title} ({classification})";
        var detail = $"{DescribeSource(finding)}{rule.Message} Fix: {rule.Fix}";
        return new EditFinding(SafeText.OneLine(headline), SafeText.OneLine(detail));
    }

    /// <summary>
    /// Returns the findings that a change introduces. In blocking mode, a change that cannot be audited is blocked too.
    /// </summary>
    /// <param name="before">The old text, or null for a new file.</param>
    internal EditAuditResult Check(string path, string? before, string after, CancellationToken cancel)
    {
        if (!IsOn || before == after)
        {
            return EditAuditResult.Clean;
        }

        var name = Paths.Display(configuration.Workspace, path);
        if (after.Length > ChangeAuditor.MaxLength)
        {
            return NotAudited(name, $"It is over {ByteSize.Format(ChangeAuditor.MaxLength)}.");
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(TimeLimit);
        try
        {
            return ResultOf(_auditor.Value.Introduced(name, before, after, deadline.Token));
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            return NotAudited(name, "It took too long.");
        }
        catch (Exception error) when (error is TimeoutException or UsageException)
        {
            return NotAudited(name, error.Message);
        }
    }

    /// <summary>Notes the findings of a change that has been written, for <see cref="TakeOutstanding"/>.</summary>
    internal void TrackFindings(string path, string? before, EditAuditResult result)
    {
        if (result.Findings.Count > 0 && _textsBeforeFindings.Count < MaxKeptFiles)
        {
            _textsBeforeFindings.TryAdd(path, before);
        }
    }

    /// <summary>Must be called before an edit is written, with the text that it replaces.</summary>
    internal void BeforeWriting(string path, string? before)
    {
        if (before is not null && before != LastAuditedText(path))
        {
            ReplacingUnauditedText?.Invoke(path);
        }
    }

    /// <summary>
    /// Returns the file's text at its last audit, or null if it was never audited or its text is no longer kept.
    /// </summary>
    internal string? LastAuditedText(string path) => _auditedTexts.GetValueOrDefault(path);

    /// <summary>Notes the text that a file has now that it has been audited.</summary>
    internal void RememberText(string path, string text)
    {
        _auditedTexts.Remove(path);
        if (IsOn && text.Length <= ChangeAuditor.MaxLength)
        {
            _auditedTexts[path] = text;
        }

        if (_auditedTexts.Count > MaxKeptFiles)
        {
            _auditedTexts.RemoveAt(0);
        }
    }

    private static string DescribeSource(Finding finding)
    {
        if (finding.Flow is not [var source, ..])
        {
            return "";
        }

        var file = source.Place.Path == finding.Place.Path ? "" : $"{source.Place.Path}, ";
        return $"Source: {source.Note}, {file}line {source.Place.Start.Line}. ";
    }

    private EditAuditResult ResultOf(List<Finding> findings)
    {
        var described = findings.Take(MaxFindings).Select(Describe).ToList();
        if (findings.Count > MaxFindings)
        {
            described.Add(new EditFinding($"and {findings.Count - MaxFindings} more"));
        }

        return new EditAuditResult(described, IsBlocking: IsInBlockingMode && findings.Exists(ChangeAuditor.IsSerious));
    }

    private EditAuditResult NotAudited(string name, string reason) =>
        new([new EditFinding($"{name} could not be audited. {reason}")], IsBlocking: IsInBlockingMode);

    private IReadOnlyList<EditFinding> FindingsSince(string path, string? earlierText) =>
        Check(path, earlierText, ReadOrEmpty(path), CancellationToken.None).Findings;

    private string ReadOrEmpty(string path)
    {
        try
        {
            return TextFile.Read(path, ChangeAuditor.MaxLength, configuration.LegacyEncoding).Text;
        }
        catch (Exception error) when (error.IsFileError())
        {
            // The file has probably been deleted, and its findings with it.
            return "";
        }
    }
}
