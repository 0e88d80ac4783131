using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.PatternChecks;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// The guards that replace text. They sort out the operands, which <see cref="Replacements"/> then judges.
/// </summary>
internal sealed partial class Guards
{
    private static bool RemovesOnlyHarmless(Value old, Value replacement)
    {
        var olds = ConstantTables.ValuesOf(old) ?? [old];
        return replacement.Constant is "" && olds.TrueForAll(text => text.Constant is "_" or "-");
    }

    private static bool HoldsInput(Value value) => TaintSearch.FindAll(value).Length > 0;

    private Value Replace(Guard guard, Value result, Operands operands)
    {
        // The result does not tell the subject's input from that of the replacement, which nothing is done to.
        if (!result.IsTainted || operands.Others.Count == 0 || operands.Others.Exists(HoldsInput))
        {
            return result;
        }

        var old = operands.Next;
        var replacement = operands.Others.ElementAtOrDefault(1) ?? Value.FromConstant("");
        var isRegex = PatternCatalog.IsRegex(old);
        switch (guard)
        {
            case Guard.ReplacesText when operands.Subject.IsTainted && RemovesOnlyHarmless(old, replacement):
                // As in name.replace("_", "").isalnum(), a check on the result also covers the subject.
                return result.WithTaints(operands.Subject.Taints);
            case Guard.ReplacesText when !isRegex:
                return Replacements.OfText(result, old, replacement);
            case Guard.ReplacesText or Guard.ReplacesMatches:
                return ReplaceMatches(result, old, replacement, operands.Call.At);
            case Guard.ReplacesFirstMatch when isRegex && patterns.Find(old) is { } pattern:
                return pattern.IsGlobal
                    ? replacements.OfMatches(result, pattern, replacement, operands.Call.At)
                    : Replacements.OfFirstMatch(result, pattern, replacement);
            case Guard.ReplacesCharacters:
                return Replacements.OfCharacters(result, old, replacement);
            case Guard.ReplacesByTable:
                return Replacements.ByTable(result, old);
            case Guard.StripsStart:
                return Replacements.StripStart(result, CharacterChecks.CharactersIn(old) ?? "");
            default:
                return result;
        }
    }

    private Value ReplaceMatches(Value result, Value expressions, Value substitutes, Extent at)
    {
        // A list of expressions may come with a list of their replacements.
        var listed = ConstantTables.ValuesOf(expressions);
        var news = listed is null ? null : ConstantTables.ValuesOf(substitutes);
        foreach (var (index, expression) in (listed ?? [expressions]).Index())
        {
            var replacement = news is null ? substitutes : news.ElementAtOrDefault(index) ?? Value.FromConstant("");
            if (patterns.Find(expression) is { } pattern)
            {
                result = replacements.OfMatches(result, pattern, replacement, at);
            }
        }

        return result;
    }

    private Value ReplacePrepared(Value result, Operands operands)
    {
        if (HoldsInput(operands.Next))
        {
            return result;
        }

        return ReplaceMatches(result, PreparedPatternOf(operands.Subject), operands.Next, operands.Call.At);
    }
}
