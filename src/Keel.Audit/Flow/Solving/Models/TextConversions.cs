using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>Calls the method, such as <c>toString</c>, that turns an object of the program into text.</summary>
internal readonly struct TextConversions(RunState state, Dialect dialect, MethodTable methods, ILibraryHost host)
{
    /// <summary>The text of an object whose class has such a method. Any other value is returned as it is.</summary>
    public Value Apply(Value value, Extent at)
    {
        if (value.SingleObject?.Class is not { } type || dialect.TextConversion is not { } name)
        {
            return value;
        }

        if (state.Frame.Function?.Name == name || methods.Find(type, name).Count == 0)
        {
            return value;
        }

        // The value may also be plain input, on a path where it is not the object.
        var text = host.CallMethod(name, new CallSite(at, []) { Receiver = new Argument(value) });
        return text.WithAddedTaints(value.Taints);
    }
}
