using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.PatternChecks;
using Keel.Audit.Flow.Solving.Functions;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models.Views;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>
/// Builds the objects that all runs of one language share. It has no behaviour, and no class in any of the layers sees
/// it: each of those is handed just the objects that it uses.
/// </summary>
internal sealed class SharedServices
{
    public SharedServices(List<Unit> units, SolverOptions options, IRunner runner)
    {
        var dialect = options.Dialect;

        // The index is built before Unite copies methods between the parts of a class, so that it sees each once.
        Declarations = new DeclarationIndex(units);
        PartialClasses.Unite(units, dialect);

        Comparisons = new Comparisons(dialect);
        Patterns = dialect.RegexEngine is { } engine ? new PatternObjects(engine) : null;
        PatternCatalog = new PatternCatalog(dialect);
        Files = new FileTree(units);
        Linker = new Linker(
            dialect,
            options.Library,
            Declarations,
            new ModuleFinder(Files, dialect.ImportSyntax),
            Runs,
            runner
        );
        Classes = new ClassHierarchy(options.Library, runner);
        Methods = new MethodTable(dialect, Declarations, Linker, Classes);
        Initializer = new ClassInitializer(Classes, runner);
        Entities = new Entities(options.Library, Classes, Runs);
        EntityFields = new EntityFields(options.Library, Classes, Initializer);
        TemplateHelpers = new ProgramHelpers(Files, Linker);
        Summaries = new SummaryCache(Runs, runner, options.Library.SensitiveNames);
    }

    public RunStack Runs { get; } = new();

    public FindingSet Findings { get; } = new();

    public Prototypes Prototypes { get; } = new();

    public SummaryVariants Variants { get; } = new();

    /// <summary>The closures and classes that runs have defined, and that wait to be analysed on their own.</summary>
    public Queue<Referent> PendingDefinitions { get; } = [];

    public Comparisons Comparisons { get; }

    /// <summary>Null in a language whose regular expressions do not backtrack.</summary>
    public PatternObjects? Patterns { get; }

    public PatternCatalog PatternCatalog { get; }

    public DeclarationIndex Declarations { get; }

    public FileTree Files { get; }

    public Linker Linker { get; }

    public ClassHierarchy Classes { get; }

    public MethodTable Methods { get; }

    public ClassInitializer Initializer { get; }

    public Entities Entities { get; }

    public EntityFields EntityFields { get; }

    public ProgramHelpers TemplateHelpers { get; }

    public SummaryCache Summaries { get; }
}
