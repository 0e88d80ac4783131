using Keel.Audit.Flow.Code;

namespace Keel.Audit.Shapes.Index;

/// <summary>The variables that one block or function declares, while a file is being indexed.</summary>
internal sealed class LexicalScope(Routine routine, LexicalScope? outer)
{
    private Dictionary<string, Variable>? _variables;

    public Routine Routine => routine;

    /// <summary>The outermost scope of the same function.</summary>
    public LexicalScope OfFunction => outer?.Routine == routine ? outer.OfFunction : this;

    public void Declare(string name)
    {
        _variables ??= [];
        if (!_variables.ContainsKey(name))
        {
            _variables[name] = new Variable(name, routine);
        }
    }

    public Variable DeclareParameter(Parameter parameter)
    {
        var variable = new Variable(parameter.Name, routine) { Parameter = parameter };
        _variables ??= [];
        _variables[parameter.Name] = variable;
        return variable;
    }

    public Variable? Find(string name) => _variables?.GetValueOrDefault(name) ?? outer?.Find(name);
}
