using Keel.Audit.Flow.Code;

namespace Keel.Audit.Shapes.Index;

/// <summary>
/// Finds the functions of a file that a call in the same file may reach. A method is found by its name alone, provided
/// that the receiver is an object of this file and not one that was passed in or imported.
/// </summary>
internal static class CallLinker
{
    /// <summary>A name with more values than this is too common to say which function it means.</summary>
    private const int MaxValues = 8;

    public static void Link(Invocation call)
    {
        foreach (var target in FunctionsOf(WithoutCallOrApply(call.Callee)))
        {
            call.Targets.Add(target);
            target.Callers.Add(call);
        }
    }

    /// <summary>
    /// Gives <c>f</c> for JavaScript's <c>f.call</c> and <c>f.apply</c>, and any other term as it is.
    /// </summary>
    public static Term WithoutCallOrApply(Term callee) =>
        callee.Node is Member { Name: "call" or "apply", Target: not Name { Text: "this" } }
            ? callee.Children[0]
            : callee;

    public static IEnumerable<Routine> FunctionsOf(Term term)
    {
        if (CodeIndex.Resolve(term).Defines is { } function)
        {
            return [function];
        }

        if (term.Variable is not { Values.Count: > 0 and <= MaxValues } variable)
        {
            return [];
        }

        var isForeignMember = term.Node is Member && !IsOwnObject(term.Children[0]);
        var values = isForeignMember ? variable.Values.FindAll(value => IsSetOn(value, term)) : variable.Values;
        return values.Select(value => CodeIndex.Resolve(value).Defines).OfType<Routine>().Distinct();
    }

    /// <summary>Whether a value is assigned to a member of the very variable from which the member is read.</summary>
    private static bool IsSetOn(Term value, Term member) =>
        value.Parent is { Node: Assign { Target: Member { Target: Name } } } assignment
        && assignment.Children[0].Children[0].Variable == member.Children[0].Variable;

    /// <summary>Whether this file may be the one that defines the members of the object.</summary>
    public static bool IsOwnObject(Term target)
    {
        var root = target.Root();
        if (root.Name is "this" or "exports" or "module")
        {
            return target == root || root.Name == "module";
        }

        if (root.Variable is not { Parameter: null, Values: [var firstValue, ..] } variable)
        {
            return false;
        }

        var value = CodeIndex.Unwrap(firstValue);
        if (value.Name == "this")
        {
            return target == root;
        }

        var isLocal = variable.Owner == root.Routine && root.Routine.Function is not null;
        return !isLocal && target.Node is not Call && IsDefinedInPlace(value);
    }

    /// <summary>Whether the term is an import, or a variable or member that comes from one.</summary>
    public static bool IsImported(Term term)
    {
        var root = term.Root();
        return root.Node is Import || CodeIndex.Resolve(root).Root().Node is Import || IsUnpackedImport(root);
    }

    /// <summary>Destructuring puts the import in a temporary variable, of which the name is then a member.</summary>
    private static bool IsUnpackedImport(Term name) => CodeIndex.Resolve(CodeIndex.Resolve(name).Root()).Node is Import;

    private static bool IsDefinedInPlace(Term value) =>
        value.Node switch
        {
            Lambda or ClassNode or Collection { IsList: false } => true,
            Binary { Operator: Operator.Or or Operator.Coalesce } => IsDefinedInPlace(value.Children[1]),
            Name or Member => value.Root().Name is "exports" or "module",
            _ => false,
        };
}
