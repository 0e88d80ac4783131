using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Models;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Calls;

/// <summary>
/// Gives lambdas their receivers. A lambda with a receiver is the same function in one more scope, which holds only the
/// variable <see cref="HiddenNames.Receiver"/>. It therefore keeps its receiver whenever and however it is called.
/// </summary>
internal sealed class LambdaReceivers(UndoLog log, Library library, ModelMatcher matcher)
{
    /// <summary>Below a function: the receiver of a lambda that is passed to it.</summary>
    private const string ReceiverPath = "$receiver";

    /// <summary>Binds the receiver that a call passes as its last argument, if it passes one.</summary>
    public (Value Callee, CallSite Call) BindPassedReceiver(Value callee, CallSite call)
    {
        if (call.Arguments is not [.. var others, { Name: HiddenNames.Receiver } receiver])
        {
            return (callee, call);
        }

        return (WithReceiver(callee, receiver.Value), call with { Arguments = others });
    }

    /// <summary>Gives the lambdas that are passed to a library the receiver whose type a model names.</summary>
    /// <param name="calleePaths">The library function that is called.</param>
    public CallSite BindModelledReceiver(ApiPath[] calleePaths, CallSite call)
    {
        if (!call.PassesFunction)
        {
            return call;
        }

        var models = matcher.Match(ModelMatcher.MembersOf(calleePaths, ReceiverPath), call).Models;
        ApiPath[] types = [.. models.Select(model => model.Type).OfType<string>().Select(library.Root.Follow)];
        if (types.Length == 0)
        {
            return call;
        }

        var receiver = Value.Unknown.WithPaths(types);
        var arguments = Array.ConvertAll(call.Arguments, argument =>
            argument with
            {
                Value = WithReceiver(argument.Value, receiver),
            }
        );
        return call with { Arguments = arguments };
    }

    private Value WithReceiver(Value function, Value receiver)
    {
        if (!function.MayBe<Closure>())
        {
            return function;
        }

        var referents = Array.ConvertAll(function.Referents, referent =>
            referent is Closure { Function.CapturesThis: true } lambda ? WithReceiver(lambda, receiver) : referent
        );
        return function with { Referents = referents };
    }

    private Closure WithReceiver(Closure lambda, Value receiver)
    {
        var scope = new Scope(log, lambda.Scope);
        scope.GetOrAdd(HiddenNames.Receiver).Value = receiver;
        scope.Capture();
        return new Closure(lambda.Function, scope);
    }
}
