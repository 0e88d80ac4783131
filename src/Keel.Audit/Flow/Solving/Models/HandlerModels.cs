using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models.Views;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Recognises the functions that a framework calls, such as request handlers. A function's roles are the library paths
/// of its annotations, both as they are written and as they resolve. For a public method they include the
/// annotations and the bases of its class.
/// </summary>
internal sealed class HandlerModels(
    Library library,
    ClassHierarchy classes,
    ModelMatcher matcher,
    Sinks sinks,
    ViewServices views
)
{
    public ApiPath[] AnnotationPaths(string[] annotations)
    {
        ApiPath[] paths = annotations.Length == 0 ? [] : new ApiPath[annotations.Length];
        for (var index = 0; index < annotations.Length; index++)
        {
            paths[index] = library.Root[SpecialPaths.Annotations].Follow(annotations[index]);
        }

        return paths;
    }

    public ApiPath[] RolesOf(Closure closure)
    {
        var function = closure.Function;
        var decoratorNames = Array.ConvertAll(closure.DecoratorPaths, path => path.FullName);
        var ownRoles = AnnotationPaths([.. function.Annotations, .. decoratorNames]);
        var isPublicMethod = function is { IsPublic: true, IsGetter: false, Name: not Function.Constructor };
        if (closure.Owner is not { } owner || !isPublicMethod)
        {
            return ownRoles;
        }

        List<ApiPath> roles = [.. ownRoles];
        foreach (var classRole in RolesOf(owner))
        {
            // A model may apply to all the instance methods of such a class, or to one method by its name.
            if (!function.IsStatic)
            {
                roles.Add(classRole);
            }

            roles.Add(classRole[function.Name]);
        }

        return [.. roles];
    }

    /// <summary>
    /// The annotated method that a method overrides, or null if there is none. Routes are often declared on an
    /// interface, which may be generated from a description of the API, and its implementation repeats no annotation.
    /// </summary>
    public Function? FindAnnotatedDeclaration(Closure closure)
    {
        var function = closure.Function;
        if (closure.Owner is not { } owner || function.IsStatic || function.Name == Function.Constructor)
        {
            return null;
        }

        foreach (var ancestor in classes.LineageOf(owner).AsSpan(1))
        {
            var overloads = ancestor.Definition.Methods.GetValueOrDefault(function.Name);
            if (overloads?.Find(candidate => IsAnnotatedDeclarationOf(function, candidate)) is { } declaration)
            {
                return declaration;
            }
        }

        return null;
    }

    /// <summary>Checks what a callback returns to the library call that it was passed to.</summary>
    public void CheckCallbackResult(ModelMatch libraryCall, Value result)
    {
        var paths = ModelMatcher.MembersOf(libraryCall.Paths, SpecialPaths.Return);
        if (ModelMatcher.HaveModels(paths))
        {
            sinks.Check(matcher.Match(paths, CallSite.Passing(libraryCall.Call.At, result)));
        }
    }

    /// <summary>
    /// Creates the sink check to run on each value that a handler returns. It is null if no model applies to what this
    /// function returns.
    /// </summary>
    public Action<Value, Extent>? CreateReturnCheck(Closure closure)
    {
        var paths = ModelMatcher.MembersOf(RolesOf(closure), SpecialPaths.Return);
        if (!ModelMatcher.HaveModels(paths))
        {
            return CreateSerializerCheck(closure.Function);
        }

        var annotations = Value.FromConstant(string.Join(' ', closure.Function.Annotations));
        var description = new Argument(annotations, "function_annotations");
        return (value, at) =>
        {
            var match = matcher.Match(paths, new CallSite(at, [new Argument(value), description]));
            views.Apply(match);
            sinks.Check(match);
        };
    }

    private Action<Value, Extent>? CreateSerializerCheck(Function function)
    {
        if (library.SensitiveNames.MeaningOf(function.Name).AsSerializer is not { } sink)
        {
            return null;
        }

        ApiPath[] paths = [library.Root[SensitiveNames.SerializerPath]];
        return (value, at) => sinks.Check(new ModelMatch(paths, [sink], CallSite.Passing(at, value)));
    }

    private static bool IsAnnotatedDeclarationOf(Function function, Function candidate) =>
        candidate.Annotations.Length > 0 && candidate.Parameters.Length == function.Parameters.Length;

    /// <summary>
    /// A base class that the program declares is known by its name, as in <c>$UnimplementedShopServer</c>. Frameworks
    /// generate such classes into the program.
    /// </summary>
    private IEnumerable<ApiPath> RolesOf(ClassObject type)
    {
        var ownBases = classes.LineageOf(type).Skip(1).Select(ancestor => library.PathOfName(ancestor.Definition.Name));
        return [.. classes.LibraryBasesOf(type), .. AnnotationPaths(type.Definition.Annotations), .. ownBases];
    }
}
