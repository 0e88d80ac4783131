using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Templates.Scanned;

/// <summary>
/// The objects that the sections around a tag of Handlebars have entered. A name is a member of the innermost one.
/// Outside all sections it is a variable of the template.
/// </summary>
internal sealed class HandlebarsContexts
{
    private readonly List<Context> _entered = [];

    public int Depth => _entered.Count;

    /// <summary>Returns the variable that must be given the object.</summary>
    /// <param name="seesOuterNames">Whether a name that the object lacks is looked up further out.</param>
    public string Enter(List<string> parameters, bool seesOuterNames)
    {
        _entered.Add(new Context($"<context {_entered.Count}>", parameters, seesOuterNames));
        return _entered[^1].Variable;
    }

    public void Leave() => _entered.RemoveAt(_entered.Count - 1);

    public bool IsParameter(string name) => _entered.Exists(context => context.Parameters.Contains(name));

    /// <param name="depth">The number of sections that count. Zero stands for the template's model.</param>
    public Node ObjectAt(int depth, TemplateBuilder builder) =>
        depth <= 0 ? builder.Variable(Template.ModelVariable) : new Name(_entered[depth - 1].Variable);

    public Node Read(string name, int depth, TemplateBuilder builder, Extent at)
    {
        if (depth <= 0)
        {
            return builder.Variable(name);
        }

        var member = new Member(ObjectAt(depth, builder), name, at);
        return _entered[depth - 1].SeesOuterNames ? new If(Node.Unknown, member, builder.Variable(name)) : member;
    }

    private sealed record Context(string Variable, List<string> Parameters, bool SeesOuterNames);
}
