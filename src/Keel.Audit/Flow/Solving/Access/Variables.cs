using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Access;

/// <summary>
/// Evaluates bare names, and makes aliases of variables and pointers to them. A name that the program does not define
/// is taken to belong to a library.
/// </summary>
internal sealed class Variables(
    RunState state,
    Dialect dialect,
    Library library,
    Linker linker,
    NameResolver names,
    LibraryMembers libraryMembers,
    MemberReader members,
    IEvaluator evaluator
)
{
    public Value Read(string name)
    {
        var (variable, owner) = names.Resolve(name);
        if (variable is not null)
        {
            return state.Read(variable, name) ?? Value.Unknown;
        }

        if (owner is not null)
        {
            return members.Read(owner, name, state.Frame.NearestExtent);
        }

        if (name == Scope.This)
        {
            return Value.Unknown;
        }

        if (name.StartsWith(ClassDefinition.QualifiedNamePrefix, StringComparison.Ordinal))
        {
            return Value.Null;
        }

        var value = ReadLibraryName(name);
        if (name.StartsWith('$') && state.Frame.Root.FindValue(DynamicOperations.ExtractedVariables) is { } extracted)
        {
            return value.WithAddedTaints(extracted.Taints.NarrowedTo(name));
        }

        return value;
    }

    /// <summary>A library's global, or what the file has imported under this name.</summary>
    public Value ReadLibraryName(string name)
    {
        var frame = state.Frame;
        if (!frame.Unit.Aliases.TryGetValue(name, out var qualifiedName))
        {
            return libraryMembers.ReadMember([library.Root[name]], target: Value.Unknown, frame.NearestExtent);
        }

        var segments = library.SplitName(qualifiedName);
        if (dialect.LibraryNamesAreUnqualified)
        {
            return libraryMembers.ReadMember([library.Root[segments[^1]]], target: Value.Unknown, frame.NearestExtent);
        }

        var value = library.Root[segments[0]].Reference;
        foreach (var member in segments.AsSpan(1))
        {
            value = members.ReadWithoutAccessor(value, member, frame.NearestExtent);
        }

        return value;
    }

    public Value DeclareAlias(Alias alias)
    {
        var variable = alias.IsGlobal
            ? GlobalScope().GetOrAdd(alias.Variable)
            : names.ResolveOrDeclareVariable(alias.Variable);
        state.Frame.Root.Alias(alias.Name, variable);
        return Value.Unknown;
    }

    /// <summary>
    /// Evaluates the address of an expression. A variable gives a pointer to itself. An object, or an expression that
    /// is not a variable, just gives its value.
    /// </summary>
    public Value TakeAddress(Node target)
    {
        var value = evaluator.Evaluate(target);
        value.SingleObject?.IsAddressTaken = true;
        if (value.MayBe<HeapObject>() || target is not Name name)
        {
            return value;
        }

        if (names.Resolve(name.Text).Variable is not { } variable)
        {
            return value;
        }

        // The pointer may outlive the function, so the variable's scope must stay reachable.
        if (variable.Home is Scope scope)
        {
            scope.Capture();
        }

        return variable.Reference;
    }

    /// <summary>
    /// The scope that a <c>global</c> declaration refers to. For a function that sees no outer variables, as in PHP, it
    /// is that of the script whose top level is running, since that script may have included the function's file.
    /// Otherwise it is the scope of the function's own file.
    /// </summary>
    private Scope GlobalScope()
    {
        if (state.Frame.Root.IsIsolated && state.TopLevelScope is { } runningScript)
        {
            return runningScript;
        }

        return linker.ScopeOf(state.Frame.Unit);
    }
}
