using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>Finds the getters and setters that other files may use as properties.</summary>
internal static class AccessorMethods
{
    /// <summary>
    /// The methods of this name in files that have no properties of their own. Where a file has them, a method such as
    /// <c>getName</c> is an ordinary one.
    /// </summary>
    public static List<Closure> FindAccessors(
        this MethodTable methods,
        ClassObject type,
        string name,
        bool withOverrides = false
    ) =>
        methods
            .Find(type, name, withOverrides)
            .FindAll(method => !method.Function.Unit.Dialect.PropertiesCallAccessors);
}
