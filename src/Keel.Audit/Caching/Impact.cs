using Keel.Audit.Discovery;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Packing;
using Keel.Audit.Flow.Templates;

namespace Keel.Audit.Caching;

/// <summary>
/// Works out which files of one language need their data flows solved again after some were edited. It compares each
/// edited file with its cached version to find the parts that changed. A part is a function, or a file's top level. It
/// then uses the dependencies that the solver recorded in the last scan to find every part that depends on a changed
/// one.
/// </summary>
internal sealed class Impact
{
    private readonly List<FileRecord> _files;
    private readonly HashSet<string> _editedPaths = [];
    private readonly HashSet<PartId> _changedParts = [];

    /// <summary>Names whose meaning may have changed even for code that never used an edited file.</summary>
    private readonly HashSet<string> _changedNames = [];

    private Impact(List<FileRecord> files) => _files = files;

    /// <summary>
    /// Returns null if all files must be solved again. That happens, for example, when a file was added or removed,
    /// since any import may then resolve differently. Each edited file gets its cached <see cref="FileRecord.Flow"/>
    /// back, because the dependencies are recorded there.
    /// </summary>
    public static Impact? TryCompute(List<FileRecord> files, ScanCache last, HashSet<string> editedTemplates)
    {
        var family = Language.FamilyOf(files[0].Language!);
        var solvedLastTime = last.Files.Values.Count(old =>
            old is { Flow: not null, Language: { } language } && Language.FamilyOf(language) == family
        );
        if (solvedLastTime != files.Count)
        {
            return null;
        }

        // A file that is unchanged still has its flows from the cache.
        var impact = new Impact(files);
        foreach (var edited in files.Where(file => file.Flow is null))
        {
            if (!impact.TryAddEdit(edited, last))
            {
                return null;
            }
        }

        impact.AddUsersOfChangedNames(last);
        impact.AddUsedTemplates(editedTemplates);
        return impact;
    }

    /// <summary>
    /// The paths to solve again. These are the edited files, the files whose current flow records depend on changed
    /// code, and the files with a flow through an edited file, in which positions may have moved.
    /// </summary>
    public HashSet<string> PathsToSolve()
    {
        if (_editedPaths.Count == 0)
        {
            return [];
        }

        var dependants = AffectedParts().Select(part => part.Path);
        var withMovedFlows = _files.Where(file => file.Flow!.Hits.Any(TouchesEditedFile)).Select(file => file.Path);
        return [.. _editedPaths, .. dependants, .. withMovedFlows];
    }

    /// <summary>The names of the entries that only one of the sets has. It overwrites the first set.</summary>
    private static IEnumerable<string> NamesThatDiffer(
        HashSet<UnitFingerprint.NamedHash> before,
        HashSet<UnitFingerprint.NamedHash> after
    )
    {
        before.SymmetricExceptWith(after);
        return before.Select(entry => entry.Name);
    }

    /// <summary>Records what changed in an edited file. Returns false if the edit could affect any file.</summary>
    private bool TryAddEdit(FileRecord file, ScanCache last)
    {
        var old = last.Files.GetValueOrDefault(file.Path);
        if (old?.Flow is null || old.Code.Count == 0 || file.Code.Count == 0)
        {
            return false;
        }

        var before = PackedUnit.Open(old.Path, old.Code);
        var after = PackedUnit.Open(file.Path, file.Code);
        if (
            before.Namespace != after.Namespace
            || !before.GloballyOpenedNamespaces.SequenceEqual(after.GloballyOpenedNamespaces)
        )
        {
            return false;
        }

        AddDifferences(file.Path, new UnitFingerprint(before), new UnitFingerprint(after));
        _editedPaths.Add(file.Path);
        file.Flow = old.Flow;
        return true;
    }

    private void AddDifferences(string path, UnitFingerprint before, UnitFingerprint after)
    {
        foreach (var function in NamesThatDiffer(before.Bodies, after.Bodies))
        {
            _changedParts.Add(new PartId(path, function));
        }

        if (before.TopLevel != after.TopLevel)
        {
            _changedParts.Add(new PartId(path, Part.TopLevel));
        }

        // Code may call an accessor without naming it, by using it as a property.
        var names = NamesThatDiffer(before.Exposed, after.Exposed).ToList();
        _changedNames.UnionWith(names);
        _changedNames.UnionWith(names.SelectMany(Accessors.PropertiesOf));
    }

    /// <summary>
    /// Marks the top level of each file whose cached code mentions a changed name. The new code of an edited file is
    /// not searched. If a part of it uses the name, then either that part has changed and is already marked, or its
    /// cached code uses the name too.
    /// </summary>
    private void AddUsersOfChangedNames(ScanCache last)
    {
        foreach (var file in _files)
        {
            var cached = last.Files[file.Path];
            if (MentionsChangedName(cached) || RendersCallOfChangedName(cached))
            {
                _changedParts.Add(new PartId(cached.Path, Part.TopLevel));
            }
        }
    }

    /// <summary>A template counts as one part, so any edit affects all the code that renders it.</summary>
    private void AddUsedTemplates(HashSet<string> editedTemplates)
    {
        if (editedTemplates.Count == 0)
        {
            return;
        }

        foreach (var (_, used) in AllDependencies().Where(entry => editedTemplates.Contains(entry.Used.Path)))
        {
            _editedPaths.Add(used.Path);
            _changedParts.Add(used);
        }
    }

    /// <summary>
    /// A template's code is not in the cache, so the calls that it makes are known only from the code that renders it.
    /// A filter is recorded as <c>engine|name</c>.
    /// </summary>
    private bool RendersCallOfChangedName(FileRecord file)
    {
        if (_changedNames.Count == 0 || !file.Flow!.Uses.Any(use => TemplateFiles.MayBeTemplate(use.UsedPath)))
        {
            return false;
        }

        return file.Flow.Entries.UnresolvedCalls.Any(call => _changedNames.Contains(call.Split('|')[^1]));
    }

    private bool MentionsChangedName(FileRecord file) =>
        file.Code.Count > 0 && _changedNames.Any(name => PackedUnit.Mentions(file.Code, name));

    /// <summary>The changed parts, and all parts that depend on one of them, directly or indirectly.</summary>
    private HashSet<PartId> AffectedParts()
    {
        HashSet<PartId> affected = [.. _changedParts];
        if (affected.Count == 0)
        {
            return affected;
        }

        var dependenciesByUsedPath = AllDependencies().ToLookup(dependency => dependency.Used.Path);
        var pending = new Queue<PartId>(affected);
        while (pending.TryDequeue(out var changed))
        {
            foreach (var (user, used) in dependenciesByUsedPath[changed.Path])
            {
                // Every function depends on the top level of its file.
                var usesChangedPart = changed.Name == Part.TopLevel || used.Name == changed.Name;
                if (usesChangedPart && affected.Add(user))
                {
                    pending.Enqueue(user);
                }
            }
        }

        return affected;
    }

    private IEnumerable<(PartId User, PartId Used)> AllDependencies()
    {
        foreach (var file in _files)
        {
            foreach (var use in file.Flow!.Uses)
            {
                yield return (new PartId(file.Path, use.Part), new PartId(use.UsedPath, use.UsedPart));
            }
        }
    }

    private bool TouchesEditedFile(Hit hit) =>
        _editedPaths.Contains(hit.Site.Path) || hit.Flow.Any(step => _editedPaths.Contains(step.Site.Path));

    /// <summary>Names a <see cref="Part"/> in a way that lasts from one scan to the next.</summary>
    private readonly record struct PartId(string Path, string Name);
}
