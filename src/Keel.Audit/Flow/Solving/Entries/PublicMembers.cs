using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Entries;

/// <summary>Says what code outside the project is meant to use of an object or a module.</summary>
internal static class PublicMembers
{
    /// <summary>A leading underscore marks a name as private, by a convention that many languages share.</summary>
    public static bool IsPublicName(string name) => !name.StartsWith('_') && !name.IsSynthetic();

    /// <summary>The functions in the public members of an object and of its prototypes.</summary>
    public static IEnumerable<Closure> FunctionsOf(HeapObject item)
    {
        var holder = item;
        for (var depth = 0; holder is not null && depth < Budgets.LineageLength; depth++)
        {
            var members = holder.Cells.Where(member => IsPublicName(member.Name));
            foreach (var function in members.SelectMany(member => member.Item.Value?.Referents ?? []).OfType<Closure>())
            {
                yield return function;
            }

            holder = holder.Prototype;
        }
    }
}
