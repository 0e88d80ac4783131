using Keel.Audit.Flow.Code;

namespace Keel.Audit.Shapes.Index;

/// <summary>A function of an indexed file, or the file's top level.</summary>
/// <param name="definition">The lambda that defines it. It is null for the top level.</param>
internal sealed class Routine(Function? function, Term? definition)
{
    /// <summary>Null for the top level.</summary>
    public Function? Function => function;

    public Term? Definition => definition;

    public Routine? Outer => definition?.Routine;

    /// <summary>The class of which it is a method.</summary>
    public Term? Class { get; init; }

    /// <summary>The variable or member that it is assigned to, if any.</summary>
    public Variable? Holder { get; set; }

    /// <summary>Empty for a function that has no name and is assigned to none.</summary>
    public string Name => Holder?.Name ?? function?.Name ?? "";

    public Term Body { get; set; } = null!;

    public Variable[] Parameters { get; set; } = [];

    /// <summary>The calls in this file that may reach it.</summary>
    public List<Invocation> Callers { get; } = [];

    /// <summary>Whether it is written in place as an argument of a call.</summary>
    public bool IsCallback => definition is { IsCallee: false, Parent.Node: Call };

    /// <summary>This function and the functions around it, from the inside out. The top level comes last.</summary>
    public IEnumerable<Routine> Ancestry()
    {
        for (var routine = this; routine is not null; routine = routine.Outer)
        {
            yield return routine;
        }
    }
}
