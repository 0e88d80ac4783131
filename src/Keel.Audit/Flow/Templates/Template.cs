using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates;

/// <summary>
/// One template in the intermediate form. The same file may be read by several engines, so a template is lowered only
/// when some code renders it, and is never cached. docs/templates.md explains the design.
/// </summary>
internal sealed class Template
{
    /// <summary>The variable for the one object that a template is given, such as Go's dot.</summary>
    public const string ModelVariable = "<model>";

    public Template(string path, Engine engine)
    {
        Engine = engine;
        var callsGetters = engine is Engine.Twig or Engine.Thymeleaf or Engine.Jsp;
        Unit = new Unit(path)
        {
            Template = this,
            Dialect = callsGetters ? FileDialect.WithAccessors : FileDialect.Plain,
        };
    }

    public Engine Engine { get; }

    /// <summary>Holds the template's code. For a string in a program, it has the path of that program's file.</summary>
    public Unit Unit { get; }

    public List<Directive> Directives { get; } = [];

    /// <summary>The names that it uses, and that the code which renders it may supply.</summary>
    public SortedSet<string> Variables { get; } = new(StringComparer.Ordinal);

    /// <summary>The blocks that it defines, by name.</summary>
    public Dictionary<string, Node> Blocks { get; } = [];

    /// <summary>Whether its text has a tag of HTML. The same engines also write mail, SQL and configuration.</summary>
    public bool HasHtml { get; set; }

    /// <summary>Leads from generated code back to the template's text. Null if no code was generated.</summary>
    public SourceMap? SourceMap { get; set; }

    /// <summary>Finds a range of the template in the program's file. Null unless the template is a string.</summary>
    public Func<Extent, Extent>? LocateInProgram { get; init; }

    public bool IsFile => LocateInProgram is null;

    /// <summary>The range of the scanned file that a node of the lowered code came from.</summary>
    public Extent Locate(Extent at)
    {
        if (at == Extent.None)
        {
            return at;
        }

        var inTemplate = SourceMap?.ToSource(at) ?? at;
        return LocateInProgram?.Invoke(inTemplate) ?? inTemplate;
    }

    /// <summary>Returns the index by which lowered code calls the directive.</summary>
    public int Add(Directive directive)
    {
        Directives.Add(directive);
        return Directives.Count - 1;
    }
}
