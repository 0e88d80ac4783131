using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Flow.Solving.Models;

internal enum SearchOutcome
{
    Found,
    NotFound,
    GaveUp,
}

/// <summary>Searches code for a name, without running it. Variables, members and string literals all count.</summary>
internal static class NameSearch
{
    public static SearchOutcome Find(Node code, int maxNodes, Func<string, bool> isWanted)
    {
        var pending = new Queue<Node>([code]);
        for (var searched = 0; pending.TryDequeue(out var node); searched++)
        {
            if (searched == maxNodes)
            {
                return SearchOutcome.GaveUp;
            }

            var name = node is Literal { Value: string text } ? text : NameOf(node);
            if (name is not null && isWanted(name))
            {
                return SearchOutcome.Found;
            }

            foreach (var part in NodeParts.Of(node))
            {
                pending.Enqueue(part);
            }
        }

        return SearchOutcome.NotFound;
    }

    /// <summary>The name of a variable or of a member. It is null for any other node.</summary>
    public static string? NameOf(Node node) =>
        node switch
        {
            Name name => name.Text,
            Member member => member.Name,
            _ => null,
        };
}
