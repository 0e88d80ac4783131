using System.Text;
using System.Text.RegularExpressions;
using Keel.Audit.Backtracking.Syntax;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Models.Stores;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Builds strings, by concatenation or from a template. The text in front of some input decides what that input can do.
/// For example, input after <c>https://example.com/</c> cannot choose the host, and escaped input between quotes cannot
/// change an SQL query.
/// </summary>
internal sealed partial class Strings(
    TextConversions conversions,
    TaintTracker tracker,
    Library library,
    SinkKinds kinds,
    ModelMatcher matcher,
    EscapeCharacters escapes,
    Sinks sinks,
    StoreAccess stores
)
{
    public Value Concatenate(Value[] parts, Extent at)
    {
        var text = new StringBuilder();
        Taint[] taints = [];
        var isConstant = true;
        var start = Value.Unknown;
        foreach (var operand in parts)
        {
            var part = stores.AsText(conversions.Apply(operand, at), at);
            var isAtStart = text.Length == 0;
            if (isAtStart)
            {
                start = part;
            }

            escapes.Notice(part);
            var partTaints = part.Constant is null ? tracker.DeepTaints(part) : [];
            if (partTaints.Length > 0)
            {
                var textBefore = text.ToString();
                stores.WriteJoined(textBefore, part, at);
                partTaints = MakeSafeInContext(partTaints, textBefore);
                partTaints = isAtStart ? partTaints : Joins.After(start, partTaints);
                CheckTextSinks(partTaints, textBefore, at);
                taints = TaintSets.Union(taints, partTaints);
            }

            var partText = PatternObject.SingleIn(part)?.EmbeddedText ?? part.Text;
            isConstant &= partText is not null;
            text.Append(partText ?? part.PartialText ?? Value.GapText);
        }

        // A regular expression that is joined from pieces can be analysed only if it stays whole.
        if (text.Length > (isConstant ? RegexParser.MaxLength : Budgets.TextLength))
        {
            return new Value { Taints = taints, PartialText = Abbreviate(text) };
        }

        return isConstant
            ? Value.FromConstant(text.ToString())
            : new Value { Taints = taints, PartialText = text.ToString() };
    }

    /// <summary>Fills a template whose placeholders are as in printf, Python or .NET.</summary>
    /// <param name="named">The map or the keyword arguments that named placeholders refer to, if known.</param>
    public Value Format(Value template, List<Value> arguments, Extent at, HeapObject? named = null)
    {
        if (template.Constant is string text)
        {
            var placeholders = Placeholder().Matches(text);
            if (placeholders.Count > 0 && placeholders.All(placeholder => CanFill(placeholder, named)))
            {
                return Concatenate(FillPlaceholders(text, placeholders, arguments, named), at);
            }
        }

        // It is not known where the arguments go, so they follow the template as unknown text.
        var unplaced = arguments.Select(argument => argument.Widened());
        return Concatenate([template, .. unplaced, Value.Unknown], at);
    }

    private static string Abbreviate(StringBuilder text)
    {
        var start = text.ToString(0, Budgets.KeptTextStart);
        var end = text.ToString(text.Length - Budgets.KeptTextEnd, Budgets.KeptTextEnd);
        return $"{start}{Value.Gap}{end}";
    }

    /// <summary>
    /// The first line matches printf's placeholders, such as <c>%s</c> and <c>%5.2f</c>: an optional name, flag, width
    /// and precision, and then a letter. The second matches those in braces, such as <c>{}</c> and <c>{0:x}</c>: an
    /// optional index or name, and an optional format. The group <c>number</c> marks a numeric placeholder,
    /// <c>index</c> holds the argument's position, and <c>name</c> marks a placeholder that picks its argument in
    /// another way.
    /// </summary>
    [GeneratedRegex(
        @"%(?<name>\(\w+\)|\d+\$)?[-+0#]?\d{0,3}(?:\.\d+)?(?:(?<number>[difxX])|[svqr])"
            + @"|\{(?:(?<index>\d{1,3})|(?<name>[\w.\[\]]+))?(?:[:!,][^{}]*)?\}"
    )]
    private static partial Regex Placeholder();

    /// <summary>
    /// Matches the start of a URL whose host is settled. The four alternatives match, in order, <c>https://host/</c>,
    /// <c>host:80/</c> or <c>folder/</c>, <c>/path</c>, and a leading <c>?</c> or <c>#</c>. The character <c>\0</c> is
    /// a gap.
    /// </summary>
    [GeneratedRegex(@"^(?:(?:[\w\0]+:)?//[^/?#]+[/?#]|[^/:?#]+(?::[\d\0]+)?[/?#]|/[^/\\\0]|[?#])")]
    private static partial Regex FixedHost();

    private static bool CanFill(Match placeholder, HeapObject? named) =>
        !placeholder.Groups["name"].Success || NamedArgument(placeholder, named) is not null;

    private static Value? NamedArgument(Match placeholder, HeapObject? named)
    {
        var name = placeholder.Groups["name"];
        return name.Success && named is { Rest: null } ? named.FindValue(name.Value.Trim('(', ')')) : null;
    }

    private Value[] FillPlaceholders(
        string template,
        MatchCollection placeholders,
        List<Value> arguments,
        HeapObject? named
    )
    {
        List<Value> parts = [];
        var literalStart = 0;
        var nextArgument = 0;
        foreach (Match placeholder in placeholders)
        {
            var explicitIndex = placeholder.Groups["index"];
            var index = explicitIndex.Success ? int.Parse(explicitIndex.Value) : nextArgument;
            var namedArgument = NamedArgument(placeholder, named);
            if (!explicitIndex.Success && namedArgument is null)
            {
                nextArgument++;
            }

            var isNumeric = placeholder.Groups["number"].Success;
            parts.Add(Value.FromConstant(template[literalStart..placeholder.Index]));
            parts.Add(isNumeric ? Value.Unknown : namedArgument ?? ArgumentAt(arguments, index));
            literalStart = placeholder.Index + placeholder.Length;
        }

        parts.Add(Value.FromConstant(template[literalStart..]));
        return [.. parts];
    }

    /// <summary>If there are too few arguments, the last is taken to be a collection that holds the others.</summary>
    private Value ArgumentAt(List<Value> arguments, int index)
    {
        if (index < arguments.Count)
        {
            return arguments[index];
        }

        return Value.FromTaints(tracker.DeepTaints(arguments.LastOrDefault() ?? Value.Unknown));
    }

    /// <summary>Marks input as safe for the kinds of sink that it cannot exploit when it follows this text.</summary>
    private Taint[] MakeSafeInContext(Taint[] taints, string textBefore)
    {
        // NoSQL injection needs an object, and this is a string.
        var safeKinds = kinds["nosql"];
        if (FixedHost().IsMatch(textBefore))
        {
            safeKinds |= kinds["ssrf"] | kinds["redirect"];
        }

        return Quoting.After(textBefore, taints.MadeSafeFor(safeKinds));
    }

    /// <summary>Joining input to some text, such as HTML, may be a sink in itself.</summary>
    private void CheckTextSinks(Taint[] taints, string textBefore, Extent at)
    {
        var path = library.Root[SpecialPaths.Text];
        if (path.Models.Length > 0)
        {
            var call = CallSite.Passing(at, Value.FromTaints(taints), Value.FromConstant(textBefore));
            sinks.Check(matcher.Match([path], call));
        }
    }
}
