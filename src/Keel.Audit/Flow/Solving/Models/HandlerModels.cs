using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Recognises the functions that a framework calls, such as request handlers. A function's roles are the library paths
/// of its annotations, both as they are written and as they resolve. For a public instance method they include the
/// annotations and library bases of its class.
/// </summary>
internal sealed class HandlerModels(Library library, ClassHierarchy classes, ModelMatcher matcher, Sinks sinks)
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
        var isPublicInstanceMethod =
            function is { IsPublic: true, IsStatic: false, IsGetter: false, Name: not Function.Constructor };
        if (closure.Owner is not { } owner || !isPublicInstanceMethod)
        {
            return ownRoles;
        }

        List<ApiPath> roles = [.. ownRoles];
        foreach (var classRole in classes.LibraryBasesOf(owner).Concat(AnnotationPaths(owner.Definition.Annotations)))
        {
            // A model may apply to all the methods of such a class, or to one method by its name.
            roles.Add(classRole);
            roles.Add(classRole[function.Name]);
        }

        return [.. roles];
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
            return null;
        }

        var annotations = Value.FromConstant(string.Join(' ', closure.Function.Annotations));
        var description = new Argument(annotations, "function_annotations");
        return (value, at) => sinks.Check(matcher.Match(paths, new CallSite(at, [new Argument(value), description])));
    }
}
