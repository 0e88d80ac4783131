using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Entries;

/// <summary>A function that code outside the project may call.</summary>
/// <param name="Constructor">
/// For a method of an exported class, that class or its constructor function. Outsiders then also fill the
/// constructor's parameters. It is null for any other function.
/// </param>
internal sealed record EntryPoint(Closure Closure, Referent? Constructor = null);
