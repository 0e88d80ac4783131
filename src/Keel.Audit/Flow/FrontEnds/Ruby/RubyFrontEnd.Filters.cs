using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Ruby;

/// <summary>
/// The filters of a Rails controller. Each public method begins with calls of the filters that its own class declares
/// for it, so that it sees the instance variables which they set.
/// </summary>
internal sealed partial class RubyFrontEnd
{
    /// <summary>Every action gets a call of each filter, so their number bounds how much the code grows.</summary>
    private const int MaxFilters = 16;

    private static bool IsFilter(SyntaxNode member) =>
        member.Kind == "call" && member["method"].Span is "before_action" or "before_filter" or "prepend_before_action";

    private static SyntaxNode OptionOf(SyntaxNode filter, string name) =>
        filter["arguments"].ChildrenOfKind("pair").Find(pair => SymbolName(pair["key"]) == name)["value"];

    private static bool ListsAction(SyntaxNode names, string action) =>
        SymbolName(names) == action || names.Parts().Exists(name => SymbolName(name) == action);

    private static bool AppliesTo(SyntaxNode filter, string action)
    {
        var only = OptionOf(filter, "only");
        return only.Exists ? ListsAction(only, action) : !ListsAction(OptionOf(filter, "except"), action);
    }

    private void AddFilters(ClassDefinition definition, List<SyntaxNode> members)
    {
        List<(SyntaxNode Declaration, string Method)> filters = [];
        foreach (var filter in members.Where(IsFilter))
        {
            filters.AddRange(MethodsOfFilter(definition, filter, filters.Count).Select(method => (filter, method)));
        }

        var actions = members
            .TakeWhile(member => member.Span is not ("private" or "protected"))
            .Where(member => member.Kind == "method")
            .Select(member => member["name"].Text)
            .Except(filters.Select(filter => filter.Method));
        foreach (var name in actions)
        {
            var applied = filters.Take(MaxFilters).Where(filter => AppliesTo(filter.Declaration, name)).ToList();
            if (applied.Count > 0 && definition.Methods.GetValueOrDefault(name) is [{ Body: Block body } action, ..])
            {
                action.Body = BlockOf([
                    .. applied.Select(filter => CallFilter(filter.Declaration, filter.Method)),
                    .. body.Nodes,
                ]);
            }
        }
    }

    /// <summary>The methods that a filter names. Its block becomes one more method.</summary>
    private List<string> MethodsOfFilter(ClassDefinition definition, SyntaxNode filter, int number)
    {
        var methods = filter["arguments"].ChildrenOfKind("simple_symbol").ConvertAll(SymbolName);
        if (filter["block"].Exists)
        {
            methods.Add($"<filter {number}>");
            var method = LowerFunction(methods[^1], filter["block"]);
            method.IsPublic = false;
            definition.AddMethod(method);
        }

        return methods;
    }

    private static Node CallFilter(SyntaxNode filter, string method)
    {
        var call = new Call(new Member(Node.This, method, Extent.None), Arguments: [], Extent.None);
        var isConditional = OptionOf(filter, "if").Exists || OptionOf(filter, "unless").Exists;
        return isConditional ? new If(Node.Unknown, call, Else: Node.Unknown) : call;
    }
}
