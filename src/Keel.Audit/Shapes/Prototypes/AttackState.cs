using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Shapes.Prototypes;

/// <summary>What is known on one route through the code. Each branch works on a copy.</summary>
internal sealed class AttackState
{
    public Dictionary<Variable, Symbol> Variables { get; private init; } = [];

    /// <summary>
    /// What the code has stored under the attack's keys. After <c>node[key] = {}</c>, reading that key gives the new
    /// object and no longer the shared prototype.
    /// </summary>
    public Dictionary<(Symbol Target, string Key), Symbol> Stored { get; private init; } = [];

    /// <summary>Merges two routes into the first, and returns it. Null stands for a route that has ended.</summary>
    public static AttackState? Join(AttackState? first, AttackState? second)
    {
        if (first is null || second is null)
        {
            return first ?? second;
        }

        foreach (var (variable, value) in second.Variables)
        {
            first.Variables[variable] = Symbol.Join(first.Variables.GetValueOrDefault(variable), value);
        }

        // The attacker takes the route on which nothing was stored.
        foreach (var (place, value) in first.Stored.ToArray())
        {
            if (second.Stored.TryGetValue(place, out var other))
            {
                first.Stored[place] = Symbol.Join(value, other);
            }
            else
            {
                first.Stored.Remove(place);
            }
        }

        return first;
    }

    public AttackState Copy() => new() { Variables = new(Variables), Stored = new(Stored) };
}
