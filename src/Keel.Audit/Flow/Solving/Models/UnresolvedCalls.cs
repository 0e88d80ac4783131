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
    public void Record(ApiPath callee)
    {
        if (owner is not null && MayBeInProgram(callee))
        {
            owner.UnresolvedCalls.Add(callee.Name);
        }
    }

    /// <summary>
    /// What a library returns may be one of the program's objects, as with a record that an ORM loads.
    /// </summary>
    private static bool MayBeInProgram(ApiPath callee)
    {
        if (!callee.StartsInLibrary)
        {
            return true;
        }

        // A bare name may be a method that a mixin or a framework has put in scope.
        var isBareName = callee.Depth == 1;
        return callee.Models.Length == 0 && (isBareName || !callee.IsModuleFunction);
    }
}
