namespace Keel.Audit.Flow;

/// <summary>
/// Every limit that trades the solver's precision for time or memory. All are counts rather than timeouts, so that a
/// report does not depend on the machine's speed. Below, a "run" is one analysis of a function or of a file's top
/// level, and "input" is untrusted data.
/// </summary>
/// <remarks>
/// Exceeding one of the first two limits stops the analysis early, and the file is reported as partly analysed. When
/// any other limit is reached, the solver continues with less precision. Changing any limit can change findings.
/// </remarks>
internal static class Budgets
{
    // ---- Limits that cut the analysis short ----

    /// <summary>
    /// The maximum steps in one run. Steps count evaluated nodes and the work of merging branches. Followed calls have
    /// a far smaller limit of their own, so this one should stop only a huge body or deeply nested loops.
    /// </summary>
    public const int StepsPerRun = 3_000_000;

    /// <summary>
    /// How deeply runs may nest. A run starts another when it needs a function's summary or a file's top level, so this
    /// is the longest chain of calls or imports that is followed. Hand-written code stays far below it, and it keeps
    /// generated code from overflowing the solver's stack.
    /// </summary>
    public const int NestedRuns = 2000;

    // ---- Following a call into the callee, in place of applying its summary ----

    /// <summary>
    /// The maximum depth of followed calls whose arguments include input or a function. It is enough for a handler, its
    /// service and data layers, and several wrappers in each.
    /// </summary>
    public const int CallDepth = 12;

    /// <summary>
    /// How deep optional calls and included files are followed. A call is optional if it passes no input, so that
    /// following it can only yield a constant or a type. Those usually come from a nearby helper.
    /// </summary>
    public const int OptionalCallDepth = 4;

    /// <summary>
    /// The calls of one function that may be in progress at once. Allowing a second shows what a recursive function
    /// does with its own results.
    /// </summary>
    public const int ActivationsPerFunction = 2;

    /// <summary>
    /// The largest size, in syntax nodes, at which a function counts as cheap to follow. A getter is a typical case.
    /// </summary>
    public const int SmallFunctionSize = 150;

    /// <summary>
    /// The largest size of a function that is followed because it is called with constant arguments. It is larger than
    /// <see cref="SmallFunctionSize"/>, since the constants may rule out most of its branches.
    /// </summary>
    public const int MediumFunctionSize = 500;

    /// <summary>
    /// The steps that one run may spend inside followed calls. Every function gets a run, so this keeps the total
    /// time in proportion to the size of the program.
    /// </summary>
    public const int FollowedSteps = 3000;

    /// <summary>
    /// Replaces <see cref="FollowedSteps"/> in a run that summarises a tainted parameter. It is small, as one function
    /// may need many such runs.
    /// </summary>
    public const int FollowedStepsInSummary = 300;

    /// <summary>
    /// After a run has used up its budget, nested functions are still followed until the current outermost call has
    /// spent this many steps. A nested function has no summary to use instead.
    /// </summary>
    public const int FollowedStepsInNestedFunctions = 1000;

    /// <summary>
    /// Optional calls get half of <see cref="FollowedSteps"/>, leaving the rest to calls that pass input.
    /// </summary>
    public const int OptionalSteps = 1500;

    /// <summary>
    /// Replaces <see cref="OptionalSteps"/> until a run meets input. Most runs never do, so this decides the cost of a
    /// typical run.
    /// </summary>
    public const int OptionalStepsWithoutInput = 150;

    /// <summary>
    /// The maximum number of possible callees that are analysed for one call. Each is run as a branch, so the cost
    /// multiplies with depth.
    /// </summary>
    public const int CallTargets = 6;

    /// <summary>
    /// The methods that a call on an unknown object is guessed to reach. Only their summaries are used, so this can be
    /// as large as a set of plug-ins or commands usually is.
    /// </summary>
    public const int GuessedTargets = 32;

    /// <summary>The functions that one library call is assumed to call back. Few take more than two or three.</summary>
    public const int CallbacksPerCall = 4;

    /// <summary>
    /// How deep in maps and lists a library's handlers are looked for. GraphQL's resolvers lie deepest: in the options,
    /// in a list, under a type, under a field, and under <c>resolve</c>.
    /// </summary>
    public const int HandlerDepth = 6;

    /// <summary>
    /// The values that one search for handlers looks at. It is enough for a table of a hundred routes.
    /// </summary>
    public const int ValuesSearchedForHandlers = 400;

    // ---- Summaries ----

    /// <summary>
    /// How often a recursive function is summarised again. Each round carries input once more around the cycle, which
    /// is seldom needed more than once or twice.
    /// </summary>
    public const int SummaryRounds = 6;

    /// <summary>
    /// The largest number of summaries in a call cycle that is still analysed repeatedly. A larger cycle is assumed to
    /// come from virtual dispatch rather than real recursion, so it gets one round.
    /// </summary>
    public const int SummariesInCycle = 40;

    /// <summary>
    /// How many summaries one parameter may have, each for a different set of tainted access paths. Each costs a run,
    /// so further callers share a summary that does not tell fields apart.
    /// </summary>
    public const int SummaryVariants = 6;

    /// <summary>
    /// The maximum fields in an access path, which is enough for <c>order.customer.name</c>. If input is nested deeper,
    /// the whole value at the end of the path counts as tainted.
    /// </summary>
    public const int AccessPathLength = 2;

    /// <summary>
    /// The maximum access paths for one value. It equals <see cref="ElementsPerContainer"/>, so that each entry of a
    /// flat map can have its own path.
    /// </summary>
    public const int AccessPathsPerValue = 64;

    // ---- Loops and exceptions ----

    /// <summary>
    /// How many passes of a loop are unrolled while its condition is known to be true. Unrolling gives the counter of a
    /// short loop a constant value in each pass. Nested loops share this limit.
    /// </summary>
    public const int UnrolledPasses = 12;

    /// <summary>
    /// The longest list whose elements a loop visits one by one. It is small, so that two loops can nest.
    /// </summary>
    public const int UnrolledElements = UnrolledPasses / 3;

    /// <summary>How deeply loops may nest and still be unrolled, since their passes multiply.</summary>
    public const int UnrolledLoopDepth = 2;

    /// <summary>
    /// The maximum passes that an outermost loop gets to reach its fixed point. Each extra pass carries input through
    /// one more assignment that comes earlier in the body: in <c>a = b; b = input</c>, the second pass taints <c>a</c>.
    /// </summary>
    public const int LoopPasses = 5;

    /// <summary>
    /// The maximum passes that an inner loop gets to reach its fixed point. At least two are needed to see how the
    /// values written in one pass affect the next.
    /// </summary>
    public const int InnerLoopPasses = 2;

    /// <summary>
    /// A loop that is nested deeper than this gets one pass, since the loops around it repeat it anyway.
    /// </summary>
    public const int RepeatedLoopDepth = 3;

    /// <summary>
    /// The points in a <c>try</c> block at which a call is assumed to throw. Each copies all that the block has
    /// written so far, so without a limit a long block would take quadratic time.
    /// </summary>
    public const int ImplicitThrows = 12;

    // ---- Values ----

    /// <summary>
    /// The maximum taints on one value. One is enough for a finding, so only the most dangerous few are kept.
    /// </summary>
    public const int TaintsPerValue = 8;

    /// <summary>
    /// The maximum referents of one value, such as the objects or functions that it may point to. Each member access
    /// visits them all, so they must be few.
    /// </summary>
    public const int ReferentsPerValue = 12;

    /// <summary>
    /// The maximum library API paths that a call adds to its result. It is half of <see cref="ReferentsPerValue"/>,
    /// which leaves room for objects.
    /// </summary>
    public const int PathsPerResult = 6;

    /// <summary>
    /// The constants of a library, such as <c>LIBXML_NOENT</c>, that stay known after <c>A | B</c>. Calls rarely
    /// combine more.
    /// </summary>
    public const int CombinedFlags = 8;

    /// <summary>
    /// The maximum safety facts (records that a value passed a check). The oldest are dropped first. Each read of a
    /// tainted value searches them all.
    /// </summary>
    public const int SafetyFacts = 64;

    /// <summary>
    /// How many nested fields or elements of an input are tracked as separate parts. It stops <c>node = node.next</c>
    /// in a loop from creating new parts for ever.
    /// </summary>
    public const int InputPartDepth = 6;

    /// <summary>
    /// The steps that a trace records. A longer trace is of little use to a reader, and a loop would keep adding to it.
    /// </summary>
    public const int TraceLength = 60;

    /// <summary>
    /// The maximum characters of a string that are tracked. It fits a typical query or URL, and stops a string from
    /// growing without end in a loop.
    /// </summary>
    public const int TextLength = 600;

    /// <summary>
    /// The characters kept from the start of a string longer than <see cref="TextLength"/>. The start shows what kind
    /// of string it is, such as a query or a URL.
    /// </summary>
    public const int KeptTextStart = TextLength / 2;

    /// <summary>
    /// The characters kept from the end of a string longer than <see cref="TextLength"/>. The end is the context for
    /// whatever is appended next.
    /// </summary>
    public const int KeptTextEnd = 100;

    /// <summary>
    /// The maximum elements of a container that are tracked separately. A larger container is assumed to be a table
    /// that is used as a whole.
    /// </summary>
    public const int ElementsPerContainer = 64;

    /// <summary>
    /// How deep an object is searched for input. Objects may form cycles, and this limit ends the search of a cycle.
    /// </summary>
    public const int SearchDepth = 8;

    /// <summary>
    /// The values that one search for input looks inside. A search is made for each argument of each library call.
    /// </summary>
    public const int SearchedValues = 200;

    // ---- Classes and files ----

    /// <summary>
    /// The maximum length of a class's lineage, which lists the class and its ancestors. Interfaces count too, so it
    /// must exceed the usual chain of base classes.
    /// </summary>
    public const int LineageLength = 24;

    /// <summary>The library types that a class inherits from. Each inherited member is matched once for each.</summary>
    public const int LibraryBases = 4;

    /// <summary>
    /// The overrides that a virtual call considers. It exceeds <see cref="CallTargets"/>, so that the call can tell
    /// that it has left some out.
    /// </summary>
    public const int Overrides = 8;

    /// <summary>
    /// A partial class with this many parts is not merged. Merging gives every part the members of all the parts, which
    /// has quadratic cost.
    /// </summary>
    public const int PartialClassParts = 50;

    /// <summary>
    /// How deeply wildcard imports are followed within each other. They may form a cycle, which this limit ends.
    /// </summary>
    public const int WildcardImportDepth = 3;

    /// <summary>
    /// The files that one computed <c>include</c> may name. Each is run as a branch, like a call target.
    /// </summary>
    public const int IncludedFiles = 6;

    /// <summary>
    /// How many templates and blocks may run inside each other. A page, three layouts with their blocks, and a few
    /// levels of partials stay below it.
    /// </summary>
    public const int TemplateDepth = 24;

    /// <summary>
    /// How many templates and blocks one run may start. Includes inside loops multiply, and the largest real pages
    /// start a few hundred.
    /// </summary>
    public const int TemplatesPerRun = 5_000;

    /// <summary>
    /// How many objects deep a package's exports are searched for functions. That reaches <c>library.util.merge</c>,
    /// and stops before the library's internal state.
    /// </summary>
    public const int ExportDepth = 3;

    /// <summary>The methods that are called on what an exported factory returns. They share one run's steps.</summary>
    public const int MethodsOfResult = 40;

    /// <summary>
    /// The longest trace that is reported from a parameter of an exported or registered function. Each step may rest on
    /// an approximation, and beyond this length they outweigh the evidence.
    /// </summary>
    public const int StepsOfOfferedInput = 32;

    /// <summary>
    /// The same for a function that merely has no caller. It is enough to build a query and pass it to one helper.
    /// </summary>
    public const int StepsOfUncalledInput = 8;

    /// <summary>
    /// The further passes over files that read a request's state before it was written. Each pass carries input past
    /// one more handler that comes too late in the order of files, and longer chains than this are rare.
    /// </summary>
    public const int RequestStatePasses = 2;

    /// <summary>
    /// The passes over code that reads a stored field with input. The second follows input that is copied from one
    /// table to another, and longer chains are rare.
    /// </summary>
    public const int StoredInputPasses = 2;

    /// <summary>
    /// How many callers stored input is returned through. It allows for a repository, a service, a helper and a handler.
    /// </summary>
    public const int CallersOfStoredInput = 4;
}
