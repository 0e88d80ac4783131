using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Functions;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Calls;

/// <summary>
/// Follows remote input into <c>plugin.run(request)</c> where nothing is known of <c>plugin</c>, as when its class is
/// named in a configuration file. If all the program's methods of that name belong to one family of classes, the call
/// probably goes to one of them. Their sinks are then checked with the input, which counts as only assumed to get
/// there. The call is still carried out as a library's, so a wrong guess changes nothing else.
/// </summary>
internal sealed class GuessedCalls(
    TaintTracker tracker,
    DeclarationIndex declarations,
    Linker linker,
    ClassHierarchy classes,
    MethodTable methods,
    SummaryApplier summaries
)
{
    /// <param name="callee">The library path that the call is taken to have.</param>
    public void CheckSinks(ApiPath callee, CallSite call)
    {
        if (!tracker.HasMetRemoteInput || callee.StartsInLibrary || callee.IsDescribed)
        {
            return;
        }

        if (!declarations.IsMethod(callee.Name) || !Array.Exists(call.Arguments, HoldsRemoteInput))
        {
            return;
        }

        var targets = FindFamily(callee.Name).SelectMany(type => methods.OwnImplementations(type, callee.Name));
        foreach (var method in targets.Where(method => method.Function.Parameters.Length >= call.Count))
        {
            summaries.CheckSinksOfGuessedCall(method, call);
        }
    }

    private bool HoldsRemoteInput(Argument argument) =>
        Array.Exists(tracker.DeepTaints(argument.Value), taint => taint.Origin == InputKind.Remote);

    /// <summary>
    /// The classes that declare a method, if one of them is an ancestor of all the others. Otherwise the name is too
    /// common to say anything, and the list is empty.
    /// </summary>
    private List<ClassObject> FindFamily(string methodName)
    {
        var declaring = declarations.ClassesDeclaring(methodName).Where(found => !found.Unit.IsTest).ToList();
        if (declaring.Count > Budgets.GuessedTargets)
        {
            return [];
        }

        var family = declaring
            .Select(found => linker.ScopeOf(found.Unit).FindValue(found.Class.Name)?.SingleObject)
            .OfType<ClassObject>()
            .ToList();
        var hasCommonAncestor = family.Exists(root => family.TrueForAll(type => classes.IsOrInherits(type, root)));
        return hasCommonAncestor ? family : [];
    }
}
