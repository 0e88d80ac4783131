using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// The <see cref="Operations"/> that find a class or a member of the scanned program by a constant name.
/// </summary>
internal sealed class ReflectionOperations(Library library, Linker linker, MethodTable methods, ILibraryHost host)
{
    /// <summary>
    /// The methods that a thread or an executor calls on a task, in the order in which they are looked for.
    /// </summary>
    private static readonly string[] TaskMethods = ["run", "call"];

    /// <summary>Gives null if the operation does not fit its operands.</summary>
    public Value? Apply(Operation operation, Operands operands) =>
        operation switch
        {
            Operation.Start => StartTask(operands),
            Operation.GetMember => GetMember(operands),
            Operation.SetMember => SetMember(operands),
            Operation.GetClass => GetClass(operands.Subject),
            Operation.Instantiate => Instantiate(operands),
            _ => null,
        };

    private Value? StartTask(Operands operands)
    {
        var task = operands.Subject;
        if (task.SingleObject?.Class is not { } type)
        {
            return null;
        }

        foreach (var name in TaskMethods)
        {
            if (methods.Find(type, name).Count > 0)
            {
                return host.CallMethod(name, new CallSite(operands.Call.At, []) { Receiver = new Argument(task) });
            }
        }

        return null;
    }

    private Value? GetMember(Operands operands) =>
        operands.Next.Constant is string name ? host.ReadMember(operands.Subject, name, operands.Call.At) : null;

    private Value? SetMember(Operands operands)
    {
        if (operands.Next.Constant is not string name || operands.Others.Count < 2)
        {
            return null;
        }

        var targetExpression = operands.SubjectExpression ?? Node.Unknown;
        host.WriteMember(operands.Subject, targetExpression, name, operands.Others[1], operands.Call.At);
        return Value.Unknown;
    }

    /// <summary>The subject may be an instance, a qualified name, or the class itself.</summary>
    private Value? GetClass(Value subject)
    {
        if (subject.SingleObject?.Class is { } type)
        {
            return type.Reference;
        }

        var name = subject.Constant as string ?? "";
        var lastDot = name.LastIndexOf('.');
        if (lastDot > 0)
        {
            return linker.FindQualifiedClass(library.Root.Follow(name[..lastDot]), name[(lastDot + 1)..]);
        }

        return subject.MayBe<ClassObject>() ? subject : null;
    }

    private Value? Instantiate(Operands operands)
    {
        if (operands.Subject.SingleObject is not ClassObject type)
        {
            return null;
        }

        return host.Construct(type, CallSite.Passing(operands.Call.At, [.. operands.Others]));
    }
}
