using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Routes.Models;

namespace Keel.Audit.Routes.Evaluation;

/// <summary>
/// A call with its evaluated operands. An assignment or a declaration that models describe is also given this form,
/// with the value as its only argument.
/// </summary>
/// <param name="Node">The call as it is written.</param>
internal sealed record SetupCall(Node Node, Site Site, SetupScope Scope, List<Operand> Arguments)
{
    /// <summary>The key of the operand that holds what a decorator is applied to.</summary>
    public const string Decorated = "$decorated";

    /// <summary>The key of the operand that holds a type argument.</summary>
    public const string TypeArgument = "$type";

    /// <summary>In <c>get "login" => "sessions#new"</c>, these stand for the two sides of the first pair.</summary>
    private const string FirstKey = "$first-key";
    private const string FirstValue = "$first-value";

    public SetupValue Callee { get; init; } = SetupValue.Unknown;

    public Operand? Receiver { get; init; }

    /// <summary>The last name of what is called.</summary>
    public string Name => AsOperand.LastName;

    /// <summary>What is called, with the position of the whole call.</summary>
    public Operand AsOperand => new(Callee, Node, Site);

    public List<Operand> Positional => Arguments.FindAll(argument => argument.Key is null);

    /// <summary>
    /// The operands that have a role in a model. Guards and bodies add up. For any other role, the first position that
    /// the call fills is taken.
    /// </summary>
    public List<Operand> Pick(RouteModel model, OperandRole role)
    {
        List<Operand> operands = [];
        foreach (var position in model.Operands.GetValueOrDefault(role, []))
        {
            if (operands.Count == 0 || role is OperandRole.Guards or OperandRole.Body)
            {
                operands.AddRange(Pick(position).Where(operand => operand.Node != Node.Null));
            }
        }

        return operands;
    }

    public Operand? PickFirst(RouteModel model, OperandRole role) => Pick(model, role).FirstOrDefault();

    /// <summary>The operands that have a role, with each list replaced by its items.</summary>
    public List<Operand> PickItems(RouteModel model, OperandRole role) =>
        [.. Pick(model, role).SelectMany(operand => operand.Flatten())];

    /// <summary>The texts of the items that have a role. It is null if the call has no such operand.</summary>
    public string[]? PickTexts(RouteModel model, OperandRole role)
    {
        var operands = Pick(model, role);
        var items = operands.SelectMany(operand => operand.Flatten());
        return operands.Count == 0 ? null : [.. items.Select(item => item.Value.Text)];
    }

    public string? PickText(RouteModel model, OperandRole role) => PickTexts(model, role)?.FirstOrDefault();

    private IEnumerable<Operand> Pick(OperandPosition position)
    {
        var whole = position.Index switch
        {
            OperandPosition.Receiver => [Receiver],
            OperandPosition.Named => [FindNamed(position.Name!)],
            _ when position.AndLater => Positional.Skip(position.Index).SelectMany(operand => operand.Flatten()),
            _ => (IEnumerable<Operand?>)[Positional.ElementAtOrDefault(position.Index)],
        };
        if (position.Entry is { } key)
        {
            return whole.Select(operand => (operand?.Value.Resolved as ListValue)?.Find(key)).OfType<Operand>();
        }

        // A map in a position holds options, which are picked by their names.
        var isByPosition = position.Index >= 0;
        return whole.OfType<Operand>().Where(operand => !isByPosition || OptionsIn(operand) is null);
    }

    private static ListValue? OptionsIn(Operand operand) =>
        operand.Imported is ListValue { IsMap: true } map ? map : null;

    private Operand? FindNamed(string name) =>
        name switch
        {
            "$all" => new Operand(new ListValue(Positional), Node, Site),
            "$last" => Positional.LastOrDefault(),
            "$callee" => AsOperand,
            "$function" => Positional.Find(operand => operand.Imported is FunctionValue),
            _ => FindKeyword(name),
        };

    private Operand? FindKeyword(string name)
    {
        var options = Positional.Select(OptionsIn).OfType<ListValue>().SelectMany(map => map.Items);
        var named = options.Concat(Arguments.Where(argument => argument.Key is not null));
        if (name is not (FirstKey or FirstValue))
        {
            return named.FirstOrDefault(operand => operand.Key == name);
        }

        var hasOnlyPairs = Positional.TrueForAll(operand => OptionsIn(operand) is not null);
        if (!hasOnlyPairs || named.FirstOrDefault() is not { } first)
        {
            return null;
        }

        return name == FirstKey ? Operand.OfText(first.Key ?? Route.UnknownPart, Site) : first;
    }
}
