using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Carries out <see cref="Operation.CallHandlers"/>. It calls the functions that a library is handed inside maps and
/// lists, or by an assignment. Each key on the way to a function adds a name to the library's path, so in
/// <c>server.route([{ handler }])</c> the handler's first parameter is <c>server.route.handler.$callback0</c>.
/// </summary>
internal sealed class HeldCallbacks(Branching branching, ParameterModels parameterModels, ILibraryHost host)
{
    public void Call(LibraryModel model, ModelMatch match)
    {
        // The search is breadth first, so that a large nested option cannot use up the budget of its neighbours.
        var pending = new Queue<HeldValue>();
        var operands = model.Operands is null ? match.Call.Arguments : match.Call.Pick(model.Operands);
        foreach (var operand in operands)
        {
            pending.Enqueue(new HeldValue(operand.Value, match.Paths, Depth: 0));
        }

        for (var searched = 0; searched < Budgets.ValuesSearchedForHandlers && pending.Count > 0; searched++)
        {
            var held = pending.Dequeue();
            foreach (var referent in held.Value.Referents)
            {
                if (referent is Closure handler)
                {
                    CallHandler(handler, match with { Paths = held.Paths });
                }
                else if (referent is HeapObject { IsContainer: true } container && held.Depth < Budgets.HandlerDepth)
                {
                    EnqueueEntries(container, held, pending);
                }
            }
        }
    }

    private static void EnqueueEntries(HeapObject container, HeldValue held, Queue<HeldValue> pending)
    {
        foreach (var (key, cell) in container.Cells)
        {
            if (cell.Value is not { Referents.Length: > 0 } entry)
            {
                continue;
            }

            var paths = container.IsList ? held.Paths : ModelMatcher.MembersOf(held.Paths, key);
            pending.Enqueue(new HeldValue(entry, paths, held.Depth + 1));
        }
    }

    /// <summary>A handler of whose parameters the models say nothing is left to its own run.</summary>
    private void CallHandler(Closure handler, ModelMatch match)
    {
        var arguments = parameterModels.ArgumentsForCallback(Value.Unknown, match, handler.Function);
        if (Array.TrueForAll(arguments, argument => argument == Value.Unknown))
        {
            return;
        }

        branching.Maybe(() => host.CallClosure(handler, CallSite.Passing(match.Call.At, arguments)));
    }

    /// <param name="Depth">The number of maps and lists around the value.</param>
    private readonly record struct HeldValue(Value Value, ApiPath[] Paths, int Depth);
}
