using Keel.Audit.Flow.Code;

namespace Keel.Audit.Routes;

/// <summary>A function or a class of the scanned program.</summary>
/// <param name="Unit">The file that holds the function, or else the class.</param>
/// <param name="Function">Null for a class, such as a view that inherits its methods from a library.</param>
/// <param name="Class">For a method, the class that it was looked up in, which may have inherited it.</param>
internal sealed record Definition(Unit Unit, Function? Function, ClassDefinition? Class)
{
    /// <summary>The whole declaration.</summary>
    public Site Site
    {
        get
        {
            var at = Function?.At ?? Class!.At;
            return new Site(Unit.Path, at.Start, at.End);
        }
    }
}
