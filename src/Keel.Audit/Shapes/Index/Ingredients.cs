using Keel.Audit.Flow.Code;

namespace Keel.Audit.Shapes.Index;

/// <summary>
/// Lists what a value is made of, by walking backwards through one file, nearest first. A variable leads to all that
/// is assigned to it, a parameter to the callers' arguments, and a call of the file's own function to what that
/// returns. The order of statements is ignored.
/// </summary>
/// <param name="passesValueOn">
/// Whether a library call's result is made of its receiver and its arguments. The walk ends at any other call.
/// </param>
internal sealed class Ingredients(CodeIndex index, Func<Invocation, bool> passesValueOn)
{
    /// <summary>A path or a signature is put together from a few dozen terms. The rest is left out.</summary>
    private const int MaxTerms = 200;

    /// <summary>The first ingredient is the value itself.</summary>
    public IEnumerable<Term> Of(Term value)
    {
        HashSet<Term> seen = [value];
        var pending = new Queue<Term>([value]);
        while (pending.TryDequeue(out var term))
        {
            yield return term;
            foreach (var part in PartsOf(term).Take(MaxTerms))
            {
                if (seen.Count < MaxTerms && seen.Add(part))
                {
                    pending.Enqueue(part);
                }
            }
        }
    }

    private static IEnumerable<Term> ValuesOf(Variable variable)
    {
        if (variable is not { Parameter: not null, Owner: { } function })
        {
            return variable.Values;
        }

        var position = Array.IndexOf(function.Parameters, variable);
        if (position < 0)
        {
            return variable.Values;
        }

        var arguments = function.Callers.Select(call => call[position]).OfType<Term>();
        return variable.Values.Concat(arguments);
    }

    private static IEnumerable<Term> ResultsOf(Routine function) =>
        function.Body.Subtree().Where(term => term.Node is Jump { Kind: JumpKind.Return }).SelectMany(ChildrenOf);

    private static Term[] ChildrenOf(Term term) => term.Children;

    private IEnumerable<Term> PartsOf(Term term) =>
        term.Node switch
        {
            Name when term.Variable is { } variable => ValuesOf(variable),
            Call => PartsOf(index.CallAt(term)!),
            Concat or Binary { Operator: Operator.Add or Operator.Divide or Operator.Modulo } => term.Children,
            Binary { Operator: Operator.Or or Operator.Coalesce } => term.Children,
            Collection { IsList: true } => term.Children,
            Typed or Slice => [term.Children[0]],
            Assign or Block { Nodes.Length: > 0 } => [term.Children[^1]],
            _ => [],
        };

    private IEnumerable<Term> PartsOf(Invocation call)
    {
        if (call.Targets.Count > 0)
        {
            return call.Targets.SelectMany(ResultsOf);
        }

        if (!passesValueOn(call))
        {
            return [];
        }

        return call.Receiver is null ? call.Arguments : [call.Receiver, .. call.Arguments];
    }
}
