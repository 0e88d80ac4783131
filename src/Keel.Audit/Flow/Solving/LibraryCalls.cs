using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving;

/// <summary>Applies library models to whatever the scanned program does not define. Where no model says otherwise, a call passes its input on.</summary>
internal sealed class LibraryCalls(Run run)
{
    private const int MaxPaths = 6;
    private static readonly Position[] First = [new(0)],
        OnReceiver = [new(Position.Receiver)];

    // Reading the same input twice gives the same piece, so a check on one covers the other.
    private Dictionary<string, Piece>? _pieces;

    private Library Library => run.Solver.Library;

    public Value Global(Name name)
    {
        if (!run.Frame.Unit.Aliases.TryGetValue(name.Text, out var qualified))
        {
            return Read([Library.Root[name.Text]], Value.Unknown, run.Frame.Near);
        }

        var names = Library.NamesIn(qualified);
        var value = Value.To(Library.Root[names[0]]);
        foreach (var member in names.AsSpan(1))
        {
            value = run.Objects.Read(value, member, run.Frame.Near);
        }

        return value;
    }

    public Value Read(ApiPath[] paths, Value target, Extent at) =>
        paths is [{ Models: [] } plain] && !target.IsTainted ? plain.Reference : ReadModelled(paths, target, at);

    /// <summary>Most calls have no model and touch no input, and are spared the work.</summary>
    public Value Call(ApiPath[] paths, Invocation call)
    {
        run.Control.MayThrow();
        if (
            run.HasMetInput
            || paths is not [{ Models: [] } path]
            || Array.Exists(call.Arguments, argument => argument.Place is AddressOf || argument.Value.Has<Closure>())
        )
        {
            return CallModelled(paths, call);
        }

        return call.IsNew ? path.Parent!.Reference.Plus(new HeapObject(run.Trail) { IsOpen = true }) : path.Reference;
    }

    private Value ReadModelled(ApiPath[] paths, Value target, Extent at)
    {
        var call = Array.Exists(paths, path => path.Models.Length > 0)
            ? new Invocation(at, []) { Receiver = new Argument(target) }
            : null;
        var models = call is null ? [] : Applicable(paths, call);

        // Naming a function is not calling it.
        var value =
            models.Exists(model =>
                model.Does is Operation.Size or Operation.Clean or Operation.Keys or Operation.Values
            ) && (target.IsTainted || target.Constant is not null || target.Has<HeapObject>())
                ? new Operations(run, call!, paths[0].Name).Apply(models.FindAll(model => model.At is null))
                : null;
        return Result(
            value ?? Value.Holding(target.Marks.Part(paths[0].Name, Decides(models))),
            paths,
            models,
            call,
            isCall: false
        );
    }

    public Value Element(Value target, Value key, string? name, Extent at)
    {
        var paths = target.Paths();
        var value = new Value { Marks = target.Marks.Part(name ?? $"[{at.Start}]"), Referents = [.. paths] };
        var indexers = Array.ConvertAll(paths, path => path["[]"]);
        if (Array.Exists(indexers, path => path.Models.Length > 0))
        {
            var call = new Invocation(at, [new Argument(key)]) { Receiver = new Argument(target) };
            var models = Applicable(indexers, call);
            value = Result(
                new Operations(run, call, "[]").Apply(models) ?? value,
                indexers,
                models,
                call,
                isCall: true
            ) with
            {
                Referents = value.Referents,
            };
        }

        return
            key.IsTainted && Array.Exists(key.Marks, mark => (mark.Safe & ~SinkKinds.InField) == 0) && !target.IsTainted
            ? value.Plus(Library.Root["$keyed"])
            : value;
    }

    private Value CallModelled(ApiPath[] paths, Invocation call)
    {
        var models = Applicable(paths, call);
        Check(models, paths, call);
        foreach (var model in paths[0].Models)
        {
            if (model.Sink is { NeedsRemote: false } sink)
            {
                run.Solver.Observe(
                    sink,
                    run.SiteOf(call.At),
                    Array.TrueForAll(call.In(model.At ?? First), argument => argument.Value.IsFixed)
                );
            }
        }

        var value = (models.Count == 0 ? null : new Operations(run, call, paths[0].Name).Apply(models))
            ?? PassOn(paths, models, call);
        value = Result(
            value,
            call.IsNew ? Array.ConvertAll(paths, path => path.Parent!) : paths,
            models,
            call,
            isCall: true
        );
        if (
            models.Exists(model => model.Does == Operation.Fill)
            || Array.Exists(call.Arguments, argument => argument.Place is AddressOf)
        )
        {
            Fill(models, call, value.Marks);
        }

        return call.IsNew && !value.Has<HeapObject>() && value.Constant is null
            ? value.Plus(new HeapObject(run.Trail) { IsOpen = true })
            : value;
    }

    /// <summary>An argument passed by address receives whatever the call has to give.</summary>
    private void Fill(List<LibraryModel> models, Invocation call, Mark[] marks)
    {
        var filled = models
            .Where(model => model.Does == Operation.Fill)
            .SelectMany(model => call.In(model.At ?? First));
        foreach (var argument in call.Arguments.Where(argument => argument.Place is AddressOf).Concat(filled))
        {
            run.Names.Write(
                argument.Place ?? Node.Unknown,
                Names.Dereference(argument.Value).Blurred().Plus(marks),
                call.At
            );
        }
    }

    public Value Contains(Value collection, Value item, Extent at) =>
        Call(
            [Library.Unknown["$in"]],
            new Invocation(at, [new Argument(item)]) { Receiver = new Argument(collection) }
        );

    /// <summary>A write to a member, or with a key and a value to an element.</summary>
    public void Assigned(Value target, Node place, string name, Value[] values, Extent at)
    {
        var setter = Library.SetterOf(name);
        ApiPath[] paths =
        [
            .. Array.ConvertAll(target.Paths(), path => path[setter]),
            .. target.Only?.Class is { } type ? run.Solver.Classes.Inherited(type, setter) : [Library.Unknown[setter]],
        ];
        if (Array.Exists(paths, path => path.Models.Length > 0))
        {
            var call = new Invocation(at, []).With(values) with { Receiver = new Argument(target, Place: place) };
            var models = Applicable(paths, call);
            Check(models, paths, call);
            new Operations(run, call, name).Apply(models);
            Result(Value.Unknown, paths, models, call, isCall: true);
        }
    }

    /// <summary>Input is put into a string after some text.</summary>
    public void Built(string before, Mark[] marks, Extent at)
    {
        if (Library.Root["$text"] is { Models.Length: > 0 } path)
        {
            var call = new Invocation(at, []).With([Value.Holding(marks), Value.Of(before)]);
            Check(Applicable([path], call), [path], call);
        }
    }

    /// <summary>The models for a function of the program itself: the user's, and those for what its name promises. Null if there are none.</summary>
    public Value? Custom(Closure closure, Invocation call, Func<Value> follow)
    {
        var (function, root) = (closure.Function, Library.Root);
        var named = run.HasMetInput ? Library.ForOwnFunction(function.Name) : [];
        if (!Library.HasCustomModels && named.Count == 0)
        {
            return null;
        }

        ApiPath[] paths = closure.Owner is { } owner
            ?
            [
                root.Follow(function.Unit.Namespace)[owner.Definition.Name][
                    function.Name == Function.Constructor ? "new" : function.Name
                ],
            ]
            :
            [
                root[function.Name],
                root.Follow(Path.ChangeExtension(function.Unit.Path, null).Replace('/', '.'))[function.Name],
            ];
        List<LibraryModel> models = [.. Applicable(paths, call).Where(model => model.IsCustom), .. named];
        if (models.Count == 0)
        {
            return null;
        }

        Check(models, paths, call);
        var value = new Operations(run, call, function.Name).Apply(models) ?? follow();
        return Result(value, paths, models, call, isCall: true);
    }

    /// <summary>A parameter is known to models by its name; if the caller is unknown, also by its annotations and its function's.</summary>
    public Value Parameter(Closure closure, Parameter parameter, Value value, bool isEntry)
    {
        var named = Library.Named(parameter.Name);
        value =
            value is { Referents: [] or [ApiPath { Name: ['$', 'c', ..] }, ..], Constant: null }
            || named.Models.Length > 0
                ? value.Plus(named)
                : value;
        if (
            isEntry
            && run.Solver.SuspectsCallers
            && run.Summary is null
            && closure.Function is { IsNested: false, IsPublic: true }
        )
        {
            run.HasMetInput = true;
            value = value.Plus([
                new Mark(
                    new Piece(Input.Caller),
                    0,
                    new Step(run.SiteOf(parameter.At), "whatever callers pass as", parameter.Name, null)
                ),
            ]);
        }

        if (named.Models.Length == 0 && parameter.Annotations.Length == 0 && !isEntry)
        {
            return value;
        }

        ApiPath[] paths =
        [
            named,
            .. parameter.Annotations.Select(Annotation),
            .. isEntry ? Roles(closure).Select(path => path["$parameter"]) : [],
        ];
        if (!Array.Exists(paths, path => path.Models.Length > 0))
        {
            return value;
        }

        var call = Describing(parameter);
        var models = Applicable(paths, call).FindAll(model => isEntry || model.IsCustom);
        return Result(
            value,
            paths,
            models,
            call,
            isCall: false,
            keepsPaths: false,
            subject: $"the parameter {parameter.Name}"
        );
    }

    /// <summary>What a request handler returns may be a sink.</summary>
    public Action<Value, Extent>? ReturnSinks(Closure closure)
    {
        var paths = Roles(closure).Select(path => path["$return"]).Where(path => path.Models.Length > 0).ToArray();
        return paths.Length == 0
            ? null
            : (value, at) =>
            {
                var call = new Invocation(at, [new Argument(value)]);
                Check(Applicable(paths, call), paths, call);
            };
    }

    private ApiPath Annotation(string name) => Library.Root["@"].Follow(name);

    private IEnumerable<ApiPath> Roles(Closure closure) =>
        closure
            .Function.Annotations.Select(Annotation)
            .Concat(
                closure
                    is {
                        Owner: { } owner,
                        Function: { IsPublic: true, IsStatic: false, IsGetter: false, Name: not Function.Constructor }
                    }
                    ? run
                        .Solver.Classes.Lineage(owner)[0]
                        .LibraryBases.Concat(owner.Definition.Annotations.Select(Annotation))
                        .SelectMany(path => (ApiPath[])[path, path[closure.Function.Name]])
                    : []
            );

    /// <summary>What conditions on a parameter see: its type, its annotations and its name.</summary>
    private static Invocation Describing(Parameter parameter) =>
        new Invocation(parameter.At, []).With([
            Value.Of(
                ((parameter.Type as CollectionType)?.Type ?? parameter.Type) switch
                {
                    Name name => name.Text,
                    Member member => member.Name,
                    _ => "",
                }
            ),
            Value.Of(string.Join(' ', parameter.Annotations)),
            Value.Of(parameter.Name),
        ]);

    private static bool MayHoldInput(Invocation call, Position[] positions) =>
        Array.Exists(call.In(positions), argument =>
            argument.Value.IsTainted || Array.Exists(argument.Value.Referents, referent => referent is not ApiPath)
        );

    private List<LibraryModel> Applicable(ApiPath[] paths, Invocation call)
    {
        List<LibraryModel> models = [];
        foreach (var path in paths)
        {
            foreach (var model in path.Models)
            {
                // What acts only on input is not worth testing while there is none.
                if (
                    (run.HasMetInput || !model.NeedsInput)
                    && !models.Contains(model)
                    && (model.Sink is null || MayHoldInput(call, model.At ?? First))
                    && Conditions.Hold(model, call)
                )
                {
                    models.Add(model);
                }
            }
        }

        return models;
    }

    private static ulong Decides(List<LibraryModel> models) =>
        models.Aggregate(0UL, (kinds, model) => kinds | model.Decides);

    private static string Label(ApiPath[] paths, LibraryModel model) =>
        (Array.Find(paths, path => path.Models.Contains(model)) ?? paths[0]) switch
        {
            { Name: "$return" } => "the response",
            { Name: "$text" } => "a string of HTML",
            { Name: "new" or "[]" or "[]=", Parent: { } type } => type.Name.TrimStart('$'),
            { Parent: { Depth: > 0, Name: not ['?' or '<', ..] } parent } path =>
                $"{parent.Name.TrimStart('$')}.{path.Name.TrimEnd('=')}",
            var path => path.Name.TrimEnd('='),
        };

    private void Check(List<LibraryModel> models, ApiPath[] paths, Invocation call)
    {
        foreach (var model in run.IsDead ? [] : models)
        {
            foreach (var argument in model.Sink is null ? [] : call.In(model.At ?? First))
            {
                run.Solver.Reach(
                    run,
                    model,
                    run.SiteOf(call.At),
                    Label(paths, model),
                    model.IsShallow ? argument.Value.Marks : Containers.Deep(argument.Value).Given(run.Facts),
                    isJoined: argument.Value.Shape is not null
                );
            }

            if (model.Reports is { } rule)
            {
                run.Solver.Report(rule, run.SiteOf(call.At));
            }
        }
    }

    /// <summary>The result holds whatever went in, and the functions that went in may be called with it.</summary>
    private Value PassOn(ApiPath[] paths, List<LibraryModel> models, Invocation call)
    {
        var receiver = call.Receiver.Value;
        var marks = receiver.Only?.Class is null ? run.Deep(receiver) : receiver.Marks;
        foreach (var argument in call.Arguments)
        {
            marks = Marks.Union(marks, run.Deep(argument.Value));
        }

        marks =
            marks.Length == 0 ? marks : marks.SafeFor(models.Aggregate(0UL, (kinds, model) => kinds | model.Sanitizes));
        marks = Array.Exists(call.Arguments, argument => argument.Value.Has<Closure>())
            ? CallBack(paths, call, marks)
            : marks;
        return marks.Length == 0 ? Value.Unknown : Value.Holding(marks.Part(Key(paths[0].Name, call), Decides(models)));
    }

    private Mark[] CallBack(ApiPath[] paths, Invocation call, Mark[] marks)
    {
        var (receiver, result) = (call.Receiver.Value, marks);
        foreach (
            var callback in call.Arguments.SelectMany(argument => argument.Value.Referents).OfType<Closure>().Take(4)
        )
        {
            var given = receiver.Only is { IsContainer: true }
                ? run.Containers.AnyEntry(receiver).Value.Plus(marks)
                : Value.Holding(marks);
            var arguments = callback
                .Function.Parameters.Select(
                    (parameter, index) =>
                        ForCallback(Array.ConvertAll(paths, path => path[$"$callback{index}"]), parameter, given)
                )
                .ToList();
            if (callback.Function.IsNested || arguments.Exists(argument => argument != Value.Unknown))
            {
                result = Marks.Union(
                    result,
                    run.Deep(
                        run.Control.Maybe(() => run.Functions.Invoke(callback, callback.Self, call.With(arguments)))
                    )
                );
            }
        }

        return result;
    }

    private Value ForCallback(ApiPath[] paths, Parameter parameter, Value given)
    {
        var call = Describing(parameter);
        return Result(
            given,
            paths,
            Applicable(paths, call),
            call,
            isCall: false,
            keepsPaths: false,
            subject: $"the parameter {parameter.Name}"
        );
    }

    /// <summary>Two calls give the same piece if their arguments are the same constants or input.</summary>
    private static string Key(string name, Invocation? call) =>
        call is null
            ? name
            : $"{name}({string.Join(',', call.Arguments.Select(argument => argument.Value.Text ?? (argument.Value.IsTainted ? "" : $"@{call.At.Start}")))})";

    private Value Result(
        Value value,
        ApiPath[] paths,
        List<LibraryModel> models,
        Invocation? call,
        bool isCall,
        bool keepsPaths = true,
        string? subject = null
    )
    {
        foreach (var model in models)
        {
            if (model.Source is { } input)
            {
                var (label, key) = (
                    subject ?? Label(paths, model),
                    Key(subject ?? Label(paths, model), isCall ? call : null)
                );
                var piece = (_pieces ??= []).TryGetValue(key, out var known)
                    ? known
                    : _pieces[key] = new Piece(
                        input == Input.Remote && IsForAdministrators() ? Input.Privileged : input
                    );
                run.HasMetInput = true;
                value = value.Plus([
                    new Mark(
                        piece,
                        0,
                        new Step(
                            run.SiteOf(call!.At),
                            input == Input.Remote ? "remote input from" : "local input from",
                            label,
                            null
                        )
                    ),
                ]);
            }

            value =
                model.Sanitizes == 0 || !isCall ? value
                : model.Sanitizes == SinkKinds.All || value.Only is not null
                    ? Value.Holding(run.Deep(value).SafeFor(model.Sanitizes))
                : value.WithMarks(value.Marks.SafeFor(model.Sanitizes));
            value = model.Type is null ? value : value.Plus(Library.Root.Follow(model.Type));
            value =
                isCall && (model.SafeIfTrue | model.SafeIfFalse | model.Validates) != 0
                    ? Guarded(value, model, call!)
                    : value;
            if (isCall && model.Tags is not null)
            {
                run.Names.Write(
                    call!.Receiver.Place ?? Node.Unknown,
                    call.Receiver.Value.Plus(Library.Root[model.Tags]),
                    default
                );
            }
        }

        return
            !keepsPaths
            || (value.Constant is bool or long)
            || value.Only is { Class: not null } or { IsContainer: true }
            ? value
            : value.Plus(paths.AsSpan(0, Math.Min(paths.Length, MaxPaths)));
    }

    /// <summary>Judged by the annotations of the function under analysis and of its class.</summary>
    private bool IsForAdministrators()
    {
        var entry = run.Frame;
        while (entry.Caller is { Function: not null } caller)
        {
            entry = caller;
        }

        return entry.Function is { } function
            && Library
                .Root["$administrators"]
                .Models.Any(model =>
                    Array.TrueForAll(model.When, condition =>
                        condition.Matches(
                            $"{entry.Root.Class?.Definition.AnnotationText} {function.AnnotationText} {string.Join(' ', function.Annotations)}"
                        )
                    )
                );
    }

    private Value Guarded(Value value, LibraryModel model, Invocation call)
    {
        Mark[] subject =
        [
            .. call.In(model.At ?? OnReceiver)
                .SelectMany(argument =>
                    argument.Value.Only is not { IsContainer: false, Class: null }
                        ? argument.Value.Marks
                        : run.Deep(argument.Value)
                ),
        ];
        run.Assume(subject.Checked(model.Validates, model.Requires));
        return value with
        {
            Marks = model.Validates == 0 ? [] : value.Marks,
            IfTrue = Marks.Both(value.IfTrue, subject.Checked(model.SafeIfTrue, model.Requires)),
            IfFalse = Marks.Both(value.IfFalse, subject.Checked(model.SafeIfFalse, model.Requires)),
        };
    }
}
