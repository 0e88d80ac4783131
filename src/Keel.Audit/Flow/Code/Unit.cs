using Keel.Audit.Flow.Packing;

namespace Keel.Audit.Flow.Code;

/// <summary>One source file in the intermediate form, and what other files need to know of it.</summary>
internal sealed class Unit(string path)
{
    private PartialCause[] _partialCauses = [];

    public string Path => path;

    public string Folder { get; } = Platform.Files.Paths.Parent(path);

    /// <summary>Null for one that a front end has just made.</summary>
    public PackedUnit? Packed { get; init; }

    public Node Body
    {
        get => (field as Stored)?.Node ?? field;
        set;
    } = Node.Unknown;

    public string Namespace { get; set; } = "";

    /// <summary>The qualified name behind each short name that is imported.</summary>
    public Dictionary<string, string> Aliases { get; } = [];

    /// <summary>Namespaces, classes or modules whose members are all imported.</summary>
    public List<string> Opened { get; } = [];

    /// <summary>Namespaces that it opens for all files.</summary>
    public List<string> OpenedEverywhere { get; } = [];

    /// <summary>Its top-level variables, once the solver has begun to run it.</summary>
    public Values.Scope? Scope { get; set; }

    /// <summary>The top-level names that other files can use without importing this one.</summary>
    public HashSet<string> Declares { get; } = [];

    public List<ClassDefinition> Classes { get; } = [];

    /// <summary>Variables and fields that some function other than a constructor assigns. Their first value is no constant.</summary>
    public HashSet<string> Reassigned { get; } = [];

    /// <summary>Its functions by name, and its top level, as far as the solver has used them.</summary>
    public Dictionary<string, Part> Parts { get; } = [];

    public Part Top => field ??= PartOf(Part.TopLevel);

    public Part PartOf(string name) =>
        Parts.TryGetValue(name, out var part) ? part : Parts[name] = new Part(this, name);

    /// <summary>Why part of it was left out. Each cause is listed once, in the order in which they arose.</summary>
    public IReadOnlyList<PartialCause> PartialCauses => _partialCauses;

    public bool IsPartial
    {
        get => _partialCauses.Length > 0;
        set => MarkPartial(PartialCause.Budget("data flow"));
    }

    /// <summary>Records that part of the file was left out of the analysis, and why.</summary>
    public void MarkPartial(PartialCause cause)
    {
        foreach (var known in _partialCauses)
        {
            if (known.Description == cause.Description)
            {
                return;
            }
        }

        _partialCauses = [.. _partialCauses, cause];
    }

    public string[] DescribePartialCauses() => Array.ConvertAll(_partialCauses, cause => cause.Description);
}
