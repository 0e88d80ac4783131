using Keel.Audit.Flow.Templates;

namespace Keel.Audit.Caching;

/// <summary>How the files that may be templates differ from those of the last scan.</summary>
internal sealed class TemplateChanges
{
    public TemplateChanges(IEnumerable<FileRecord> files, ScanCache last)
    {
        var templates = files.Where(file => TemplateFiles.MayBeTemplate(file.Path)).ToList();
        Paths = [.. templates.Select(file => file.Path).Order(StringComparer.Ordinal)];

        var lastCount = last.Files.Keys.Count(TemplateFiles.MayBeTemplate);
        HasOtherFiles = lastCount != Paths.Count || !Paths.All(last.Files.ContainsKey);

        var edited = templates.Where(file => last.Files.GetValueOrDefault(file.Path)?.Hash != file.Hash);
        EditedPaths = [.. edited.Select(file => file.Path)];
    }

    public IReadOnlyList<string> Paths { get; }

    /// <summary>Whether a template was added or removed, so that any name may now stand for another file.</summary>
    public bool HasOtherFiles { get; }

    public HashSet<string> EditedPaths { get; }
}
