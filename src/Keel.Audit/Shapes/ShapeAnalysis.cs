using Keel.Audit.Caching;
using Keel.Audit.Discovery;
using Keel.Audit.Flow;
using Keel.Audit.Flow.Code;
using Keel.Audit.Rules;
using Keel.Audit.Shapes.Index;
using Keel.Audit.Shapes.Passwords;
using Keel.Audit.Shapes.Prototypes;
using Keel.Audit.Shapes.Randomness;
using Keel.Audit.Shapes.Sanitizers;
using Keel.Audit.Shapes.Signatures;
using Keel.Audit.Shapes.Uploads;

namespace Keel.Audit.Shapes;

/// <summary>
/// Finds code that is flawed by its shape, whoever calls it. Each analysis sees one file in the intermediate form, so
/// its hits are cached with that file, like those of a pattern rule. A file is indexed only if its text shows that
/// some analysis may apply.
/// </summary>
internal static class ShapeAnalysis
{
    /// <param name="unit">The file as it has just been lowered. It is marked as partial if an analysis fails.</param>
    /// <param name="record">Receives the results.</param>
    public static void Run(RuleBook book, SourceFile file, Unit unit, FileRecord record)
    {
        var reporter = new ShapeReporter(book);
        try
        {
            Analyse(file, unit, record, reporter);
        }
        catch (Exception error) when (FlowAnalysis.IsRecoverable(error))
        {
            unit.MarkPartial(PartialCause.FromException(error));
        }

        record.Hits.AddRange(reporter.Hits);
    }

    private static void Analyse(SourceFile file, Unit unit, FileRecord record, ShapeReporter reporter)
    {
        var dialect = Dialects.For(file.Language!.Name);
        var index = new Lazy<CodeIndex>(() => new CodeIndex(unit, dialect), isThreadSafe: false);
        if (dialect.KeysAreMembers && PrototypeAnalysis.MayApply(file.Text))
        {
            new PrototypeAnalysis(index.Value, file.Text, reporter).Run();
        }

        if (SanitizerAnalysis.MayApply(file.Text))
        {
            SanitizerAnalysis.Run(index.Value, StringDialect.For(file.Language.Name), reporter);
        }

        if (MacComparisons.MayApply(file.Text))
        {
            new MacComparisons(index.Value, reporter).Run();
        }

        if (SecretPrefixHashes.MayApply(file.Text))
        {
            new SecretPrefixHashes(index.Value, reporter).Run();
        }

        if (PasswordArguments.MayApply(file.Text))
        {
            new PasswordArguments(index.Value, file.Text, reporter).Run();
        }

        if (UploadAnalysis.MayApply(file.Text))
        {
            new UploadAnalysis(index.Value, reporter).Run();
        }

        if (WeakGenerators.MayBeIn(file.Text))
        {
            var randomness = new RandomnessAnalysis(index.Value, reporter);
            randomness.FollowGenerators(file.Language.Name);
            record.RandomHelpers = randomness.Helpers;
        }
    }
}
