using Keel.Audit.Flow.Code;
using Keel.Audit.Routes;

namespace Keel.Audit.Access.Handlers;

/// <summary>Something that the client sent.</summary>
/// <param name="Name">It is empty for a set of named values, such as the body.</param>
/// <param name="Site">Where the program takes it from the request.</param>
internal sealed record RequestPart(InputSource Source, string Name, Site Site)
{
    /// <summary>Whether it still has all the fields that the client chose to send.</summary>
    public bool IsWhole { get; init; }

    /// <summary>The class that whole input was parsed into, which limits its fields.</summary>
    public ClassDefinition? Shape { get; init; }

    /// <summary>The field that it is compared with or given as, such as <c>id</c> in <c>find(id=number)</c>.</summary>
    public string Field { get; init; } = "";

    public Step Step => new(Site, Name.Length == 0 ? "the client chooses the fields" : $"the client chooses {Name}");
}
