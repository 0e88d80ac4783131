using Keel.Audit.Flow.Code;

namespace Keel.Audit.Shapes.Index;

/// <summary>
/// A variable or a parameter, with every place in the file that assigns or reads it. All the fields, methods and
/// properties of one name also count as one variable, whichever object they belong to.
/// </summary>
/// <param name="owner">The function that declares it. It is null for a member, and for an undeclared name.</param>
internal sealed class Variable(string name, Routine? owner)
{
    public string Name => name;

    public Routine? Owner => owner;

    public Parameter? Parameter { get; init; }

    public bool IsMember { get; init; }

    /// <summary>Whether the file neither declares nor assigns it, as with the name of a built-in.</summary>
    public bool IsUndeclared => owner is null && !IsMember && Values.Count == 0;

    /// <summary>The values that are assigned to it.</summary>
    public List<Term> Values { get; } = [];

    public List<Term> Reads { get; } = [];

    /// <summary>The value, if it is no parameter and is assigned exactly once.</summary>
    public Term? OnlyValue => Parameter is null && Values.Count == 1 ? Values[0] : null;
}
