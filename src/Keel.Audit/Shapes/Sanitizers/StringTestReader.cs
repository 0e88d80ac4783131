using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Sanitizers;

/// <summary>Recognises the operators and the calls that test a string, in each language.</summary>
internal sealed class StringTestReader(CodeIndex index, StringDialect dialect, PatternReader patterns)
{
    /// <summary>Null if the term is no such test.</summary>
    public StringTest? Read(Term term)
    {
        if (term.Node is Binary { Operator: Operator.Equal })
        {
            return Compare(term, StringTestKind.Equals, term.Children[0], term.Children[1])
                ?? Compare(term, StringTestKind.Equals, term.Children[1], term.Children[0]);
        }

        if (term.Node is Binary { Operator: Operator.In })
        {
            return ReadSearch(term, whole: term.Children[1], part: term.Children[0]);
        }

        return index.CallAt(term) is { Arguments.Length: > 0 } call ? ReadCall(call) : null;
    }

    /// <summary>A function takes the string as its first argument, and a method as its receiver.</summary>
    private static (Term Subject, Term? Operand) OperandsOf(Invocation call)
    {
        var isFunction = call.ReceiverName is "strings" or "slices" or "StringUtils" or "Str" or "_";
        return call.Receiver is { } receiver && !isFunction ? (receiver, call[0]) : (call[0]!, call[1]);
    }

    private static bool IsComparedWithZero(Term position) =>
        position.Parent is { Node: Binary { Operator: Operator.Equal } } comparison
        && Array.Exists(comparison.Children, side => side.Node is Literal { Value: 0L });

    private StringTest? ReadCall(Invocation call)
    {
        var (subject, operand) = OperandsOf(call);
        switch (call.Name)
        {
            case "startsWith" or "StartsWith" or "startswith" or "start_with?" or "HasPrefix" or "str_starts_with":
                return Compare(call.Term, StringTestKind.StartsWith, subject, operand);
            case "endsWith" or "EndsWith" or "endswith" or "end_with?" or "HasSuffix" or "str_ends_with":
                return Compare(call.Term, StringTestKind.EndsWith, subject, operand)
                    ?? new StringTest(call.Term, call.At, StringTestKind.EndsWith, subject, Texts: [])
                    {
                        UnknownOperand = operand,
                    };
            case "indexOf" or "IndexOf" or "strpos" or "stripos" or "find" when IsComparedWithZero(call.Term):
                return Compare(call.Term, StringTestKind.StartsWith, subject, operand);
            case "indexOf" or "IndexOf" or "strpos" or "stripos" or "strstr" or "stristr" or "str_contains":
            case "includes" or "contains" or "Contains" or "include?" or "has":
                return ReadSearch(call.Term, subject, operand);
            case "in_array":
                return Compare(call.Term, StringTestKind.Equals, subject, operand);
            case "equals" or "equalsIgnoreCase" or "Equals" or "EqualFold":
                return Compare(call.Term, StringTestKind.Equals, subject, operand)
                    ?? Compare(call.Term, StringTestKind.Equals, operand, subject);
            case "test" or "exec" or "match" or "match?" or "=~" or "search" or "fullmatch" or "matches":
            case "matcher" or "IsMatch" or "MatchString" or "preg_match" or "containsMatchIn":
                return ReadMatch(call);
            default:
                return null;
        }
    }

    /// <summary>The same words look for a part of a string, and for an item of a list.</summary>
    private StringTest? ReadSearch(Term term, Term whole, Term? part) =>
        ItemsOf(whole) is [_, ..] items && part is not null
            ? new StringTest(term, PlaceOf(term), StringTestKind.Equals, part, items)
            : Compare(term, StringTestKind.Contains, whole, part);

    private StringTest? Compare(Term term, StringTestKind kind, Term? subject, Term? operand)
    {
        if (subject is null || operand is null || TextsOf(operand) is not [_, ..] texts)
        {
            return null;
        }

        return new StringTest(term, PlaceOf(term), kind, subject, texts);
    }

    private StringTest? ReadMatch(Invocation call)
    {
        var isFunction = call.ReceiverName is "" or "re" or "Regex" or "Pattern" or "regexp" && call[1] is not null;
        var first = isFunction ? call[0] : call.Receiver;
        var second = isFunction ? call[1] : call[0];
        var fromFirst = patterns.RegexOrSource(first, call);
        var subject = fromFirst is null ? first : second;
        if (subject is null || (fromFirst ?? patterns.RegexOrSource(second, call)) is not { } pattern)
        {
            return null;
        }

        // Java's matcher is asked by the next call of the chain.
        var question = call.Name == "matcher" ? call.Term.Parent?.Name : call.Name;
        var mayAskForWhole = call.Name == "matcher" && question != "find";
        if (mayAskForWhole || question is "matches" or "fullmatch")
        {
            pattern = pattern.Anchored(alsoAtEnd: true);
        }
        else if (question == "match" && dialect.MatchIsAnchored)
        {
            pattern = pattern.Anchored(alsoAtEnd: false);
        }

        return new StringTest(call.Term, call.At, StringTestKind.Matches, subject, Texts: [], pattern);
    }

    private Extent PlaceOf(Term term) => index.CallAt(term)?.At ?? term.At;

    /// <summary>
    /// A constant, the items of a list, or the items that a loop variable or a callback goes through.
    /// </summary>
    private string[] TextsOf(Term operand)
    {
        var value = CodeIndex.Resolve(operand);
        if (value.Text is { } text)
        {
            return [text];
        }

        if (value.Name == ForEach.Value)
        {
            return ItemsOf(value.Ancestry().First(outer => outer.Node is ForEach).Children[0]);
        }

        var callback = value.Variable is { Parameter: not null, Owner.IsCallback: true } item ? item.Owner : null;
        return ItemsOf(index.CallAt(callback?.Definition!.Parent)?.Receiver ?? value);
    }

    /// <summary>The strings of a list that is written out, also inside a call such as <c>new Set([…])</c>.</summary>
    private string[] ItemsOf(Term list)
    {
        var value = CodeIndex.Resolve(list);
        if (index.CallAt(value) is { Name: "stream" or "freeze", Receiver: { } receiver, Arguments: [] })
        {
            value = CodeIndex.Resolve(receiver);
        }

        Term[] items = value.Node is Collection ? value.Children : [];
        if (index.CallAt(value) is { } call && (call.Node.IsNew || IsListFactory(call.Name)))
        {
            items = call.Arguments is [{ Node: Collection } inner] ? inner.Children : call.Arguments;
        }

        return [.. items.Select(CodeIndex.TextOf).OfType<string>()];
    }

    private static bool IsListFactory(string name) =>
        name is "of" or "asList" or "listOf" or "setOf" or "set" or "frozenset" or "freeze";
}
