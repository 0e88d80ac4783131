using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>Spells out what is known of a value, so that a model can test it with a regular expression.</summary>
internal static class Conditions
{
    public static bool Hold(LibraryModel model, Invocation call) =>
        AreAll(model.When, call, true) && AreAll(model.Unless, call, false);

    private static bool AreAll(Condition[] conditions, Invocation call, bool truth)
    {
        foreach (var condition in conditions)
        {
            if (Holds(condition, call) != truth)
            {
                return false;
            }
        }

        return true;
    }

    private static bool Holds(Condition condition, Invocation call)
    {
        foreach (var argument in call.In(condition.Positions))
        {
            if (condition.Matches(Text(argument.Value)))
            {
                return true;
            }

            foreach (var referent in argument.Value.Referents)
            {
                if (condition.Matches(Spelling(referent)))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static string Spelling(Referent referent) =>
        referent switch
        {
            ApiPath path => $"@{path.FullName}",
            HeapObject { IsList: true } list =>
                $"[{string.Join(' ', Enumerable.Range(0, 3).Select(index => Text(list.Find($"{index}")?.Value ?? Value.Unknown)))}",
            HeapObject { IsContainer: true } map =>
                $"{{{string.Join(' ', map.Cells.Select(entry => entry.Name).Concat(Flags(map)))}",
            HeapObject item => $"@{(item as ClassObject ?? item.Class)?.Definition.Name}",
            _ => "=>",
        };

    private static IEnumerable<string> Flags(HeapObject map) =>
        map
            .Cells.SelectMany(entry => entry.Item.Value?.Referents ?? [])
            .OfType<ApiPath>()
            .Where(path => path.IsFlag)
            .Select(path => $"@{path.Name}");

    private static string Text(Value value) =>
        value.Text ?? value.Shape ?? (value.Constant is null ? Value.GapText : "null");
}
