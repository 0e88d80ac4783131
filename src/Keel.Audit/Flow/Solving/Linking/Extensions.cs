using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>The extensions that a call may reach, each bound to the object or the file that declares it.</summary>
/// <param name="IsCertain">The receiver is known to be of the type that they extend.</param>
internal readonly record struct ExtensionMatch(List<Closure> Functions, bool IsCertain);

/// <summary>
/// Finds the extension that <c>receiver.name()</c> calls, in a file with
/// <see cref="FileDialect.HasImplicitReceivers"/>. An extension is a function whose first parameter is
/// <see cref="HiddenNames.Receiver"/>. It must be in scope, and the receiver must be of its type. Types are often
/// unknown, so an extension is kept unless its type is ruled out, or unless another fits for certain.
/// </summary>
internal sealed class Extensions(
    RunState state,
    DeclarationIndex declarations,
    ClassHierarchy classes,
    MethodTable methods,
    ImplicitReceivers receivers,
    PackageMembers packageMembers
)
{
    private enum Fit
    {
        Impossible,
        Possible,
        Certain,
    }

    public static bool IsExtension(Closure closure) =>
        closure.Function.Parameters is [{ Name: HiddenNames.Receiver }, ..];

    /// <param name="name">The name of the function or property, as the source gives it.</param>
    /// <param name="methodNameOf">Turns the declared name into that of the method, such as a property's getter.</param>
    public ExtensionMatch Find(Value receiver, string name, Func<string, string> methodNameOf)
    {
        var unit = state.Frame.Unit;
        var methodName = methodNameOf(PackageMembers.DeclaredNameOf(name, unit));
        if (!declarations.IsMethod(methodName))
        {
            return new ExtensionMatch([], IsCertain: false);
        }

        var holders = packageMembers.HoldersOf(name, unit).Select(holder => holder.Reference);
        var owners = receivers.All().Select(owner => owner.Value).Concat(holders);
        var inScope = owners.SelectMany(owner => ExtensionsIn(owner, methodName)).DistinctBy(found => found.Function);
        var byFit = inScope.ToLookup(extension => FitOf(extension, receiver));
        var isCertain = byFit.Contains(Fit.Certain);
        return new ExtensionMatch([.. byFit[isCertain ? Fit.Certain : Fit.Possible]], isCertain);
    }

    private static string? NameOfType(Node? type) =>
        type switch
        {
            CollectionType collection => NameOfType(collection.Type),
            Name name => name.Text,
            Member member => member.Name,
            _ => null,
        };

    private IEnumerable<Closure> ExtensionsIn(Value owner, string methodName) =>
        ImplicitReceivers
            .ClassesOf(owner)
            .SelectMany(type => methods.Find(type, methodName))
            .Where(IsExtension)
            .Select(extension => extension.BoundTo(owner));

    private Fit FitOf(Closure extension, Value receiver)
    {
        if (NameOfType(extension.Function.Parameters[0].Type) is not { } typeName)
        {
            return Fit.Possible;
        }

        var types = ImplicitReceivers.ClassesOf(receiver).ToList();
        if (types.Count > 0)
        {
            return types.Max(type => FitOfClass(type, typeName));
        }

        var isText = receiver.Constant is string || receiver.PartialText is not null;
        if ((isText && typeName is "String") || Array.Exists(receiver.LibraryPaths(), path => path.Name == typeName))
        {
            return Fit.Certain;
        }

        var isOfLibraryType = isText || receiver.SingleObject is { IsContainer: true };
        return isOfLibraryType && declarations.IsDeclared(typeName) ? Fit.Impossible : Fit.Possible;
    }

    private Fit FitOfClass(ClassObject type, string typeName)
    {
        var libraryBases = classes.LibraryBasesOf(type);
        var isAncestor = Array.Exists(classes.LineageOf(type), ancestor => ancestor.Definition.Name == typeName);
        if (isAncestor || Array.Exists(libraryBases, path => path.Name == typeName))
        {
            return Fit.Certain;
        }

        // A type test may have narrowed the receiver to a subclass. The ancestors of a library's class are unknown.
        var isSubclass = type.Subclasses?.Exists(subclass => subclass.Definition.Name == typeName) == true;
        var mayBeLibraryAncestor = libraryBases.Length > 0 && !declarations.IsDeclared(typeName);
        return isSubclass || mayBeLibraryAncestor || typeName == "Companion" ? Fit.Possible : Fit.Impossible;
    }
}
