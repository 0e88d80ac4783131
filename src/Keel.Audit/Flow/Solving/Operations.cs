using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>
/// Carries out what a model's <c>does</c> names. The operands are the receiver and then the arguments, or those that
/// <c>at</c> lists. An operation that does not fit its operands yields null, and the next model has its turn.
/// </summary>
internal sealed class Operations(Run run, Invocation call, string name)
{
    private Containers Containers => run.Containers;

    public Value? Apply(List<LibraryModel> models)
    {
        foreach (var model in models)
        {
            if (model.Does is not (Operation.None or Operation.Fill))
            {
                List<Argument> operands = model.At is null
                    ? [call.Receiver, .. call.Arguments]
                    : [.. call.In(model.At)];
                var (subject, rest) = (
                    operands.FirstOrDefault(new Argument(Value.Unknown)),
                    operands.Skip(1).Select(operand => operand.Value).ToList()
                );
                subject = subject with { Value = Names.Dereference(subject.Value) };
                var value = model.Does switch
                {
                    <= Operation.Recover => General(model.Does, subject, rest),
                    <= Operation.Trim => OnText(model.Does, subject.Value, rest),
                    <= Operation.Merge => new CollectionOperations(run, call).Apply(
                        model.Does,
                        subject,
                        rest,
                        hasSubject: operands.Count > 0
                    ),
                    _ => OnFunctions(model.Does, subject, rest),
                };
                if (value is not null)
                {
                    return value;
                }
            }
        }

        return null;
    }

    private Value? General(Operation operation, Argument operand, List<Value> rest)
    {
        var subject = operand.Value;
        switch (operation)
        {
            case Operation.Clean or Operation.Number:
                return call.Arguments.Any(argument => argument.Value.Has<Closure>()) ? null : Value.Unknown;
            case Operation.Same:
                return
                    subject.Only is { Class: not null } or { IsContainer: true }
                    && name.Contains("str", StringComparison.OrdinalIgnoreCase)
                    ? Value.Holding(run.Deep(subject))
                    : subject;
            case Operation.Decode when subject.IsFixed:
                return new Value { Shape = "" };
            case Operation.Decode:
                return Value.Holding(
                    Array.ConvertAll(run.Deep(subject), mark => new Mark(mark.Piece.Part(name, 0), 0, mark.Trace))
                );
            case Operation.Format:
                return run.Operators.Format(
                    subject,
                    rest is [var only] ? Containers.Elements(only) ?? rest : rest,
                    call.At
                );
            case Operation.Setting:
                var key = rest.Select(part => part.Text).ToList();
                return key.Count == 0 || key.Contains(null)
                    ? null
                    : subject.Only?.Find(string.Join('.', key))?.Value
                        ?? (
                            subject.IsTainted ? null
                            : Value.Of(run.Solver.Settings[string.Join('.', key)]) is { Constant: not null } set ? set
                            : null
                        );
            case Operation.Store:
                var stored = run.Operators.Concatenate(
                    [subject.Only?.Find(HeapObject.Rest)?.Value ?? Value.Unknown, .. rest],
                    call.At
                );
                subject = stored.IsTainted ? run.Names.AsObject(subject, operand.Place) : subject;
                foreach (var item in subject.Referents.OfType<HeapObject>())
                {
                    run.Write(
                        item.Get(HeapObject.Rest),
                        stored.Plus(item.Find(HeapObject.Rest)?.Value?.Marks ?? []).Blurred()
                    );
                }

                return subject.Blurred();
            case Operation.Keep when rest is [{ Text: { } kept }, var value]:
                run.Solver.Session.Keep(
                    run.Subject.Unit,
                    kept,
                    run.Deep(value).Through(run.SiteOf(call.At), "kept in the session as", kept)
                );
                return null;
            case Operation.Recall
                when rest is [{ Text: { } recalled }, ..] && subject.Only?.Find(recalled)?.Value is null:
                var marks = run
                    .Solver.Session.Recall(run.Subject.Unit, recalled)
                    .Through(run.SiteOf(call.At), "read from the session as", recalled);
                run.HasMetInput |= marks.Length > 0;
                return marks.Length > 0 ? Value.Holding(marks) : null;
            case Operation.Keep or Operation.Recall:
                return null;
            case Operation.Exit:
                run.IsDead = true;
                return Value.Unknown;
            case Operation.Throw:
                return run.Control.Throw(subject);
            default:
                return run.Names.Locate(Try.Thrown).Cell?.Value ?? Value.Unknown;
        }
    }

    private Value? OnText(Operation operation, Value subject, List<Value> rest)
    {
        var (text, other) = (subject.Constant as string, rest.FirstOrDefault(Value.Unknown));
        var size = text?.Length ?? Containers.Count(subject);
        return (operation, text, other.Constant) switch
        {
            (Operation.Size, _, _) => Value.Of(size),
            (Operation.IsEmpty, _, _) => size is null
                ? new Value { IfTrue = subject.Marks.Checked(SinkKinds.All) }
                : Value.Of(size == 0),
            (Operation.Equals, _, _) => rest.Count == 0 ? null : run.Operators.Equal(subject, other),
            (Operation.Contains, { }, string part) => Value.Of(text.Contains(part, StringComparison.Ordinal)),
            (Operation.Contains, _, { } item)
                when Containers.Elements(subject) is { } all
                    && all.TrueForAll(element => element.Constant?.GetType() == item.GetType()) => Value.Of(
                all.Exists(element => item.Equals(element.Constant))
            ),
            (Operation.IndexOf, { }, string part) when rest.Count == 1 => Value.Of(
                (long)text.IndexOf(part, StringComparison.Ordinal)
            ),

            // Whatever is among values that are not input is as safe as they are.
            (Operation.Contains or Operation.IndexOf, _, _) => new Value
            {
                IfTrue = run.Deep(subject).Length == 0 ? other.Marks.Checked(SinkKinds.All) : [],
            },
            (Operation.StartsWith, { }, string part) => Value.Of(text.StartsWith(part, StringComparison.Ordinal)),
            (Operation.EndsWith, { }, string part) => Value.Of(text.EndsWith(part, StringComparison.Ordinal)),
            (Operation.StartsWith or Operation.EndsWith, _, _) => Value.Unknown,
            (Operation.CharAt, { }, long) => Containers.Read(subject, other, call.At),
            (Operation.Substring, _, _) when text is not null || subject.Only is { IsList: true } => Containers.Slice(
                subject,
                rest.FirstOrDefault(Value.Null),
                rest.ElementAtOrDefault(1) ?? Value.Null
            ),
            (Operation.Upper, { }, _) => Value.Of(text.ToUpperInvariant()),
            (Operation.Lower, { }, _) => Value.Of(text.ToLowerInvariant()),
            (Operation.Trim, { }, _) when rest.Count == 0 => Value.Of(text.Trim()),
            (>= Operation.Upper, _, _) => Value.Holding(subject.Marks),
            _ => null,
        };
    }

    private Value? OnFunctions(Operation operation, Argument operand, List<Value> rest)
    {
        var (subject, first) = (operand.Value, rest.FirstOrDefault(Value.Unknown));
        var arguments =
            operation == Operation.Apply
                ? Containers.Elements(rest.ElementAtOrDefault(1) ?? Value.Unknown) ?? rest.Skip(1).ToList()
                : rest.Skip(1).ToList();
        switch (operation)
        {
            case Operation.Call or Operation.Apply or Operation.Bind when subject.Has<Closure>():
                var bound = new Value
                {
                    Referents =
                    [
                        .. subject
                            .Referents.OfType<Closure>()
                            .Select(closure => new Closure(
                                closure.Function,
                                closure.Scope,
                                closure.Owner,
                                first.Has<HeapObject>() ? first : closure.Self
                            )),
                    ],
                };
                return operation == Operation.Bind
                    ? bound
                    : run.Calls.CallValue(
                        bound,
                        call.With(
                            arguments is [{ Only.IsList: true } list] && run.Dialect.HasOverloads
                                ? Containers.Elements(list) ?? arguments
                                : arguments
                        )
                    );
            case Operation.Invoke when subject.Has<Closure>() || subject.Constant is string:
                return run.Calls.CallValue(subject, call.With(rest));
            case Operation.Start
                when subject.Only?.Class is { } task
                    && Array.Find(["run", "call"], method =>
                        run.Solver.Classes.Methods(task, method, isOpen: false).Count > 0
                    )
                        is { } entry:
                return run.Calls.CallMethod(entry, call.With([]) with { Receiver = new Argument(subject) });
            case Operation.Then when first.Has<Closure>():
                return run.Control.Maybe(() => CallWith(first, subject));
            case Operation.Map or Operation.Filter when rest.LastOrDefault()?.Has<Closure>() == true:
                var (key, element) = Containers.AnyEntry(subject);
                var result = run.Control.Maybe(() =>
                    run.Dialect.HasOverloads && rest[^1].Referents[0] is Closure { Owner: not null }
                        ? CallWith(rest[^1], element)
                        : CallWith(rest[^1], element, key)
                );
                return Containers.ListLike(
                    operation == Operation.Map ? result : element.WithMarks(element.Marks.Given(result.IfTrue))
                );
            case Operation.Find:
                var any = Containers.AnyEntry(subject).Value;
                var test = rest.Find(value => value.Has<Closure>()) is { } predicate
                    ? run.Control.Maybe(() => CallWith(predicate, any))
                    : Value.Unknown;
                return any.WithMarks(any.Marks.Given(test.IfTrue));
            case Operation.Promise when subject.Has<Closure>():
                var cell = new HeapObject(run.Trail).Get(HeapObject.Rest);
                run.Control.Maybe(() => CallWith(subject, Value.To(new Settler(cell)), Value.To(new Settler(cell))));
                return cell.Value ?? Value.Unknown;
            case Operation.GetMember when first.Constant is string member:
                return run.Objects.Read(subject, member, call.At);
            case Operation.SetMember when first.Constant is string member && rest.Count > 1:
                run.Objects.Write(subject, operand.Place ?? Node.Unknown, member, rest[1], call.At);
                return Value.Unknown;
            case Operation.GetClass:
                return subject.Only?.Class is { } type ? Value.To(type)
                    : subject.Constant is string qualified && qualified.LastIndexOf('.') is > 0 and var dot
                        ? run.Solver.Linker.Qualified(
                            run.Solver.Library.Root.Follow(qualified[..dot]),
                            qualified[(dot + 1)..]
                        )
                    : subject.Has<ClassObject>() ? subject
                    : null;
            case Operation.Instantiate when subject.Only is ClassObject instantiated:
                return run.Objects.Construct(instantiated, call.With(rest));
            default:
                return null;
        }
    }

    private Value CallWith(Value function, params Value[] arguments) =>
        run.Calls.CallValue(function, call.With(arguments));
}
