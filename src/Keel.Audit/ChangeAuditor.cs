using Keel.Audit.Discovery;
using Keel.Audit.Rules;
using Keel.Platform.Files;

namespace Keel.Audit;

/// <summary>Finds what a change to one file introduces. One call runs at a time, since the library models remember what they have matched.</summary>
public sealed class ChangeAuditor(RuleBook book, AuditLog? log = null)
{
    public const int MaxLength = 2 * ByteSize.MiB;

    private readonly Auditor _auditor = new(book, log);
    private readonly Lock _lock = new();

    // An edit usually starts from the text that the one before left.
    private (SourceFile File, List<Finding> Findings)? _last;

    /// <summary>Whether a finding is worth refusing an edit for: it is above low, or local input reaches a critical sink outside tests.</summary>
    public static bool IsSerious(Finding finding) =>
        finding.Severity > Severity.Low
        || (finding.Rule.Severity == Severity.Critical && !FileKinds.IsTestOrProse(finding.Place.Path));

    /// <summary>Whether an audit of the whole tree would look at this file.</summary>
    public static bool IsOwnCode(string path, string text) =>
        FileKinds.OfName(path) is null && FileKinds.OfContent(new SourceFile(path, text)) is null;

    public static bool IsOwnFolder(string path) => FileKinds.OfFolder(path) is null;

    /// <param name="before">Null for a new file.</param>
    /// <exception cref="TimeoutException">Parsing or matching took too long.</exception>
    public List<Finding> Introduced(string path, string? before, string after, CancellationToken cancel)
    {
        lock (_lock)
        {
            var previous = _last;
            var found = _auditor.Run(new SourceFile(path, after), cancel);
            _last = (new SourceFile(path, after), found);
            if (found.Count == 0)
            {
                return [];
            }

            var old =
                before is null ? []
                : previous is var (file, findings) && (file.Path, file.Text) == (path, before) ? findings
                : _auditor.Run(new SourceFile(path, before), cancel);

            // An environment file is where a secret belongs.
            var mayHoldSecrets =
                Path.GetFileName(path) is var name
                && (
                    name is ".env"
                    || (
                        name.StartsWith(".env.")
                        && Path.GetExtension(name) is not (".example" or ".sample" or ".template")
                    )
                );
            return found.FindAll(finding =>
                !(mayHoldSecrets && finding.Rule.IsSecret)
                && !old.Exists(known => known.Fingerprint == finding.Fingerprint && known.Severity >= finding.Severity)
            );
        }
    }
}
