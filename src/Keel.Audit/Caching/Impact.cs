using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Packing;

namespace Keel.Audit.Caching;

/// <summary>Works out which files of one language must be analysed again, from what each depended on the last time.</summary>
internal sealed class Impact
{
    private readonly List<FileRecord> _files;
    private readonly HashSet<(string Path, string Part)> _changed = [];
    private readonly HashSet<string> _edited = [];

    private Impact(List<FileRecord> files) => _files = files;

    /// <summary>Null where all must be: a file came or went, so any import may mean something else.</summary>
    public static Impact? Of(List<FileRecord> files, ScanCache last)
    {
        var impact = new Impact(files);
        HashSet<string> names = [];
        if (last.Files.Values.Count(old => old.Flow is not null && old.Language == files[0].Language) != files.Count)
        {
            return null;
        }

        foreach (var file in files.Where(file => file.Flow is null))
        {
            if (
                last.Files.GetValueOrDefault(file.Path) is not { Flow: not null, Code.Count: > 0 } old
                || file.Code.Count == 0
            )
            {
                return null;
            }

            var (before, now) = (PackedUnit.Open(old.Path, old.Code), PackedUnit.Open(file.Path, file.Code));
            if (before.Namespace != now.Namespace || !before.OpenedEverywhere.SequenceEqual(now.OpenedEverywhere))
            {
                return null;
            }

            var (was, outline) = (new Outline(before), new Outline(now));
            was.Bodies.SymmetricExceptWith(outline.Bodies);
            was.Offers.SymmetricExceptWith(outline.Offers);
            impact._changed.UnionWith(
                was.Bodies.Select(body => (file.Path, body.Name))
                    .Concat(was.Top == outline.Top ? [] : [(file.Path, Part.TopLevel)])
            );
            names.UnionWith(was.Offers.Select(offer => offer.Name));
            impact._edited.Add(file.Path);
            file.Flow = old.Flow;
        }

        // An edited file's own new code needs no search: what calls it there has changed too, or named it before.
        var stored = files.Select(file => last.Files[file.Path]);
        impact._changed.UnionWith(
            stored
                .Where(file => file.Code.Count > 0 && names.Any(name => PackedUnit.Mentions(file.Code, name)))
                .Select(file => (file.Path, Part.TopLevel))
        );
        return impact;
    }

    /// <summary>The files that depend on changed code, by the records as they now stand, and those whose flows lead through an edited file.</summary>
    public HashSet<string> Files()
    {
        if (_edited.Count == 0)
        {
            return [];
        }

        var uses = (_changed.Count == 0 ? [] : _files)
            .SelectMany(file => file.Flow!.Uses, (file, use) => (User: (file.Path, use.Part), Used: use))
            .ToLookup(edge => edge.Used.UsedPath);
        HashSet<(string Path, string Part)> affected = [.. _changed];
        for (Queue<(string Path, string Part)> next = new(affected); next.TryDequeue(out var part); )
        {
            // Every function depends on the top level of its file.
            foreach (
                var (user, _) in uses[part.Path]
                    .Where(edge =>
                        (part.Part == Part.TopLevel || edge.Used.UsedPart == part.Part) && affected.Add(edge.User)
                    )
            )
            {
                next.Enqueue(user);
            }
        }

        var moved = _files.Where(file =>
            file.Flow!.Hits.Any(hit =>
                _edited.Contains(hit.Site.Path) || hit.Flow.Any(step => _edited.Contains(step.Site.Path))
            )
        );
        return [.. _edited, .. affected.Select(part => part.Path), .. moved.Select(file => file.Path)];
    }
}
