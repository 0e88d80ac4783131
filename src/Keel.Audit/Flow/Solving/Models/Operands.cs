using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// What an <see cref="Operation"/> works on: the receiver and then the arguments, or those that the model lists under
/// <c>at</c>. The first is the subject, so <c>list.append(x)</c> and <c>append(list, x)</c> look alike.
/// </summary>
internal readonly struct Operands
{
    private readonly Argument[] _operands;

    public Operands(LibraryModel model, CallSite call, string memberName)
    {
        Call = call;
        MemberName = memberName;

        Argument[] operands = model.Operands is null ? [call.Receiver, .. call.Arguments] : call.Pick(model.Operands);
        _operands = operands;
        HasSubject = operands.Length > 0;
        if (HasSubject)
        {
            Subject = operands[0].Value.Dereferenced();
            SubjectExpression = operands[0].Expression;
        }

        for (var index = 1; index < operands.Length; index++)
        {
            Others.Add(operands[index].Value);
        }
    }

    public CallSite Call { get; }

    /// <summary>The name of the function or member that the operation stands for.</summary>
    public string MemberName { get; }

    /// <summary>It is false if the call leaves out all the operands that the model lists.</summary>
    public bool HasSubject { get; }

    public Value Subject { get; } = Value.Unknown;

    /// <summary>The node that gave the subject, for an operation that writes to it.</summary>
    public Node? SubjectExpression { get; }

    /// <summary>The operands after the subject.</summary>
    public List<Value> Others { get; } = [];

    /// <summary>The first operand after the subject. If there is none, it is unknown.</summary>
    public Value Next => Others.Count > 0 ? Others[0] : Value.Unknown;

    /// <summary>The operands after the subject, with their keywords and expressions.</summary>
    public Argument[] OtherArguments() => HasSubject ? _operands[1..] : [];
}
