using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Access;
using Keel.Audit.Flow.Solving.Calls;
using Keel.Audit.Flow.Solving.Entries;
using Keel.Audit.Flow.Solving.Functions;
using Keel.Audit.Flow.Solving.Interpreting;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.Models.Stores;
using Keel.Audit.Flow.Solving.Models.Views;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>
/// One abstract execution with a state of its own: of a file's top level, of a function with unknown arguments, or of
/// a class's initialisers. This class only assembles the interpreter for it, layer by layer.
/// </summary>
/// <remarks>
/// Each object is handed those that were made before it, so the order below is the order of dependence. It reaches
/// later ones through <see cref="IEvaluator"/> and <see cref="ILibraryHost"/>, which this class implements by
/// forwarding.
/// </remarks>
internal sealed class Run : IEvaluator, ILibraryHost
{
    private readonly FunctionCalls _functionCalls;
    private readonly MemberReader _memberReader;
    private readonly MemberWriter _memberWriter;
    private readonly Elements _elements;
    private readonly Assignments _assignments;
    private readonly ValueCalls _valueCalls;
    private readonly MethodCalls _methodCalls;
    private readonly Interpreter _interpreter;

    /// <param name="owner">The file that is analysed, which owns what the run finds.</param>
    /// <param name="parameterSummary">The parameter summary that the run works out, if that is its purpose.</param>
    /// <param name="entry">The kind of entry point that the run gives open input to, if that is its purpose.</param>
    public Run(
        SolverOptions options,
        SharedServices shared,
        UndoLog log,
        Unit owner,
        Summary? parameterSummary,
        EntryKind? entry
    )
    {
        var dialect = options.Dialect;
        var library = options.Library;
        var comparisons = shared.Comparisons;
        var linker = shared.Linker;
        var classes = shared.Classes;
        var methods = shared.Methods;
        var initializer = shared.Initializer;
        var isParameterSummary = parameterSummary is not null;
        var isEntryPoint = entry is not null;
        IEvaluator evaluator = this;
        ILibraryHost host = this;

        // State
        var outermostScope = new Scope(log, outer: null);
        var budget = new StepBudget(log, options.Cancel);
        var tracker = new TaintTracker(log, outermostScope);
        var firstFrame = new Frame(owner, outermostScope, depth: 0);
        var state = new RunState(log, tracker, shared.Declarations.ReassignedNames, firstFrame);
        var branching = new Branching(state, comparisons);
        var exceptions = new ExceptionFlow(state);
        var containers = new Containers(state);
        var standIns = new StandIns(log, evaluator);
        var types = new DeclaredTypes(log, containers);
        var accessPaths = new AccessPaths(state, tracker);

        // Results and linking
        var reporter = new Reporter(state, owner, shared.Findings, options.Session.Stored, parameterSummary);
        var loggingHelpers = new LoggingHelpers(state, library.SensitiveNames);
        var packageMembers = new PackageMembers(shared.Declarations, linker);
        var receivers = new ImplicitReceivers(state, library, linker, classes, methods, packageMembers);
        var extensions = new Extensions(state, shared.Declarations, classes, methods, receivers, packageMembers);
        var names = new NameResolver(state, dialect, linker, classes, methods, receivers);

        // Models
        var surroundings = new Surroundings(state, options.Settings);
        var matcher = new ModelMatcher(tracker, surroundings);
        var handlerKinds = new HandlerKinds(state, library);
        var sources = new Sources(state, tracker, handlerKinds, library.SensitiveNames);
        var entities = shared.Entities;
        var sentRecords = new SentRecords(state, library.SensitiveNames, entities, sources);
        var sinks = new Sinks(state, tracker, reporter, loggingHelpers, sentRecords);
        var stored = options.Session.Stored;
        var storedColumns = new StoredColumns(
            state,
            tracker,
            library,
            shared.Runs,
            entities,
            shared.EntityFields,
            options.Settings,
            stored
        );
        var storeReads = new StoreReads(dialect, entities, storedColumns);
        var storeWrites = new StoreWrites(state, tracker, library, entities, matcher, sinks, reporter);
        var mappers = new MapperCalls(
            state,
            library,
            shared.Runs,
            options.Settings.Database,
            entities,
            matcher,
            reporter,
            storeReads,
            storeWrites,
            host
        );
        var storeCalls = new StoreCalls(
            tracker,
            surroundings,
            new StoreTargets(entities, names),
            new StoreSchemas(entities, shared.EntityFields, stored, owner),
            storeWrites,
            new StoreResults(branching, containers, storeReads, evaluator, host),
            mappers
        );
        var stores = new StoreAccess(
            state,
            dialect,
            library,
            entities,
            names,
            methods,
            storedColumns,
            storeReads,
            storeWrites,
            storeCalls,
            mappers,
            host
        );
        var chosenMethods = new ChosenMethods(state, dialect, library, matcher, sinks);
        var sensitiveSources = new SensitiveSources(state, library.SensitiveNames, sources);
        var escapes = new EscapeCharacters(state, tracker);
        var guards = new Guards(
            state,
            tracker,
            shared.PatternCatalog,
            escapes,
            new Replacements(branching, host),
            new SequenceGuards(branching, host)
        );
        var guesses = new Guesses(state, tracker, library);
        var effects = new ModelEffects(state, tracker, library, sources, guards, guesses, evaluator);
        var strings = new Strings(
            new TextConversions(state, dialect, methods, host),
            tracker,
            library,
            options.SinkKinds,
            matcher,
            escapes,
            sinks,
            stores
        );
        var bulk = new BulkOperations(dialect, containers, host);
        var storage = new StorageOperations(state, tracker, owner, options.Settings, options.Session);
        var insertions = new CollectionInsertions(dialect, tracker, containers, standIns, bulk);
        var lookups = new CollectionLookups(state, containers, host);
        var reflection = new ReflectionOperations(library, linker, methods, host);
        var requestState = new RequestState(state, tracker, linker, owner, options.Session);
        var views = new ViewServices(
            state,
            tracker,
            containers,
            library,
            shared.Runs,
            options.Templates,
            shared.TemplateHelpers,
            owner,
            reporter,
            requestState,
            evaluator,
            host
        );
        var handlers = new HandlerModels(library, classes, matcher, sinks, views);
        var openArguments = new OpenArguments(state, tracker, library, entry);
        var parameterModels = new ParameterModels(library, handlers, matcher, effects, openArguments, sensitiveSources);
        var operations = new Operations(
            new ResultOperations(state, tracker, exceptions, containers, standIns, names, strings, storage),
            new TextOperations(tracker, comparisons, containers, bulk, host),
            new CollectionOperations(state, containers, insertions, lookups, host),
            new FunctionOperations(dialect, log, branching, containers, reflection, host),
            new Iterations(dialect, branching, containers, evaluator, host),
            new Reshaping(state, branching, containers, insertions, strings, evaluator, host),
            new DynamicOperations(state, branching, shared.Prototypes, names, host),
            requestState,
            new HeldCallbacks(branching, parameterModels, host)
        );
        var propagation = new DefaultPropagation(state, tracker, branching, parameterModels, host);
        var unresolvedCalls = new UnresolvedCalls(isParameterSummary || isEntryPoint ? null : owner);
        var regexCalls = new RegexCalls(state, tracker, library, shared.Patterns, reporter);
        var lengthLimits = new LengthLimits(options.SinkKinds);
        var libraryCalls = new LibraryCalls(
            unresolvedCalls,
            log,
            tracker,
            exceptions,
            library,
            matcher,
            sinks,
            chosenMethods,
            operations,
            propagation,
            effects,
            regexCalls,
            views,
            stores,
            evaluator
        );
        var libraryMembers = new LibraryMembers(
            library,
            classes,
            matcher,
            sinks,
            operations,
            effects,
            views,
            requestState,
            stores
        );
        var ownModels = new OwnFunctionModels(tracker, library, matcher, sinks, operations, effects);

        // Functions
        var parameters = new ParameterBinder(
            state,
            dialect,
            containers,
            types,
            names,
            parameterModels,
            openArguments,
            evaluator
        );
        var bodies = new FunctionBodies(
            state,
            exceptions,
            containers,
            types,
            new ReturnFacts(state, tracker),
            evaluator
        );
        var activations = new Activations(state, shared.Runs, classes, handlers, parameters, bodies, evaluator);
        var policy = new InliningPolicy(
            state,
            tracker,
            budget,
            shared.Summaries,
            handlerKinds,
            stores,
            isParameterSummary
        );
        var applier = new SummaryApplier(
            state,
            dialect,
            containers,
            tracker,
            accessPaths,
            reporter,
            loggingHelpers,
            shared.Summaries,
            shared.Variants
        );
        _functionCalls = new FunctionCalls(exceptions, ownModels, guesses, libraryCalls, activations, policy, applier);
        Definitions = new Definitions(state, branching, methods, activations, shared.PendingDefinitions);
        SummaryBuilder = new SummaryBuilder(state, tracker, accessPaths, types, activations);

        // Access
        var accessorCalls = new AccessorCalls(
            state,
            library,
            branching,
            classes,
            methods,
            extensions,
            libraryMembers,
            libraryCalls,
            _functionCalls
        );
        _memberReader = new MemberReader(
            state,
            dialect,
            library,
            branching,
            types,
            linker,
            classes,
            methods,
            initializer,
            shared.Prototypes,
            libraryMembers,
            _functionCalls,
            accessorCalls,
            sensitiveSources
        );
        _memberWriter = new MemberWriter(
            state,
            dialect,
            library,
            standIns,
            linker,
            classes,
            methods,
            initializer,
            shared.Prototypes,
            libraryMembers,
            _functionCalls,
            accessorCalls
        );
        _elements = new Elements(
            state,
            dialect,
            containers,
            standIns,
            methods,
            libraryMembers,
            _functionCalls,
            _memberReader,
            _memberWriter
        );
        _assignments = new Assignments(
            state,
            dialect,
            containers,
            types,
            names,
            _memberWriter,
            _elements,
            sensitiveSources,
            evaluator,
            host
        );
        var variables = new Variables(state, dialect, library, linker, names, libraryMembers, _memberReader, evaluator);

        // Calls
        Constructors = new Constructors(
            state,
            dialect,
            tracker,
            branching,
            classes,
            methods,
            entities,
            activations,
            _functionCalls,
            evaluator
        );
        var dispatcher = new Dispatcher(
            state,
            branching,
            containers,
            types,
            shared.Prototypes,
            libraryCalls,
            _functionCalls,
            Constructors
        );
        var baseCalls = new BaseCalls(state, dialect, containers, classes, methods, dispatcher, evaluator);
        _valueCalls = new ValueCalls(dialect, library, linker, host, methods, variables, chosenMethods, dispatcher);
        var guessedCalls = new GuessedCalls(tracker, shared.Declarations, linker, classes, methods, applier);
        _methodCalls = new MethodCalls(
            state,
            dialect,
            library,
            containers,
            linker,
            classes,
            methods,
            initializer,
            libraryCalls,
            _functionCalls,
            _memberReader,
            _memberWriter,
            guessedCalls,
            dispatcher
        );
        var lambdaReceivers = new LambdaReceivers(log, library, matcher);
        var extensionCalls = new ExtensionCalls(
            state,
            dialect,
            library,
            branching,
            classes,
            methods,
            packageMembers,
            extensions,
            _memberReader,
            lambdaReceivers,
            _methodCalls,
            dispatcher
        );
        var implicitReceiverCalls = new ImplicitReceiverCalls(
            state,
            library,
            branching,
            linker,
            classes,
            methods,
            packageMembers,
            receivers,
            libraryCalls,
            _memberReader,
            variables,
            _valueCalls,
            _methodCalls,
            lambdaReceivers,
            extensionCalls
        );

        // Interpreting
        var calls = new CallExpressions(
            dialect,
            containers,
            names,
            variables,
            _elements,
            _valueCalls,
            _methodCalls,
            baseCalls,
            extensionCalls,
            implicitReceiverCalls,
            evaluator
        );
        var logical = new LogicalOperators(comparisons, branching, evaluator);
        var operators = new BinaryOperators(
            dialect,
            tracker,
            comparisons,
            containers,
            strings,
            bulk,
            libraryCalls,
            methods,
            _methodCalls,
            lengthLimits,
            logical,
            evaluator
        );
        var literals = new CollectionLiterals(containers, bulk, evaluator);
        var jumps = new Jumps(state, exceptions, bodies, evaluator);
        var loops = new Loops(
            state,
            dialect,
            comparisons,
            branching,
            containers,
            _elements,
            _valueCalls,
            jumps,
            evaluator
        );
        var testedVariables = new TestedVariables(state, tracker, names, evaluator);
        var statements = new Statements(state, branching, exceptions, jumps, loops, testedVariables, evaluator);
        var includes = new Includes(state, library, branching, shared.Files, shared.Runs, libraryCalls, evaluator);
        _interpreter = new Interpreter(
            state,
            budget,
            tracker,
            comparisons,
            types,
            linker,
            strings,
            bulk,
            regexCalls,
            lengthLimits,
            sensitiveSources,
            Definitions,
            variables,
            _memberReader,
            _elements,
            chosenMethods,
            _assignments,
            _valueCalls,
            calls,
            operators,
            literals,
            statements,
            loops,
            jumps,
            includes
        );

        // Entries
        OutsideCaller = new OutsideCaller(
            state,
            branching,
            methods,
            shared.Prototypes,
            openArguments,
            activations,
            _valueCalls
        );
        State = state;
    }

    public RunState State { get; }

    public Definitions Definitions { get; }

    public SummaryBuilder SummaryBuilder { get; }

    public Constructors Constructors { get; }

    public OutsideCaller OutsideCaller { get; }

    public Value Evaluate(Node node) => _interpreter.Evaluate(node);

    public void AssignTo(Node target, Value value, Extent at) => _assignments.AssignTo(target, value, at);

    public Value ReadMember(Value target, string name, Extent at) => _memberReader.Read(target, name, at);

    public void WriteMember(Value target, Node targetExpression, string name, Value value, Extent at) =>
        _memberWriter.Write(target, targetExpression, name, value, at);

    public Value ReadElement(Value target, Value key, Extent at) => _elements.Read(target, key, at);

    public Entry AnyEntry(Value collection) => _elements.ReadAnyEntry(collection);

    public Value CallValue(Value callee, CallSite call) => _valueCalls.Call(callee, call);

    public Value CallMethod(string name, CallSite call) => _methodCalls.Call(name, call);

    public Value CallClosure(Closure closure, CallSite call) => _functionCalls.Call(closure, closure.Self, call);

    public void RunUncalledInTemplate() => Definitions.RunUncalledInTemplate();

    public Value Construct(ClassObject type, CallSite call) => Constructors.Construct(type, call);
}
