using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Entries;

/// <summary>A function that code outside the project may call.</summary>
internal sealed record EntryPoint(Closure Closure, EntryKind Kind = EntryKind.Offered)
{
    /// <summary>
    /// For a method of an exported class, that class or its constructor function. Outsiders then also fill the
    /// constructor's parameters. It is null for any other function.
    /// </summary>
    public Referent? Constructor { get; init; }

    /// <summary>Whether a package exports it. Outsiders can then also call the functions that it returns.</summary>
    public bool IsExported { get; init; }
}
