using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Sanitizers;

/// <summary>
/// Guesses whether code is meant as a defence. The same call may only tidy a file's name, or pick an icon for a link,
/// and is then no flaw. The signs are the names around the code, and what a test guards.
/// </summary>
internal static partial class Purpose
{
    /// <summary>Why a finding is lowered if there are no such signs.</summary>
    public const string Doubt = "no name says that this is a defence";

    /// <summary>A branch that grants or refuses something does so within its first few statements.</summary>
    private const int MaxGuardedTerms = 200;

    public static bool IsSanitizing(CodeIndex index, Term code, Term subject) =>
        NamesAround(code).Any(NamesSanitizer().IsMatch) || ComesFromRequest(index, subject);

    public static bool DecidesTrust(Term test, Term subject)
    {
        var isClaimOfClient = WordsIn(subject).Any(NamesClaimedSource().IsMatch);
        return isClaimOfClient || NamesAround(test).Any(NamesTrust().IsMatch) || GuardsAccess(test);
    }

    /// <summary>The names and the strings in an expression.</summary>
    public static IEnumerable<string> WordsIn(Term term) =>
        term.Subtree().Take(MaxGuardedTerms).Select(part => part.Text ?? part.Name).Where(word => word.Length > 0);

    /// <summary>The variable that gets the result, and the nearest function that has a name.</summary>
    private static IEnumerable<string> NamesAround(Term code)
    {
        var assignment = code.Ancestry().FirstOrDefault(term => term.Node is Assign);
        var function = code.Routine.Ancestry().FirstOrDefault(routine => routine.Name.Length > 0);
        return [assignment?.Children[0].Name ?? "", function?.Name ?? ""];
    }

    private static bool ComesFromRequest(CodeIndex index, Term subject) =>
        ReplacementChain.OriginsOf(index, subject).Any(origin => NamesRequest().IsMatch(origin.Root().Name));

    private static bool GuardsAccess(Term test)
    {
        var condition = test.Ancestry().FirstOrDefault(term => term.Parent?.Node is If);
        if (condition?.Parent is not { } choice || choice.Children[0] != condition)
        {
            return false;
        }

        return choice.Children.Skip(1).SelectMany(WordsIn).Any(NamesGrantOrRefusal().IsMatch);
    }

    [GeneratedRegex("saniti[sz]|escap|clean|safe|secur|purif|xss|malicious|dangerous|valid", RegexOptions.IgnoreCase)]
    private static partial Regex NamesSanitizer();

    [GeneratedRegex(
        "allow|trust|safe|secur|authori[sz]|permit|whitelist|cors|redirect|origin(?!al)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NamesTrust();

    [GeneratedRegex("origin(?!al)|referr?er|redirect|return_?(to|url)|callback_?ur[il]", RegexOptions.IgnoreCase)]
    private static partial Regex NamesClaimedSource();

    [GeneratedRegex(
        "redirect|^Access-Control-Allow|^Authorization$|forbidden|unauthori[sz]ed",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NamesGrantOrRefusal();

    [GeneratedRegex(@"^(\$?req|\$?[rR]equest|params|\$_(GET|POST|REQUEST|COOKIE))$")]
    private static partial Regex NamesRequest();
}
