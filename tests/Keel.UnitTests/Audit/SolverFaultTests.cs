using System.Text.RegularExpressions;
using Keel.Audit;
using Keel.Audit.Discovery;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Rules;
using Keel.Platform.Files;
using Keel.UnitTests.Flow.Harness;

namespace Keel.UnitTests.Audit;

/// <summary>
/// Shows what becomes of an exception in the solver. No source code is known to cause one, so the test swaps a library
/// model for one whose condition throws.
/// </summary>
public sealed class SolverFaultTests : IDisposable
{
    private const string Fault = "the condition is broken";

    private const string Program = """
        def interrupted():
            sink(source())
            sanitize("throws")
            sink(source())

        def later():
            sink(source())
        """;

    private readonly DirectoryInfo _project = Directory.CreateTempSubdirectory("keel-fault-");
    private readonly DirectoryInfo _logs = Directory.CreateTempSubdirectory("keel-fault-log-");

    public void Dispose()
    {
        _project.Delete(recursive: true);
        _logs.Delete(recursive: true);
    }

    [Fact]
    public void An_exception_ends_only_its_run_and_is_logged_and_given_as_the_cause()
    {
        File.WriteAllText(Path.Join(_project.FullName, "faulty.py"), Program);
        File.WriteAllText(Path.Join(_project.FullName, "sound.py"), "sink(source())");
        var book = new RuleBook(Path.Join(CaseCatalog.Folder, "model.yaml"));
        book.LibraryOf("python").Root["sanitize"].Models[0] = ModelThatThrows();
        var log = new RotatingLog(_logs.FullName, TimeProvider.System, onFailure: message => Assert.Fail(message));

        var result = new Auditor(book, new AuditLog(log)).Run(
            new AuditOptions(_project.FullName),
            onProgress: (_, _) => { },
            TestContext.Current.CancellationToken
        );

        var places = result.Findings.Select(finding => $"{finding.Place.Path}:{finding.Place.Start.Line}");
        Assert.Equal(["faulty.py:2", "faulty.py:7", "sound.py:1"], places.Order());

        var skipped = Assert.Single(result.Skipped);
        Assert.Equal(new Skipped("faulty.py", SkipReason.PartlyAnalysed), skipped);
        Assert.Equal($"InvalidOperationException: {Fault}", result.CauseOf(skipped));

        var logged = Assert.Single(File.ReadAllLines(Path.Join(_logs.FullName, "keel.log")));
        Assert.Contains($"audit survived an exception in faulty.py: InvalidOperationException: {Fault} at ", logged);
    }

    private static LibraryModel ModelThatThrows()
    {
        var regex = new CachedRegex(new Lazy<Regex>(() => throw new InvalidOperationException(Fault)));
        return new LibraryModel
        {
            Patterns = ["sanitize"],
            Source = InputKind.Remote,
            When = [new Condition([new OperandPosition(0)], new EncodedValueTest(regex))],
        };
    }
}
