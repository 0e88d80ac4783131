using Keel.Audit.Flow.Code;

namespace Keel.Audit.Routes.Evaluation;

/// <summary>An argument or an item of a list: its value, and how and where it is written.</summary>
/// <param name="Key">The name of a keyword argument, or the key of an entry.</param>
internal sealed record Operand(SetupValue Value, Node Node, Site Site, string? Key = null)
{
    /// <summary>The dotted name that it is written with. That of a call is the name of what is called.</summary>
    public string Name => NameOf(Node);

    public string LastName => Name[(Name.LastIndexOf('.') + 1)..];

    /// <summary>The value without the imports that lead to it. A call of the program's own code is not run.</summary>
    public SetupValue Imported
    {
        get
        {
            var value = Value;
            for (var depth = 0; depth < RouteBudgets.Nesting && value is DeferredValue { Call: null } import; depth++)
            {
                value = import.Result;
            }

            return value;
        }
    }

    public static Operand OfText(string text, Site site) => new(new TextValue(text), new Literal(text), site);

    public static string NameOf(Node node) =>
        node switch
        {
            // A qualified name of PHP or Ruby is one name, of which the last part is enough.
            Name name => name.Text[(name.Text.LastIndexOfAny(['\\', ':']) + 1)..],
            Call { Callee: Member { Name: "bind" } bound } => NameOf(bound.Target),
            Member { Target: Name { Text: "this" or HiddenNames.Receiver } or Import } member => member.Name,
            Member member => $"{NameOf(member.Target)}.{member.Name}",
            Call call => NameOf(call.Callee),
            Lambda lambda => lambda.Function.Name,
            ClassNode type => type.Definition.Name,
            Decorated decorated => NameOf(decorated.Function),
            Typed typed => NameOf(typed.Value),
            AddressOf address => NameOf(address.Target),
            Binary { Operator: Operator.Coalesce } choice => NameOf(choice.Left),
            Block { Nodes: [.., var last] } => NameOf(last),
            Import import => import.Specifier,
            Literal { Value: string text } => text,
            _ => Route.UnknownPart,
        };

    /// <summary>The items of a list and of the lists in it, or else this operand alone.</summary>
    /// <param name="runsCalls">Whether calls of the program's code are run, to see if they return a list.</param>
    public List<Operand> Flatten(bool runsCalls = true)
    {
        List<Operand> items = [];
        AddItems(items, runsCalls, depth: 0);
        return items;
    }

    private void AddItems(List<Operand> items, bool runsCalls, int depth)
    {
        var value = runsCalls ? Value.Resolved : Imported;
        if (value is not ListValue { IsMap: false } list || depth >= RouteBudgets.Nesting)
        {
            items.Add(this);
            return;
        }

        for (var index = 0; index < list.Items.Count && items.Count < RouteBudgets.ListItems; index++)
        {
            list.Items[index].AddItems(items, runsCalls, depth + 1);
        }
    }
}
