using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates;

/// <summary>
/// The engines whose escaping an application switches from its default as a whole. The code that does so may be
/// analysed after the handlers that render. So the settings outlive a solver, and the language can be solved again with
/// them known.
/// </summary>
internal sealed class EscapingSettings
{
    private readonly HashSet<Engine> _switched = [];
    private readonly HashSet<Engine> _usedWithDefault = [];
    private readonly HashSet<(Unit Setter, Engine Engine)> _setters = [];

    /// <summary>Whether something was rendered with an engine's default before the switch was found.</summary>
    public bool WasReadEarly => _usedWithDefault.Overlaps(_switched);

    public void Switch(Engine engine, Unit setter)
    {
        _switched.Add(engine);
        _setters.Add((setter, engine));
    }

    public bool IsSwitched(Engine engine)
    {
        if (_switched.Contains(engine))
        {
            return true;
        }

        _usedWithDefault.Add(engine);
        return false;
    }

    public Engine[] SwitchedBy(Unit unit) =>
        [.. _setters.Where(entry => entry.Setter == unit).Select(entry => entry.Engine).Order()];
}
