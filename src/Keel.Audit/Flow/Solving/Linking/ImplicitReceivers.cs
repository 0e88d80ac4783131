using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>An object whose members can be named without it.</summary>
/// <param name="IsCurrentObject">
/// It is the <c>this</c> of a class, and not the receiver of an extension or a lambda.
/// </param>
/// <param name="Expression">A node that gives it, so that a write can reach its variable.</param>
internal readonly record struct ImplicitReceiver(Value Value, bool IsCurrentObject, Node Expression)
{
    /// <summary>The classes of the scanned program that it may be an instance of, or may be itself.</summary>
    public IEnumerable<ClassObject> Classes => ImplicitReceivers.ClassesOf(Value);

    public Argument AsArgument() => new(Value, Expression: Expression);
}

/// <summary>
/// Finds what a bare name means in a file with <see cref="FileDialect.HasImplicitReceivers"/>. In
/// <c>user.apply { name = text }</c>, the name <c>name</c> is a member of <c>user</c>. Such receivers nest, and the
/// innermost one that has the member wins.
/// </summary>
/// <remarks>
/// The members of a library's object are not known. So the program's own declarations are tried first, and a name that
/// none of them has is taken to be a member of the innermost receiver that comes from a library.
/// </remarks>
internal sealed class ImplicitReceivers(
    RunState state,
    Library library,
    Linker linker,
    ClassHierarchy classes,
    MethodTable methods,
    PackageMembers packageMembers
)
{
    private static readonly Name InnermostReceiver = new(HiddenNames.Receiver);

    public bool AreInScope => state.Frame.Unit.Dialect.HasImplicitReceivers;

    public static IEnumerable<ClassObject> ClassesOf(Value value) =>
        value.Referents.OfType<HeapObject>().Select(item => item.ClassForMembers).OfType<ClassObject>();

    /// <summary>The receivers at the current point of the run, with the innermost first.</summary>
    public List<ImplicitReceiver> All()
    {
        List<ImplicitReceiver> receivers = [];
        Value? outerInstance = null;
        for (var scope = state.Frame.Scope; scope is not null; scope = scope.Outer)
        {
            if (scope.FindValue(HiddenNames.Receiver) is { } receiver)
            {
                var expression = receivers.Count == 0 ? InnermostReceiver : Node.Unknown;
                receivers.Add(new ImplicitReceiver(receiver, IsCurrentObject: false, expression));
            }

            if (scope.Class is { } type)
            {
                var self = outerInstance ?? scope.FindValue(Scope.This) ?? type.Reference;
                receivers.Add(new ImplicitReceiver(self, IsCurrentObject: true, Node.Unknown));
                outerInstance = self.SingleObject?.OuterInstance;
            }
        }

        return receivers;
    }

    /// <summary>A variable of the current function or of one around it.</summary>
    public Cell? FindVariable(string name)
    {
        for (var scope = state.Frame.Scope; scope is not null; scope = scope.Outer)
        {
            if (scope.Find(name) is { } cell)
            {
                return cell;
            }

            // A class inside a function hides that function's variables with its own members.
            if (scope.Class is { } type && (name == HiddenNames.Receiver || classes.FindField(type, name) is not null))
            {
                return null;
            }
        }

        return null;
    }

    /// <summary>Resolves a name that is read or written, as opposed to called.</summary>
    public ResolvedName Resolve(string name)
    {
        if (FindVariable(name) is { } variable)
        {
            return new ResolvedName(variable);
        }

        var receivers = All();
        if (FindNamedReceiver(receivers, name) is { } self)
        {
            return new ResolvedName(new Cell(state.Frame.Scope) { Value = self });
        }

        if (FindOwner(receivers, type => HasProperty(type, name)) is { } owner)
        {
            return new ResolvedName(Owner: owner);
        }

        if (linker.FindGlobal(name, state.Frame.Unit) is { } global)
        {
            return new ResolvedName(global);
        }

        var holders = packageMembers.HoldersOf(name, state.Frame.Unit);
        var holder = holders.Find(type => type.Definition.Fields.ContainsKey(name));
        owner = holder?.Reference ?? FindOwnerOfFunction(receivers, holders, name);
        return owner is null ? ResolveAsUnknownProperty(receivers, name) : new ResolvedName(Owner: owner);
    }

    /// <summary>Whether a receiver may have members that the scanned program does not declare.</summary>
    public bool MayHaveLibraryMembers(ImplicitReceiver receiver)
    {
        var types = receiver.Classes.ToList();
        return types.Count == 0 || types.Exists(type => classes.LibraryBasesOf(type).Length > 0);
    }

    /// <summary>The library types that a receiver may have or inherit from.</summary>
    public IEnumerable<ApiPath> LibraryTypesOf(ImplicitReceiver receiver) =>
        receiver.Value.LibraryPaths().Concat(receiver.Classes.SelectMany(classes.LibraryBasesOf));

    /// <summary>The value of <c>this</c> or of <c>Outer.this</c>, or null for any other name.</summary>
    private static Value? FindNamedReceiver(List<ImplicitReceiver> receivers, string name)
    {
        if (name == HiddenNames.Receiver)
        {
            return receivers.Count > 0 ? receivers[0].Value : Value.Unknown;
        }

        return name.EndsWith(".this") ? FindOwner(receivers, type => name == $"{type.Definition.Name}.this") : null;
    }

    private static Value? FindOwner(List<ImplicitReceiver> receivers, Func<ClassObject, bool> hasMember)
    {
        foreach (var receiver in receivers)
        {
            if (receiver.Classes.Any(hasMember))
            {
                return receiver.Value;
            }
        }

        return null;
    }

    private bool HasProperty(ClassObject type, string name) =>
        classes.FindField(type, name) is not null || methods.FindAccessors(type, Accessors.GetterOf(name)).Count > 0;

    /// <summary>A function is read by its name in a reference such as <c>::trim</c>.</summary>
    private Value? FindOwnerOfFunction(List<ImplicitReceiver> receivers, List<ClassObject> holders, string name) =>
        FindOwner(receivers, type => methods.IsDeclared(type, name))
        ?? holders.Find(type => methods.IsDeclared(type, name))?.Reference;

    /// <summary>
    /// Gives an owner for a name that the program does not declare as a variable or a field. It may be a library's
    /// property or an extension property. The owner also gets the paths of the other receivers and the empty path, so
    /// that a model of any of them, or of a global, matches.
    /// </summary>
    private ResolvedName ResolveAsUnknownProperty(List<ImplicitReceiver> receivers, string name)
    {
        var isImportedFromLibrary =
            state.Frame.Unit.Aliases.TryGetValue(name, out var qualifiedName)
            && packageMembers.HoldersInPackage(qualifiedName[..Math.Max(qualifiedName.LastIndexOf('.'), 0)], name)
                is [];
        if (receivers.Count == 0 || name is not [>= 'a' and <= 'z', ..] || name == Scope.This || isImportedFromLibrary)
        {
            return new ResolvedName();
        }

        var chosen = receivers[Math.Max(receivers.FindIndex(MayHaveLibraryMembers), 0)];
        var otherPaths = receivers.Where(receiver => receiver != chosen).SelectMany(LibraryTypesOf);
        var owner = chosen.Value.WithPaths([library.Root, .. otherPaths]);
        return new ResolvedName(Owner: owner) { OwnerExpression = chosen.Expression };
    }
}
