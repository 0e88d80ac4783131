namespace Keel.Audit.Flow;

/// <summary>
/// Every limit that trades the solver's precision for time or memory. All are counts and none is a clock, so that a
/// report does not depend on the machine.
/// </summary>
/// <remarks>
/// The first two cut the analysis short, and the file is reported as partly analysed. Past any other, the solver goes
/// on with a coarser picture of the program. Changing any of them can change findings.
/// </remarks>
internal static class Budgets
{
    // ---- Limits that cut the analysis short ----

    /// <summary>
    /// The steps in one run, which count its evaluated nodes and its work on merging branches. Followed calls have a
    /// far smaller allowance of their own, so this is meant to stop only a huge body or a deep nest of loops.
    /// </summary>
    public const int StepsPerRun = 3_000_000;

    /// <summary>
    /// Runs nest when one needs another's summary or top level, so this is the longest chain of calls or imports that
    /// is followed. It is far beyond hand-written code, and keeps generated code within the solver's stack.
    /// </summary>
    public const int NestedRuns = 2000;

    // ---- Following a call into the callee, in place of applying its summary ----

    /// <summary>
    /// How deep calls that pass input or a function are followed. It covers a handler, its service and data layers,
    /// and several wrappers in each.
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
    /// The size in syntax nodes of a function that is cheap enough to follow anyway, such as a getter.
    /// </summary>
    public const int SmallFunctionSize = 150;

    /// <summary>
    /// The size of a function that is followed for the sake of its constant arguments. It is larger than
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
    /// The steps for which nested functions are still followed within one outermost call, after the run's allowance is
    /// spent. Nested functions have no summary to fall back on.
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
    /// The functions that one call may reach. Each is run as a branch, so the cost multiplies with depth.
    /// </summary>
    public const int CallTargets = 6;

    /// <summary>The functions that one library call is assumed to call back. Few take more than two or three.</summary>
    public const int CallbacksPerCall = 4;

    // ---- Summaries ----

    /// <summary>
    /// How often a recursive function is summarised again. Each round carries input once more around the cycle, which
    /// is seldom needed more than once or twice.
    /// </summary>
    public const int SummaryRounds = 6;

    /// <summary>
    /// The summaries in a cycle that is worth repeating. A larger cycle is taken to come from virtual dispatch and
    /// not from real recursion, so it gets one round.
    /// </summary>
    public const int SummariesInCycle = 40;

    /// <summary>
    /// The sets of access paths for which one parameter is summarised. Each costs a run, so further callers share a
    /// summary that does not tell fields apart.
    /// </summary>
    public const int SummaryVariants = 6;

    /// <summary>
    /// The fields in an access path: enough for <c>order.customer.name</c>. Input that lies deeper counts for the
    /// whole of what holds it.
    /// </summary>
    public const int AccessPathLength = 2;

    /// <summary>
    /// The access paths of one value. It equals <see cref="ElementsPerContainer"/>, so a flat map fits.
    /// </summary>
    public const int AccessPathsPerValue = 64;

    // ---- Loops and exceptions ----

    /// <summary>
    /// The passes of a loop that are run one by one while its condition is known to hold. That keeps the counter of a
    /// short loop constant. Nested loops share the number.
    /// </summary>
    public const int UnrolledPasses = 12;

    /// <summary>
    /// The longest list whose elements a loop visits one by one. It is small, so that two loops can nest.
    /// </summary>
    public const int UnrolledElements = UnrolledPasses / 3;

    /// <summary>How deeply loops may nest and still be unrolled, since their passes multiply.</summary>
    public const int UnrolledLoopDepth = 2;

    /// <summary>
    /// The passes in which an outermost loop may reach its fixed point. Each lets input move back by one assignment,
    /// as in <c>a = b; b = input</c>.
    /// </summary>
    public const int LoopPasses = 5;

    /// <summary>
    /// The passes in which an inner loop may reach its fixed point. Two passes are the fewest that show what one pass
    /// leaves for the next.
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
    /// The taints of one value. One is enough for a finding, so only the most dangerous few are kept.
    /// </summary>
    public const int TaintsPerValue = 8;

    /// <summary>
    /// The things that one value may refer to. Each member access visits them all, so they must be few.
    /// </summary>
    public const int ReferentsPerValue = 12;

    /// <summary>
    /// The library paths that a call adds to its result: half of the referents, leaving room for objects.
    /// </summary>
    public const int PathsPerResult = 6;

    /// <summary>
    /// The constants of a library, such as <c>LIBXML_NOENT</c>, that stay known after <c>A | B</c>. Calls rarely
    /// combine more.
    /// </summary>
    public const int CombinedFlags = 8;

    /// <summary>The most recent safety facts that are kept. Each read of a tainted value searches them all.</summary>
    public const int SafetyFacts = 64;

    /// <summary>
    /// How often input is divided into parts. It stops <c>node = node.next</c> from making new ones for ever.
    /// </summary>
    public const int InputPartDepth = 6;

    /// <summary>
    /// The steps that a trace records. A longer trace is of little use to a reader, and a loop would keep adding to it.
    /// </summary>
    public const int TraceLength = 60;

    /// <summary>The characters known of a string. It fits a typical query or URL, and stops growth in a loop.</summary>
    public const int TextLength = 600;

    /// <summary>
    /// What is kept of the start of a longer string, which says what it is, such as a query or a URL.
    /// </summary>
    public const int KeptTextStart = TextLength / 2;

    /// <summary>
    /// What is kept of the end of a longer string, which is the context of whatever is appended next.
    /// </summary>
    public const int KeptTextEnd = 100;

    /// <summary>
    /// The elements of a container that have their own cells. A larger container is taken to be a table that is used as
    /// a whole.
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
    /// The length of the list of a class and its ancestors. Interfaces count too, so it must exceed the usual chain of
    /// base classes.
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
    /// A partial class with this many parts is not united. Each part gets all members, which is quadratic.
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
}
