using Keel.Audit.Caching;
using Keel.Audit.Discovery;
using Keel.Audit.Flow;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Packing;
using Keel.Audit.Rules;
using Keel.Audit.Shapes.Index;
using Keel.Platform.Files;

namespace Keel.Audit.Shapes.Randomness;

/// <summary>
/// Follows weak randomness from the file that defines a helper into the files that call it. Its hits depend on several
/// files, so they are not cached. Each scan works them out again from the cached helpers and the packed code, and
/// unpacks only the files that mention a helper.
/// </summary>
internal sealed class RandomHelperCalls(RuleBook book, AuditLog log)
{
    /// <summary>How many files in a row may pass the value on. Real code has a helper and perhaps a wrapper.</summary>
    private const int MaxRounds = 3;

    /// <summary>The helpers of one language in one round. Each costs a search of every file's names.</summary>
    private const int MaxHelpers = 200;

    private readonly ShapeReporter _reporter = new(book);

    public List<Hit> FindHits(IEnumerable<FileRecord> records)
    {
        foreach (
            var language in records
                .Where(file => file.Code.Count > 0)
                .GroupBy(file => Language.FamilyOf(file.Language!))
        )
        {
            if (language.Any(file => file.RandomHelpers.Length > 0))
            {
                FollowAll([.. language.OrderBy(file => file.Path, StringComparer.Ordinal)]);
            }
        }

        return _reporter.Hits;
    }

    /// <summary>
    /// Whether a call may mean this helper. Names alone would confuse it with a sound function of the same name, so the
    /// call must also name the helper's class or module, or be in a language where functions need no import.
    /// </summary>
    private static bool Reaches(Invocation call, ExportedHelper exported, Dialect dialect, string callerPath)
    {
        var helper = exported.Helper;
        if (call.Targets.Count > 0)
        {
            return false;
        }

        var origin = OriginOf(call.Callee);
        if (origin.Node is Import import && helper.Class.Length == 0)
        {
            // The function that a module exports as a whole may be called by any name.
            var isWholeModule = CodeIndex.Resolve(call.Callee) == origin;
            var isHelper = call.Name == helper.Name || (isWholeModule && exported.IsWholeModule);
            return isHelper && exported.IsIn(import.Specifier);
        }

        if (call.Name != helper.Name)
        {
            return false;
        }

        if (helper.Class.Length > 0)
        {
            var receiver = call.Receiver is null ? "" : CodeIndex.Resolve(call.Receiver).Root().Name;
            return exported.IsNamedBy(receiver) || exported.IsNamedBy(call.ReceiverName);
        }

        var needsImport = dialect.ImportsYieldExports || dialect.HasWildcardImports;
        var isInOtherPackage = dialect.FoldersArePackages && Paths.Parent(callerPath) != Paths.Parent(exported.Path);
        var isOfOtherFile = call.Receiver is null && origin.Variable?.IsUndeclared == true;
        return isOfOtherFile && !needsImport && !isInOtherPackage;
    }

    /// <summary>The import or the name that a callee comes from, also through destructuring.</summary>
    private static Term OriginOf(Term callee)
    {
        var root = CodeIndex.Resolve(callee.Root()).Root();
        return CodeIndex.Resolve(root).Root();
    }

    private void FollowAll(List<FileRecord> files)
    {
        var helpers = files.SelectMany(
            file => file.RandomHelpers,
            (file, helper) => new ExportedHelper(file.Path, helper)
        );
        for (var round = 0; round < MaxRounds; round++)
        {
            var known = helpers.Take(MaxHelpers).ToList();
            helpers = [.. files.SelectMany(file => FollowInto(file, known))];
        }
    }

    /// <summary>Returns the file's own functions that pass such a value on.</summary>
    private IEnumerable<ExportedHelper> FollowInto(FileRecord file, List<ExportedHelper> helpers)
    {
        var mentioned = helpers.FindAll(helper => helper.Path != file.Path && helper.MayBeMentionedIn(file));
        if (mentioned.Count == 0)
        {
            return [];
        }

        try
        {
            var dialect = Dialects.For(file.Language!);
            var index = new CodeIndex(PackedUnit.Open(file.Path, file.Code), dialect);
            var analysis = new RandomnessAnalysis(index, _reporter);
            foreach (var call in index.Calls)
            {
                if (mentioned.Find(helper => Reaches(call, helper, dialect, file.Path)) is { } reached)
                {
                    analysis.FollowHelper(call, reached.Helper);
                }
            }

            return analysis.Helpers.Select(helper => new ExportedHelper(file.Path, helper));
        }
        catch (Exception error) when (FlowAnalysis.IsRecoverable(error))
        {
            log.RecordSurvived(error, file.Path);
            file.MarkPartial(PartialCause.FromException(error));
            return [];
        }
    }

    /// <summary>A helper, with the file that defines it.</summary>
    private sealed record ExportedHelper(string Path, RandomHelper Helper)
    {
        private readonly string _stem = System.IO.Path.GetFileNameWithoutExtension(Path);
        private readonly string _folder = System.IO.Path.GetFileName(Paths.Parent(Path));

        public bool IsWholeModule => Helper.Name is "exports" or "default" || Helper.Name == _stem;

        public bool MayBeMentionedIn(FileRecord file)
        {
            var name = Helper.Name is "exports" or "default" ? _stem : Helper.Name;
            var mentionsClass = Helper.Class.Length == 0 || PackedUnit.Mentions(file.Code, Helper.Class);
            return mentionsClass && PackedUnit.Mentions(file.Code, name);
        }

        /// <summary>
        /// Whether an import names the helper's file, or its folder, whose index may export it again.
        /// </summary>
        public bool IsIn(string specifier)
        {
            var lastNames = specifier
                .Split('/', '.')
                .TakeLast(specifier.EndsWith("js", StringComparison.Ordinal) ? 2 : 1);
            return lastNames.Any(name => name == _stem || name == _folder);
        }

        /// <summary>Whether a receiver is the helper's class, or a variable that is named after the class.</summary>
        public bool IsNamedBy(string receiver) =>
            receiver.TrimStart('_', '$', '@').Equals(Helper.Class, StringComparison.OrdinalIgnoreCase);
    }
}
