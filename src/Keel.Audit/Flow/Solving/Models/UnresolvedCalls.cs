using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Records the names of calls that the solver takes for a library's, but that may go to the scanned program. In
/// <c>order.total()</c>, for example, it may not know what <c>order</c> is.
/// </summary>
/// <param name="owner">The file that keeps the names, or null for a run whose calls another run also sees.</param>
internal sealed class UnresolvedCalls(Unit? owner)
{
    /// <summary>The length of a path such as <c>path.resolve</c>, which names a module and its function.</summary>
    private const int ModuleFunctionDepth = 2;

    public void Record(ApiPath callee)
    {
        if (owner is not null && MayBeInProgram(callee))
        {
            owner.UnresolvedCalls.Add(callee.Name);
        }
    }

    /// <summary>What a library returns may be one of the program's objects, as with a record that an ORM loads.</summary>
    private static bool MayBeInProgram(ApiPath callee)
    {
        if (!callee.StartsInLibrary)
        {
            return true;
        }

        return callee.Depth != ModuleFunctionDepth && callee.Models.Length == 0;
    }
}
