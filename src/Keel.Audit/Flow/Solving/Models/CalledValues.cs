using Keel.Audit.Flow.Code;
using Keel.Audit.Shapes.Index;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Finds the expressions of one function whose values it calls, at once or through a variable. Reading a member whose
/// name is input is common and mostly harmless, while calling that member is not.
/// </summary>
internal sealed class CalledValues
{
    private readonly Dictionary<Extent, Call> _callsByCallee = [];
    private readonly Dictionary<string, Call> _callsByVariable = [];
    private readonly Dictionary<Extent, string> _variablesByValue = [];
    private readonly HashSet<Extent> _indirectCalls = [];
    private readonly HashSet<string> _testedVariables = [];

    public CalledValues(Node body)
    {
        var pending = new Stack<Node>([body]);
        while (pending.TryPop(out var node))
        {
            Record(node);
            foreach (var part in NodeParts.Of(node))
            {
                pending.Push(part);
            }
        }
    }

    /// <summary>Whether the function compares the type of some element with <c>"function"</c>.</summary>
    private bool TestsAnElement { get; set; }

    /// <summary>
    /// The call of the value that is computed at this position. Null if the function does not call it.
    /// </summary>
    public Call? CallOf(Extent value)
    {
        if (_callsByCallee.TryGetValue(value, out var call))
        {
            return call;
        }

        return _variablesByValue.TryGetValue(value, out var name) ? _callsByVariable.GetValueOrDefault(name) : null;
    }

    /// <summary>
    /// Whether the call at this position is of an element, or of a variable that is marked with <c>$</c>.
    /// </summary>
    public bool IsIndirect(Extent call) => _indirectCalls.Contains(call);

    /// <summary>Whether the function tests that the value at this position is a function.</summary>
    public bool IsTested(Extent value) =>
        TestsAnElement || _variablesByValue.TryGetValue(value, out var name) && _testedVariables.Contains(name);

    /// <summary>The expression that gives a value unless it has to fall back on a default.</summary>
    private static Node WithoutDefault(Node value) =>
        value is Binary { Operator: Operator.Or or Operator.Coalesce } fallback ? WithoutDefault(fallback.Left) : value;

    private void Record(Node node)
    {
        switch (node)
        {
            case Call call:
                RecordCall(call);
                break;
            case Assign { Target: Name variable } assign when WithoutDefault(assign.Value) is LocatedNode value:
                _variablesByValue[value.At] = variable.Text;
                break;
            case Binary { Left: Opaque { Parts: [Name variable] }, Right: Literal { Value: "function" } }:
                _testedVariables.Add(variable.Text);
                break;
            case Binary { Left: Opaque { Parts: [Element] }, Right: Literal { Value: "function" } }:
                TestsAnElement = true;
                break;
        }
    }

    private void RecordCall(Call call)
    {
        if (call.Callee is Name { Text: ['$', ..] } || call.Callee is Element element && element.At != call.At)
        {
            _indirectCalls.Add(call.At);
        }

        var callee = call.Callee is Member { Name: "call" or "apply" or "bind" } method ? method.Target : call.Callee;
        switch (WithoutDefault(callee))
        {
            case Name variable:
                _callsByVariable[variable.Text] = call;
                break;
            case Element or Call:
                _callsByCallee[((LocatedNode)WithoutDefault(callee)).At] = call;
                break;
        }
    }
}
