using Keel.Audit.Caching;
using Keel.Audit.Discovery;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.FrontEnds;
using Keel.Audit.Flow.Packing;
using Keel.Audit.Flow.Solving;
using Keel.Audit.Rules;
using Keel.Platform.Files;
using Keel.Syntax;

namespace Keel.Audit.Flow;

/// <summary>Lowers each file while the tree is scanned, and then solves each language, as far as edits require.</summary>
internal sealed class FlowAnalysis(RuleBook book)
{
    // Reserved, not used: the solver recurses as deeply as the calls that it follows.
    private const int StackBytes = 512 * ByteSize.MiB;

    public bool SuspectsCallers { get; init; }

    public ScanCache Last { get; init; } = ScanCache.Empty;

    public ConfigValues Settings { get; } = new();

    /// <summary>Code that trips the analysis is reported as partly analysed, so that one odd file cannot end an audit.</summary>
    public static bool IsOwnFault(Exception error) => error is not (OperationCanceledException or OutOfMemoryException);

    public static Unit Lower(SourceFile file, SyntaxTree tree)
    {
        var unit = new Unit(file.Path);
        try
        {
            unit.Body = FrontEnd.For(file.Language!.Name, unit).LowerFile(tree.Root);
        }
        catch (Exception error) when (IsOwnFault(error))
        {
            unit.IsPartial = true;
        }

        return unit;
    }

    /// <summary>Brings each file's <see cref="FileRecord.Flow"/> up to date, each language on a thread of its own.</summary>
    public Task SolveAsync(IEnumerable<FileRecord> files, CancellationToken cancel)
    {
        var last = Last.Settings == Settings.Hash ? Last : ScanCache.Empty;
        return Task.WhenAll(
            files
                .Where(file => file.Unit is not null || file.Code.Count > 0)
                .GroupBy(file => file.Language!)
                .Select(language =>
                {
                    var result = new TaskCompletionSource();
                    new Thread(
                        () =>
                        {
                            try
                            {
                                Update([.. language.OrderBy(file => file.Path, StringComparer.Ordinal)], last, cancel);
                                result.SetResult();
                            }
                            catch (Exception error)
                            {
                                result.SetException(error);
                            }
                        },
                        StackBytes
                    )
                    {
                        IsBackground = true,
                    }.Start();
                    return result.Task;
                })
        );
    }

    private void Update(List<FileRecord> files, ScanCache last, CancellationToken cancel)
    {
        var impact = Impact.Of(files, last);
        var wanted = impact?.Files();
        if (wanted is { Count: 0 })
        {
            return;
        }

        files.ForEach(file => file.Unit ??= PackedUnit.Open(file.Path, file.Code));
        var wrote = files.Exists(file => file.Flow is { WritesSession: true } && wanted?.Contains(file.Path) == true);
        var passedOver = files
            .Where(file => wanted?.Contains(file.Path) == false)
            .Select(file => (File: file, file.Flow))
            .ToList();
        var session = Solve(files, wanted, cancel);

        // The session ties any handler to any other. And new code may write where files that were passed over read.
        var reads = session.Readers.Count > 0 && files.Exists(file => file.Flow?.WritesSession == true);
        var writes = (wrote || session.Writers.Count > 0) && files.Exists(file => file.Flow?.ReadsSession == true);
        var hasNewUses = passedOver.Exists(other => !ReferenceEquals(other.File.Flow, other.Flow));
        if (passedOver.Count > 0 && (reads || writes || (hasNewUses && !impact!.Files().IsSubsetOf(wanted!))))
        {
            Solve(files, null, cancel);
        }
    }

    /// <summary>If one request reads from the session what a handler analysed later puts there, it all runs once more.</summary>
    private SessionValues Solve(List<FileRecord> files, HashSet<string>? wanted, CancellationToken cancel)
    {
        var (language, units, session) = (
            files[0].Language!,
            files.ConvertAll(file => file.Unit!),
            new SessionValues()
        );
        var (hits, harmless) = Once();
        (hits, harmless) = session.WasReadEarly ? Once() : (hits, harmless);
        foreach (var file in files)
        {
            var unit = file.Unit!;
            var uses = unit.Parts.Values.SelectMany(
                part => part.Uses,
                (part, used) => (Part: part.Name, used.Unit.Path, used.Name)
            );
            file.Flow =
                wanted?.Contains(file.Path) != false
                    ? new FlowRecord(
                        [.. hits[unit]],
                        [.. harmless[file.Path]],
                        [.. uses],
                        unit.IsPartial,
                        session.Readers.Contains(unit),
                        session.Writers.Contains(unit)
                    )
                : file.Flow is { } old
                && uses.Where(use => wanted.Contains(use.Path) && !old.Uses.Contains(use)).ToList() is [_, ..] added
                    ? old with
                    {
                        Uses = [.. old.Uses, .. added],
                    }
                : file.Flow;
        }

        return session;

        (ILookup<Unit, Hit>, ILookup<string, (int, Site)>) Once()
        {
            var solver = new Solver(
                units,
                Dialects.For(language),
                book.LibraryOf(language),
                book.Kinds,
                Settings,
                session,
                cancel
            )
            {
                SuspectsCallers = SuspectsCallers,
            };
            return (
                solver
                    .Solve(unit => wanted?.Contains(unit.Path) != false)
                    .ToLookup(found => found.Owner, found => found.Hit),
                solver.Harmless.ToLookup(call => call.Site.Path)
            );
        }
    }
}
