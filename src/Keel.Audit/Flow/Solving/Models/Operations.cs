using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Carries out the operation that a model names under <c>does</c>. A library's types are seldom known, so one name may
/// match several models. An operation that does not fit its operands gives null, and the next model is tried.
/// </summary>
internal sealed class Operations(
    ResultOperations results,
    TextOperations texts,
    CollectionOperations collections,
    FunctionOperations functions,
    Iterations iterations,
    Reshaping reshaping,
    DynamicOperations dynamics,
    RequestState requestState,
    HeldCallbacks heldCallbacks
)
{
    private const string FirstCallbackParameter = SpecialPaths.CallbackPrefix + "0";

    /// <summary>The result of the first operation that fits, or null if none does.</summary>
    /// <param name="memberName">The name of the function or member that was matched.</param>
    public Value? Apply(ModelMatch match, string memberName)
    {
        if (match.Paths.Length > 1 && match.Models.Count > 1)
        {
            MoveStorageToFront(match.Models);
        }
        foreach (var model in match.Models)
        {
            // A fill needs the result of the call, so it is done afterwards.
            if (model.Does is Operation.None or Operation.Fill)
            {
                continue;
            }

            // Calling handlers says nothing about the result.
            if (model.Does == Operation.CallHandlers)
            {
                heldCallbacks.Call(model, match);
                continue;
            }

            if (CallsBackWithItems(model.Does) && HasModelledCallback(match))
            {
                continue;
            }

            var operands = new Operands(model, match.Call, memberName);
            if (model.Operands is null && IsStaticForm(model.Does, operands))
            {
                continue;
            }

            if (Apply(model.Does, operands) is { } result)
            {
                return result;
            }
        }

        return null;
    }

    /// <summary>
    /// Hands an operation to the class for its group. The members of <see cref="Operation"/> are declared in
    /// consecutive groups, and each comparison here names the last member of a group.
    /// </summary>
    private Value? Apply(Operation operation, Operands operands) =>
        operation switch
        {
            <= Operation.Recover => results.Apply(operation, operands),
            <= Operation.Trim => texts.Apply(operation, operands),
            <= Operation.Merge => collections.Apply(operation, operands),
            Operation.Then or Operation.Map or Operation.Filter or Operation.Find => iterations.Apply(
                operation,
                operands
            ),
            <= Operation.Instantiate => functions.Apply(operation, operands),
            <= Operation.Group => iterations.Apply(operation, operands),
            <= Operation.EditText => reshaping.Apply(operation, operands),
            <= Operation.Extract => dynamics.Apply(operation, operands),
            _ => requestState.Apply(operation, operands),
        };

    /// <summary>
    /// Models come in the order of the paths that they match. A parameter's first path is its name, which matches the
    /// models of any map, and those would hide the model that its type has for the session or the request.
    /// </summary>
    private static void MoveStorageToFront(List<LibraryModel> models)
    {
        var index = models.FindIndex(static model =>
            model.Does is Operation.Keep or Operation.Recall or (>= Operation.Share and <= Operation.ReadShared)
        );
        if (index > 0)
        {
            var storage = models[index];
            models.RemoveAt(index);
            models.Insert(0, storage);
        }
    }

    private static bool CallsBackWithItems(Operation operation) =>
        operation is Operation.Then or Operation.Map or Operation.Filter or (>= Operation.Each and <= Operation.Group);

    /// <summary>Whether a model says what the callback receives, which only the default propagation applies.</summary>
    private static bool HasModelledCallback(ModelMatch match) =>
        ModelMatcher.HaveModels(ModelMatcher.MembersOf(match.Paths, FirstCallbackParameter));

    /// <summary>
    /// Whether a model of a method has matched a helper function of the same name, as in <c>StringUtils.trim(x)</c>.
    /// The receiver is then only a namespace, and taking it for the subject would lose the input in the argument.
    /// </summary>
    private static bool IsStaticForm(Operation operation, Operands operands)
    {
        var returnsSubject = operation is Operation.Same or Operation.Trim or Operation.Upper or Operation.Lower;
        var subject = operands.Subject;
        if (!returnsSubject || subject.IsTainted || subject.Constant is not null || subject.MayBe<HeapObject>())
        {
            return false;
        }

        return operands.Next.IsTainted || operands.Next.SingleObject is { IsContainer: true };
    }
}
