using Keel.Audit.Discovery;
using Keel.Audit.Rules;
using Keel.Platform.Files;

namespace Keel.Audit;

/// <summary>
/// Finds what a change to one file introduces, by auditing its text before and after. Only one audit runs at a time,
/// because the library models cache their matches and cannot be shared between threads.
/// </summary>
/// <param name="log">Receives the exceptions that the audit catches and continues after.</param>
public sealed class ChangeAuditor(RuleBook book, AuditLog? log = null)
{
    /// <summary>The size of the largest file to audit. An audit of the whole tree has the same limit.</summary>
    public const int MaxLength = 2 * ByteSize.MiB;

    private readonly Auditor _auditor = new(book, log);
    private readonly Lock _lock = new();

    /// <summary>
    /// The text after the last edit, with its findings. The next edit usually starts from that text, which then needs
    /// no second audit.
    /// </summary>
    private AuditedFile? _last;

    /// <summary>
    /// Whether a finding is worth refusing an edit for. It is if its severity is above low. A low finding also is if
    /// its rule is critical and the file is not a test or prose, as when local input reaches a critical sink.
    /// </summary>
    public static bool IsSerious(Finding finding)
    {
        if (finding.Severity > Severity.Low)
        {
            return true;
        }

        return finding.Rule.Severity == Severity.Critical && !FileKinds.IsTestOrProse(finding.Place.Path);
    }

    /// <summary>Whether an audit of the whole tree would look at this file.</summary>
    public static bool IsOwnCode(string path, string text) =>
        FileKinds.SkipReasonOfName(path) is null && FileKinds.SkipReasonOfContent(new SourceFile(path, text)) is null;

    /// <summary>Whether an audit of the whole tree would look into this folder.</summary>
    public static bool IsOwnFolder(string path) => FileKinds.SkipReasonOfFolder(path) is null;

    /// <param name="before">Null for a new file.</param>
    /// <exception cref="TimeoutException">Parsing or matching took too long.</exception>
    public List<Finding> Introduced(string path, string? before, string after, CancellationToken cancel)
    {
        lock (_lock)
        {
            var previous = _last;
            var found = _auditor.Run(new SourceFile(path, after), cancel);
            _last = new AuditedFile(path, after, found);
            if (found.Count == 0)
            {
                return [];
            }

            var known = FindingsBefore(path, before, previous, cancel);
            var introduced = found.FindAll(finding => !WasKnown(finding, known));
            if (IsEnvironmentFile(path))
            {
                // A .env file is the right place for a secret.
                introduced.RemoveAll(finding => finding.Rule.IsSecret);
            }

            return introduced;
        }
    }

    /// <summary>A finding that has become more severe counts as new.</summary>
    private static bool WasKnown(Finding finding, List<Finding> known) =>
        known.Exists(old => old.Fingerprint == finding.Fingerprint && old.Severity >= finding.Severity);

    private static bool IsEnvironmentFile(string path)
    {
        var name = Path.GetFileName(path);
        var isTemplate = Path.GetExtension(name) is ".example" or ".sample" or ".template";
        return name == ".env" || (name.StartsWith(".env.") && !isTemplate);
    }

    private List<Finding> FindingsBefore(string path, string? before, AuditedFile? previous, CancellationToken cancel)
    {
        if (before is null)
        {
            return [];
        }

        if (previous is not null && previous.Path == path && previous.Text == before)
        {
            return previous.Findings;
        }

        return _auditor.Run(new SourceFile(path, before), cancel);
    }

    /// <summary>One version of a file, and what its audit found.</summary>
    private sealed record AuditedFile(string Path, string Text, List<Finding> Findings);
}
