using Keel.Audit.Discovery;
using Keel.Audit.Flow.Packing;
using Keel.Audit.Flow.Templates;
using Keel.Audit.Flow.Values;
using Keel.Platform.Files;

namespace Keel.Audit.Flow.Code;

/// <summary>One source file in the intermediate form, and what other files need to know of it.</summary>
internal sealed class Unit(string path)
{
    private PartialCause[] _partialCauses = [];
    private bool? _isTest;

    public string Path => path;

    public string Folder { get; } = Paths.Parent(path);

    public FileDialect Dialect { get; init; } = FileDialect.OfFile(path);

    /// <summary>The template whose code this is. Null for a file of the program.</summary>
    public Template? Template { get; init; }

    public bool IsTest => _isTest ??= FileKinds.IsTestOrProse(path);

    /// <summary>The names that its code calls on values which the solver could not trace to a definition.</summary>
    public HashSet<string> UnresolvedCalls { get; } = [];

    /// <summary>
    /// The serialised form that this unit was read from. Null for a unit that a front end has just created.
    /// </summary>
    public PackedUnit? Packed { get; init; }

    /// <summary>The file's top-level code. If the code is still packed, reading this property unpacks it.</summary>
    public Node Body
    {
        get => field is PackedNode stored ? stored.Node : field;
        set;
    } = Node.Unknown;

    /// <summary>The namespace or package that the file says it is in. Empty if it names none.</summary>
    public string Namespace { get; set; } = "";

    /// <summary>
    /// Maps each imported short name to its qualified name, such as <c>List</c> to <c>java.util.List</c>.
    /// </summary>
    public Dictionary<string, string> Aliases { get; } = [];

    /// <summary>Namespaces, classes or modules whose members are all imported.</summary>
    public List<string> OpenedNamespaces { get; } = [];

    /// <summary>Namespaces that it opens for all files, as C#'s <c>global using</c> does.</summary>
    public List<string> GloballyOpenedNamespaces { get; } = [];

    /// <summary>Its top-level variables, once the solver has begun to run it.</summary>
    public Scope? Scope { get; set; }

    /// <summary>The top-level names that other files can use without importing this one.</summary>
    public HashSet<string> DeclaredNames { get; } = [];

    /// <summary>Every class in the file, nested and anonymous ones included.</summary>
    public List<ClassDefinition> Classes { get; } = [];

    /// <summary>
    /// The variables and fields that some function other than a constructor assigns. Their initial values cannot be
    /// treated as constants.
    /// </summary>
    public HashSet<string> ReassignedNames { get; } = [];

    /// <summary>
    /// The parts of the file, by name: one for each function name, and one for the top level. <see cref="PartOf"/>
    /// creates each part on first use.
    /// </summary>
    public Dictionary<string, Part> Parts { get; } = [];

    public Part TopLevelPart => field ??= PartOf(Part.TopLevel);

    /// <summary>
    /// The reasons why some of the file was not analysed. Each is listed once, in the order in which they arose.
    /// </summary>
    public IReadOnlyList<PartialCause> PartialCauses => _partialCauses;

    public bool IsPartial => _partialCauses.Length > 0;

    /// <summary>The place in the scanned file that a node of this unit came from.</summary>
    public Site SiteOf(Extent at)
    {
        var inFile = Template?.Locate(at) ?? at;
        return new Site(path, inFile.Start, inFile.End);
    }

    public Part PartOf(string name)
    {
        if (!Parts.TryGetValue(name, out var part))
        {
            part = new Part(this, name);
            Parts[name] = part;
        }

        return part;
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
