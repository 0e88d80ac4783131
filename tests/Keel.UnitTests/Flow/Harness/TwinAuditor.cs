using Keel.Audit;
using Keel.Audit.Discovery;
using Keel.Audit.Rules;
using Keel.Syntax;

namespace Keel.UnitTests.Flow.Harness;

/// <summary>
/// Audits twins and compares the findings with the truth. Each twin is audited alone in a temporary folder, so that
/// the names in one case cannot affect another.
/// </summary>
public sealed class TwinAuditor
{
    // Far more than any snippet needs, so that a busy machine does not fail a test.
    private static readonly TimeSpan ParseLimit = TimeSpan.FromSeconds(30);

    private readonly Auditor _auditor = new(new RuleBook(Path.Join(CaseCatalog.Folder, "model.yaml")));

    /// <summary>Describes each twin that does not behave as its case says. The test passes if there is none.</summary>
    internal List<string> ProblemsWith(FlowCase flowCase)
    {
        List<string> problems = [];
        foreach (var twin in new[] { flowCase.Flawed, flowCase.Safe })
        {
            if (ProblemWith(twin) is { } problem)
            {
                problems.Add($"{flowCase.Construct}: {problem}\n{twin.Listing()}");
            }
        }

        return problems;
    }

    private static bool HasSyntaxError(TwinFile file)
    {
        if (GrammarOf(file.Path) is not { } grammar)
        {
            return false;
        }

        using var tree = SyntaxTree.Parse(grammar, file.Text, ParseLimit);
        return tree.HasError;
    }

    private static Grammar? GrammarOf(string path) =>
        Path.GetExtension(path) switch
        {
            ".cs" => Grammar.CSharp,
            ".go" => Grammar.Go,
            ".java" => Grammar.Java,
            ".js" or ".jsx" => Grammar.JavaScript,
            ".ts" => Grammar.TypeScript,
            ".kt" => Grammar.Kotlin,
            ".php" => Grammar.Php,
            ".py" => Grammar.Python,
            ".rb" => Grammar.Ruby,

            // go.mod only names the module, and is not code.
            ".mod" => null,
            _ => throw new FormatException($"No grammar is known for {path}."),
        };

    private static string? Compare(Twin twin, HashSet<string> reportedLines)
    {
        var isRight = reportedLines.SetEquals(twin.FlawedLines);
        if (isRight && twin.KnownGap is not null)
        {
            return $"The gap in the {twin.Name} twin has closed. Remove its \"Known gap\" line: {twin.KnownGap}";
        }

        if (!isRight && twin.KnownGap is null)
        {
            return $"The {twin.Name} twin should be reported {Describe(twin.FlawedLines)}, "
                + $"but is reported {Describe(reportedLines)}.";
        }

        return null;
    }

    private static string Describe(IReadOnlySet<string> lines) =>
        lines.Count == 0 ? "nowhere" : $"at {string.Join(" and ", lines.Order())}";

    private string? ProblemWith(Twin twin)
    {
        // Code that was not understood has no findings, which would let a safe twin pass for the wrong reason.
        if (twin.Files.FirstOrDefault(HasSyntaxError) is { } broken)
        {
            return $"In the {twin.Name} twin, {broken.Path} has a syntax error.";
        }

        var result = AuditInTemporaryFolder(twin);
        if (result.Skipped.Count > 0)
        {
            var skipped = result.Skipped[0];
            return $"In the {twin.Name} twin, {skipped.Path} was skipped as {skipped.Reason.Name()}.";
        }

        // A finding without a flow comes from a rule that only matches a pattern.
        var reportedLines = result
            .Findings.Where(finding => finding.Flow.Count > 0)
            .Select(finding => $"{finding.Place.Path}:{finding.Place.Start.Line}")
            .ToHashSet();
        return Compare(twin, reportedLines);
    }

    private AuditResult AuditInTemporaryFolder(Twin twin)
    {
        var folder = Directory.CreateTempSubdirectory("keel-flow-");
        try
        {
            foreach (var file in twin.Files)
            {
                var path = Path.Join(folder.FullName, file.Path);
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                File.WriteAllText(path, file.Text);
            }

            var options = new AuditOptions(folder.FullName);
            return _auditor.Run(options, onProgress: (_, _) => { }, TestContext.Current.CancellationToken);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
