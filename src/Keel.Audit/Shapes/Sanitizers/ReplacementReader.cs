using Keel.Audit.Backtracking.Syntax;
using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;
using Keel.Audit.Shapes.Patterns;

namespace Keel.Audit.Shapes.Sanitizers;

/// <summary>Recognises the calls that replace text, in the standard library of each language.</summary>
internal sealed class ReplacementReader(CodeIndex index, StringDialect dialect, PatternReader patterns)
{
    /// <summary>Most calls give none or one. PHP's functions take lists, and apply their items in turn.</summary>
    public IEnumerable<Replacement> Read(Invocation call)
    {
        if (call.Name is "str_replace" or "str_ireplace" or "preg_replace")
        {
            return ReadListForm(call);
        }

        return ReadOne(call) is { } replacement ? [replacement] : [];
    }

    private static Replacement? Create(
        Invocation call,
        Term? subject,
        TextPattern? pattern,
        Term? with,
        bool isFirstOnly
    )
    {
        if (subject is null || pattern is null)
        {
            return null;
        }

        var isEmpty = with is { Node: Member, Name: "Empty" };
        return new Replacement(call, subject, pattern, isEmpty ? "" : CodeIndex.TextOf(with), isFirstOnly);
    }

    private static bool IsOne(Term? count) => count?.Node is Literal { Value: 1L };

    private static Term[] ItemsOf(Term term) =>
        CodeIndex.Resolve(term) is { Node: Collection { IsList: true } } list ? list.Children : [term];

    private Replacement? ReadOne(Invocation call)
    {
        var receiver = call.Receiver;
        switch (call.Name)
        {
            case "Replace" or "ReplaceAll" when call.ReceiverName == "strings":
                return Create(call, call[0], patterns.RegexOrPlainText(call[1]), call[2], IsOne(call[3]));
            case "Replace" when call.ReceiverName == "Regex":
                return Create(call, call[0], patterns.RegexOrSource(call[1], call), call[2], isFirstOnly: false);
            case "Replace" or "replace" or "ReplaceAllString" when patterns.Compiled(receiver) is { } compiled:
                return Create(call, call[0], compiled, call[1], IsOne(call[2]));
            case "sub" when call.ReceiverName == "re":
                return Create(call, call[2], patterns.RegexOrSource(call[0], call), call[1], IsOne(call[3]));
            case "sub" when !dialect.SubStopsAtFirst:
                return Create(call, call[1], patterns.Compiled(receiver), call[0], IsOne(call[2]));
            case "sub" or "sub!" or "gsub" or "gsub!":
                return Create(call, receiver, patterns.RegexOrPlainText(call[0]), call[1], call.Name[0] == 's');
            case "replaceAll" or "replaceFirst":
                return ReadReplaceAll(call);
            case "replace" or "Replace" when call.Arguments.Length >= 2:
                return ReadReplace(call);
            case "join" when index.CallAt(receiver) is { Name: "split", Arguments: [var separator] } split:
                return Create(call, split.Receiver, patterns.RegexOrPlainText(separator), call[0], isFirstOnly: false);
            default:
                return null;
        }
    }

    private Replacement? ReadReplace(Invocation call)
    {
        var ignoresCase = call[2]?.Name.EndsWith("IgnoreCase", StringComparison.Ordinal) == true;
        var pattern = patterns.RegexOrPlainText(call[0], ignoresCase);
        var stopsAtFirst = dialect.ReplaceStopsAtFirst && pattern?.Flags.HasFlag(RegexFlags.Global) == false;
        return Create(call, call.Receiver, pattern, call[1], stopsAtFirst || IsOne(call[2]));
    }

    private Replacement? ReadReplaceAll(Invocation call)
    {
        var isFirstOnly = call.Name == "replaceFirst";
        if (call.Receiver is { } receiver && index.CallAt(CodeIndex.Resolve(receiver)) is { Name: "matcher" } matcher)
        {
            return Create(call, matcher[0], patterns.Compiled(matcher.Receiver), call[0], isFirstOnly);
        }

        var pattern = dialect.ReplaceAllTakesPattern
            ? patterns.RegexOrSource(call[0], call)
            : patterns.RegexOrPlainText(call[0]);
        return Create(call, call.Receiver, pattern, call[1], isFirstOnly);
    }

    private IEnumerable<Replacement> ReadListForm(Invocation call)
    {
        if (call.Arguments is not [var searched, var with, var subject, ..])
        {
            yield break;
        }

        var replacements = ItemsOf(with);
        var takesPatterns = call.Name == "preg_replace";
        foreach (var (position, item) in ItemsOf(searched).Index())
        {
            var pattern = takesPatterns
                ? patterns.RegexOrSource(item, call)
                : patterns.RegexOrPlainText(item, ignoresCase: call.Name == "str_ireplace");
            var text = replacements is [var only] ? only : replacements.ElementAtOrDefault(position);
            if (Create(call, subject, pattern, text, takesPatterns && IsOne(call[3])) is { } replacement)
            {
                yield return replacement;
            }
        }
    }
}
