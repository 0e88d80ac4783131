using Keel.Audit;
using Keel.Audit.Fixes;
using Keel.Audit.Reports;
using Keel.Audit.Rules;
using Keel.Platform.Files;
using Keel.Platform.Text;
using Keel.Settings;
using Keel.Tools.Auditing;

namespace Keel.Cli.Auditing;

/// <summary>Carries out <c>keel audit --fix</c>: shows or writes the rewrites that the rules offer.</summary>
internal sealed class AutomaticFixes(RuleBook book, Configuration configuration)
{
    private readonly Rewriter _rewriter = new(
        book,
        configuration.LegacyEncoding,
        ProjectAudit.CreateLog(configuration, Output.Warning)
    );

    public void PrintDiff(AuditResult result, CancellationToken cancel)
    {
        var findings = 0;
        var files = 0;
        foreach (var file in _rewriter.Plan(result, cancel))
        {
            Output.Data(SafeText.ForTerminal(file.Diff));
            findings += file.Count;
            files++;
        }

        PrintSummary("Would fix", findings, files, result);
    }

    /// <returns>The number of files that were changed.</returns>
    public int Apply(AuditResult result, CancellationToken cancel)
    {
        var findings = 0;
        var files = 0;
        foreach (var file in _rewriter.Plan(result, cancel))
        {
            Write(file, result.Root);
            findings += file.Count;
            files++;
        }

        PrintSummary("Fixed", findings, files, result);
        return files;
    }

    private void Write(Rewritten file, string root)
    {
        var path = Path.Join(root, file.Path);
        var currentBytes = RegularFile.Read(path, int.MaxValue);
        if (!currentBytes.AsSpan().SequenceEqual(file.Before))
        {
            throw new IOException($"{file.Path} changed during the scan, and is untouched. Run it again.");
        }

        AtomicFile.Write(path, file.After, configuration.Paths.BackupsDir);
    }

    private static void PrintSummary(string verb, int findings, int files, AuditResult result)
    {
        var summary = $"{verb} {Summary.Count(findings, "finding")} in {Summary.Count(files, "file")}.";
        if (result.Open.Count() > findings)
        {
            summary += " The others have no safe rewrite; 'keel audit fix' hands them to the agent.";
        }

        Output.Status(summary);
    }
}
