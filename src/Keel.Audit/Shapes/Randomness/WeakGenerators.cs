using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Randomness;

/// <summary>
/// Recognises the calls whose results can be predicted from earlier ones. A call is known by its path: the names that
/// lead to it through imports and through variables that are assigned once, such as <c>random.Random.choice</c>.
/// </summary>
internal static partial class WeakGenerators
{
    /// <summary>No generator's path has more names than this.</summary>
    private const int MaxPathLength = 8;

    private const string JvmPaths =
        @"(^|\.)((Strict)?Math\.random|(Random(\.Default)?|SplittableRandom|ThreadLocalRandom\.current)\.(next\w+|ints)"
        + @"|Random(String)?Utils\.(insecure\.)?(random|next)\w*)$";

    public static bool MayBeIn(string text) => SignOfGenerator().IsMatch(text);

    public static bool IsWeak(Invocation call, string language)
    {
        if (call.Targets.Count > 0 || !SignOfMethod().IsMatch(CodeIndex.Resolve(call.Callee).Name))
        {
            return false;
        }

        // Ruby's "sample" and Kotlin's "random" can be told to use another generator.
        var hasKeyword = call.Arguments.Index().Any(argument => call.KeywordAt(argument.Index) == "random");
        var namesGenerator = hasKeyword || language == "kotlin" && call is { Name: "random", Arguments.Length: 1 };
        return !namesGenerator && PathsIn(language).IsMatch(PathOf(call.Callee, MaxPathLength));
    }

    /// <summary>Whether the call writes to its first argument, in place of returning the result.</summary>
    public static bool FillsArgument(Invocation call) => call.Name is "nextBytes" or "NextBytes" or "Read";

    /// <summary>Whether the result is taken from a collection that the program supplies.</summary>
    public static bool Picks(Invocation call)
    {
        // Kotlin's "random" takes an item of a list or a text, or a number from a range that is written in place.
        var isOnCollection = call.Receiver is { Node: Literal } or { Node: Name, Variable.IsUndeclared: false };
        return PickingMethod().IsMatch(call.Name)
            || call.Name == "random" && isOnCollection && !CallLinker.IsImported(call.Callee);
    }

    /// <summary>
    /// Whether a function also names a cryptographic generator, so that the weak one may be a fallback.
    /// </summary>
    public static bool HasStrongGenerator(Routine function) =>
        function.Function is not null && function.Body.Subtree().Any(term => StrongName().IsMatch(term.Name));

    private static Regex PathsIn(string language) =>
        language switch
        {
            "javascript" => JavaScriptPaths(),
            "python" => PythonPaths(),
            "csharp" => CSharpPaths(),
            "go" => GoPaths(),
            "php" => PhpPaths(),
            "ruby" => RubyPaths(),
            "kotlin" => KotlinPaths(),
            _ => JavaPaths(),
        };

    /// <summary>A value that cannot be named, such as a parameter, is a question mark in a path.</summary>
    private static string PathOf(Term term, int namesLeft)
    {
        var value = CodeIndex.Resolve(term);
        return value.Node switch
        {
            _ when namesLeft == 0 => "?",
            Import import => import.Specifier,
            Member member => $"{PathOf(value.Children[0], namesLeft - 1)}.{member.Name}",
            Call => PathOf(value.Children[0], namesLeft - 1),
            Binary { Operator: Operator.Coalesce } => PathOf(value.Children[0], namesLeft - 1),
            Name name when value.Variable!.IsUndeclared => name.Text,
            _ => "?",
        };
    }

    [GeneratedRegex(@"[rR]andom|rand\b|uniqid|lcg_value|str_shuffle|\.s(ample|huffle)\b|non-secure")]
    private static partial Regex SignOfGenerator();

    [GeneratedRegex(
        "rand|next|int|float|read|choice|sample|shuffle|uniform|bytes|hex|get|uniqid|lcg|nanoid|^n$|perm",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SignOfMethod();

    [GeneratedRegex("^(choices?|sample|sampleSize|shuffle|array_rand|GetItems)$")]
    private static partial Regex PickingMethod();

    [GeneratedRegex(
        "^(getRandomValues|randomBytes|randomUUID|SecureRandom|SystemRandom|urandom|secrets|RandomNumberGenerator"
            + "|random_bytes|random_int|openssl_random_pseudo_bytes)$"
    )]
    private static partial Regex StrongName();

    [GeneratedRegex(
        @"(^|\.)Math\.random$|^(_|lodash|lodash-es|underscore)\.(random|sample|sampleSize|shuffle)$"
            + @"|^nanoid/non-secure\."
    )]
    private static partial Regex JavaScriptPaths();

    [GeneratedRegex(
        @"^(random(\.Random)?|numpy\.random(\.default_rng)?)"
            + @"\.(rand\w*|getrandbits|choices?|sample|uniform|bytes|integers)$"
    )]
    private static partial Regex PythonPaths();

    [GeneratedRegex(JvmPaths)]
    private static partial Regex JavaPaths();

    [GeneratedRegex(JvmPaths + @"|\.random$")]
    private static partial Regex KotlinPaths();

    [GeneratedRegex(@"(^|\.)Random(\.Shared)?\.(Next\w*|GetItems|GetString|GetHexString)$")]
    private static partial Regex CSharpPaths();

    [GeneratedRegex(@"^(math|golang\.org/x/exp)/rand(/v2)?(\.New)?\.(Int\w*|Uint\w*|Float\w*|Read|N|Perm)$")]
    private static partial Regex GoPaths();

    [GeneratedRegex("^(rand|mt_rand|lcg_value|uniqid|str_shuffle|array_rand)$")]
    private static partial Regex PhpPaths();

    [GeneratedRegex(@"^(rand|Kernel\.rand|Random\.(rand|bytes|hex))$|\.(sample|shuffle)$")]
    private static partial Regex RubyPaths();
}
