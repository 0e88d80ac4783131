using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>Spells out what is known of a value, so that a model can test it with a regular expression.</summary>
internal static class Conditions
{
    public static bool Holds(Condition condition, Invocation call) =>
        call.In(condition.Positions).SelectMany(argument => Spellings(argument.Value)).Any(condition.Pattern.Value.IsMatch);

    private static IEnumerable<string> Spellings(Value value) => value.Referents.Select(referent => referent switch
    {
        ApiPath path => $"@{path.FullName}",
        HeapObject { IsList: true } list => $"[{string.Join(' ', Enumerable.Range(0, 3).Select(index => Text(list.Find($"{index}")?.Value ?? Value.Unknown)))}",
        HeapObject { IsContainer: true } map => $"{{{string.Join(' ', map.Cells.Keys)}",
        HeapObject item => $"@{(item as ClassObject ?? item.Class)?.Definition.Name}",
        _ => "=>",
    }).Prepend(Text(value));

    private static string Text(Value value) => value.Text ?? value.Shape ?? (value.Constant is null ? $"{Value.Gap}" : "null");
}
