using Keel.Audit.Flow.Code;

namespace Keel.Audit.Shapes.Index;

/// <summary>Tells who can call a function of a JavaScript file.</summary>
internal static class Visibility
{
    /// <summary>Whether the file exports the function: by its name, or as a property of an exported object.</summary>
    public static bool IsExported(Routine function)
    {
        var isExportedInPlace = function.Definition is { } definition && IsInExport(definition);
        var isExportedByName = function.Holder is { IsMember: false } holder && holder.Reads.Exists(IsInExport);
        return isExportedInPlace || isExportedByName;
    }

    /// <summary>
    /// Whether all the calls of a function are in this file. A method counts if its name marks it as private.
    /// </summary>
    public static bool HasOnlyKnownCallers(Routine function)
    {
        if (function.Holder is not { } holder || function.Callers.Count == 0)
        {
            return false;
        }

        if (holder.IsMember)
        {
            return holder.Name is ['_' or '#', ..];
        }

        return !IsExported(function) && holder.Reads.TrueForAll(IsCalled);
    }

    private static bool IsCalled(Term read) => read.IsCallee || read.Parent?.Name is "call" or "apply";

    private static bool IsInExport(Term value)
    {
        foreach (var outer in value.Ancestry().Skip(1))
        {
            if (outer.Node is not (Assign or Collection))
            {
                return false;
            }

            if (outer.Node is Assign && outer.Children[0].Root().Name is "exports" or "module")
            {
                return true;
            }
        }

        return false;
    }
}
