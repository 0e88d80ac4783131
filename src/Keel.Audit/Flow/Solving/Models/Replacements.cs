using System.Text.RegularExpressions;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.PatternChecks;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Judges a replacement by what it does to each special character: whether it removes or encodes it, escapes it, or
/// leaves it in. A chain of replacements adds up, so a hand-written escaper protects exactly the kinds of sink whose
/// characters it covers.
/// </summary>
internal sealed partial class Replacements(Branching branching, ILibraryHost host)
{
    /// <summary>
    /// A function that gives the replacement is called for each character, if there are no more than this. An escaper
    /// for HTML or for regular expressions has fewer. A function for a wider class is taken to encode.
    /// </summary>
    private const int CharactersForCallback = 16;

    /// <summary>Replaces each occurrence of a text, or of each text in a list.</summary>
    public static Value OfText(Value result, Value needles, Value replacements)
    {
        var olds = ConstantTables.ValuesOf(needles) ?? [needles];
        var news = ConstantTables.ValuesOf(replacements);
        for (var index = 0; index < olds.Count; index++)
        {
            var replacement = news is null ? replacements : news.ElementAtOrDefault(index) ?? Value.FromConstant("");
            var old = KnownText.Of(olds[index]);
            if (!old.Contains(Value.Gap))
            {
                result = Apply(result, [new Substitution(old, KnownText.Of(replacement))]);
            }
        }

        return result;
    }

    /// <summary>Replaces each character of a set by the one at its place in another, or else removes it.</summary>
    public static Value OfCharacters(Value result, Value characters, Value replacements)
    {
        if (characters.Constant is not string olds)
        {
            return result;
        }

        // A set that starts with a caret stands for all other characters.
        if (olds.Length > 1 && olds[0] == '^')
        {
            olds = string.Concat(SpecialCharacters.All.Except(olds[1..]));
        }

        var news = replacements.Constant as string ?? "";
        var substitutions = olds.Select(
            (old, index) =>
                new Substitution($"{old}", news.Length == 0 ? "" : $"{news[Math.Min(index, news.Length - 1)]}")
        );
        return Apply(result, [.. substitutions]);
    }

    /// <summary>Replaces by a map, or by a list in which each old text is followed by its new one.</summary>
    public static Value ByTable(Value result, Value table)
    {
        if (ConstantTables.EntriesOf(table) is not { } entries)
        {
            return result;
        }

        if (!table.SingleObject!.IsList)
        {
            return Apply(result, entries.ConvertAll(entry => new Substitution(entry.Key, KnownText.Of(entry.Value))));
        }

        var pairs = entries.Chunk(2).Where(pair => pair.Length == 2);
        return Apply(
            result,
            [.. pairs.Select(pair => new Substitution(KnownText.Of(pair[0].Value), KnownText.Of(pair[1].Value)))]
        );
    }

    /// <summary>
    /// Replaces each match of a regular expression by a text, an entry of a table, or a function's result.
    /// </summary>
    public Value OfMatches(Value result, PatternTraits pattern, Value replacement, Extent at)
    {
        var characters = pattern.AlwaysMatched;
        var isWide = characters.Length > CharactersForCallback;
        if (isWide && pattern.MatchesLetters && replacement.Constant is null)
        {
            // This rewrites words or lines, and need not touch their punctuation.
            return result;
        }

        var callsBack = replacement.MayBe<Closure>() && !isWide;
        List<Substitution> substitutions = [];
        foreach (var character in characters)
        {
            var old = $"{character}";
            var text = callsBack ? CallBack(replacement, old, at) : ReplacementOf(old, replacement);
            substitutions.Add(new Substitution(old, text));
        }

        if (pattern.MatchesEveryDoubleDot)
        {
            substitutions.Add(new Substitution("..", ReplacementOf("..", replacement)));
        }

        return OfFirstMatch(Apply(result, substitutions), pattern, replacement);
    }

    /// <summary>Replaces one match, which helps only if the expression takes a whole run from the start.</summary>
    public static Value OfFirstMatch(Value result, PatternTraits pattern, Value replacement)
    {
        if (replacement.Constant is not "")
        {
            return result;
        }

        if (pattern.StripsFolders)
        {
            return result.WithTaints(result.Taints.Restricted(SpecialCharacters.Without("/")));
        }

        result = StripStart(result, pattern.StrippedFromStart);
        if (!pattern.StripsLeadingParentSegments)
        {
            return result;
        }

        return Restrict(result, taint =>
        {
            var startsWithItsParents = taint.IsNormalized && !taint.Restriction.HasFlag(Restriction.BehindBase);
            return startsWithItsParents ? taint.Restricted(Restriction.NoParentSegment) : taint;
        });
    }

    /// <summary>Removes all of these characters from the start of the text.</summary>
    public static Value StripStart(Value result, string characters)
    {
        var restriction = Restriction.None;
        if (characters.Contains('/'))
        {
            restriction |= Restriction.NoLeadingSlash;
        }

        if (characters.Contains('-'))
        {
            restriction |= Restriction.NoLeadingDash;
        }

        return Restrict(result, taint => taint.Restricted(restriction));
    }

    private static string ReplacementOf(string matched, Value replacement)
    {
        if (replacement.SingleObject is { IsContainer: true } table)
        {
            return KnownText.Of(table.FindValue(matched) ?? Value.Unknown);
        }

        return Backreference().Replace(KnownText.Of(replacement), _ => matched);
    }

    /// <summary>Matches the ways in which a replacement names the whole match or its first group.</summary>
    [GeneratedRegex(@"[$\\][&01]|\$\{[01]\}|\\g<[01]>")]
    private static partial Regex Backreference();

    private static Value Restrict(Value result, Converter<Taint, Taint> change) =>
        result.WithTaints(Array.ConvertAll(result.Taints, change).WithoutHarmless());

    /// <summary>Applies substitutions that are all made in one pass.</summary>
    private static Value Apply(Value result, List<Substitution> substitutions) =>
        Restrict(result, taint => Apply(taint, substitutions));

    private static Taint Apply(Taint taint, List<Substitution> substitutions)
    {
        // Input can cancel an escaping backslash with one of its own, unless those are dealt with first or alongside.
        var handlesBackslash =
            taint.Restriction.HasFlag(SpecialCharacters.Without("\\"))
            || substitutions.Exists(substitution => substitution.Old == "\\");

        var added = Restriction.None;
        foreach (var substitution in substitutions)
        {
            if (substitution.Decodes)
            {
                return taint.Decoded(substitution.Old);
            }

            taint = taint.WithoutRestriction(substitution.Lifts(taint.Restriction));
            added |= substitution.Achieves(handlesBackslash);
        }

        return taint.Restricted(added);
    }

    private string CallBack(Value function, string matched, Extent at)
    {
        // The second argument is the first group, which is usually the same character.
        var match = Value.FromConstant(matched);
        return KnownText.Of(branching.Maybe(() => host.CallValue(function, CallSite.Passing(at, match, match))));
    }
}
