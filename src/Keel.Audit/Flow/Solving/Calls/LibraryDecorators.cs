using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Calls;

/// <summary>
/// Notes on a function which decorators of libraries it has. The spelling of a decorator, such as <c>app.get</c>, does
/// not say which framework it belongs to, but its library path, such as <c>flask.Flask.get</c>, does.
/// </summary>
internal static class LibraryDecorators
{
    /// <param name="decoratorNode">The decorator as it is written. Its first argument is often a route.</param>
    public static void Record(Value function, Value decorator, Node decoratorNode)
    {
        var route = decoratorNode is Call { Arguments: [{ Value: Literal { Value: string text } }, ..] } ? text : null;
        foreach (var closure in function.Referents.OfType<Closure>())
        {
            var original = closure.Wrapped ?? closure;
            original.DecoratorPaths = [.. original.DecoratorPaths.Union(decorator.LibraryPaths())];
            if (route is not null && route.StartsWith('/'))
            {
                original.Routes = [.. original.Routes.Union([route])];
            }
        }
    }

    /// <summary>Links a wrapper to the function inside it, to which the decorators above the wrapper apply.</summary>
    public static void RecordWrapper(Value wrapper, Value function)
    {
        if (function.Referents.OfType<Closure>().FirstOrDefault() is not { } inner)
        {
            return;
        }

        foreach (var closure in wrapper.Referents.OfType<Closure>())
        {
            closure.Wrapped = inner.Wrapped ?? inner;
        }
    }
}
