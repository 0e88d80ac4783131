using System.Text;
using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Results;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Sql;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Stores;

/// <summary>
/// Runs a statement that is declared apart from its call: in an annotation on a method of an interface, or in an XML
/// mapper of MyBatis. Each substitution is checked as a sink where it is written. The statement then stores and gives
/// back data like any other.
/// </summary>
internal sealed class MapperCalls(
    RunState state,
    Library library,
    RunStack runs,
    DatabaseFiles files,
    Entities entities,
    ModelMatcher matcher,
    Reporter reporter,
    StoreReads reads,
    StoreWrites writes,
    ILibraryHost host
)
{
    private static readonly OperandPosition[] TextOfAnnotation = OperandPosition.ParseList("0 value");

    /// <summary>Whether a call is on an interface, whose methods a library may implement.</summary>
    public static bool IsOnInterface(CallSite call) =>
        call.Receiver.Value.SingleObject?.Class is { Definition.IsInterface: true };

    /// <summary>Runs the statement of an interface's method. Gives null if it has none.</summary>
    public Value? CallMethod(string name, CallSite call)
    {
        var lineage = IsOnInterface(call) ? call.Receiver.Value.SingleObject!.Class!.Lineage : null;
        foreach (var type in lineage ?? [])
        {
            var overloads = type.Definition.Methods.GetValueOrDefault(name) ?? [];
            if (overloads.Find(overload => overload.Parameters.Length == call.Count) is { } method)
            {
                runs.RecordUse(method.Part);
                return CallDeclared(method, type, call);
            }
        }

        return null;
    }

    /// <summary>Runs the statement whose id is the first argument. Gives null if no mapper has it.</summary>
    public Value? CallById(StoreUse use, CallSite call)
    {
        var statement = call[0].Constant is string id ? files.FindStatement(id) ?? files.FindByShortId(id) : null;
        if (statement is null)
        {
            return null;
        }

        var withParameter = call with { Arguments = [.. call.Arguments.Skip(1).Take(1)] };
        return Execute(statement, new MapperArguments(parameters: [], withParameter, host), use, call.At);
    }

    /// <summary>The text of an annotation's argument, with a gap for each constant that it names.</summary>
    private static string TextOf(Node? node) =>
        node switch
        {
            Literal { Value: string text } => text,
            Binary joined => TextOf(joined.Left) + TextOf(joined.Right),
            Concat joined => string.Concat(joined.Parts.Select(TextOf)),
            Collection lines => string.Join(' ', lines.Items.Select(line => TextOf(line.Value))),
            _ => Value.GapText,
        };

    private Value? CallDeclared(Function method, ClassObject type, CallSite call)
    {
        var arguments = new MapperArguments(method.Parameters, call, host);
        var returns = Declarations.NameIn(method.ReturnType) == "String" ? StoreResult.Row : StoreResult.Rows;
        foreach (var annotation in method.Decorators.OfType<Call>())
        {
            var path = library.Root[SpecialPaths.Annotations][Declarations.NameIn(annotation.Callee) ?? ""];
            if ((path.FindStoreUse(StoreAction.Mapper) ?? path.FindStoreUse(StoreAction.Sql)) is { } use)
            {
                return Execute(
                    ReadAnnotation(annotation, use, method),
                    arguments,
                    use with
                    {
                        Returns = returns,
                    },
                    call.At
                );
            }
        }

        var id = $"{type.Unit.Namespace}.{type.Definition.Name}.{method.Name}";
        var statement = files.FindStatement(id.TrimStart('.'));
        var inXml = new StoreUse(StoreAction.Mapper) { Returns = returns };
        return statement is null ? null : Execute(statement, arguments, inXml, call.At);
    }

    private static MapperStatement ReadAnnotation(Call annotation, StoreUse use, Function method)
    {
        var text = TextOf(Declarations.ArgumentOf(annotation, TextOfAnnotation));
        var site = new Site(method.Unit.Path, annotation.At.Start, annotation.At.End);
        return use.Action == StoreAction.Mapper
            ? MapperReader.ReadAnnotation(text, site)
            : new MapperStatement(Id: "", [new MapperText(text)]);
    }

    private Value Execute(MapperStatement statement, MapperArguments arguments, StoreUse use, Extent at)
    {
        var sql = new StringBuilder();
        foreach (var part in files.Expand(statement))
        {
            if (part is MapperSubstitution substitution)
            {
                CheckSubstitution(substitution, arguments.Resolve(substitution.Path), sql.ToString(), at);
            }

            sql.Append(part is MapperText text ? text.Sql : Value.GapText);
        }

        if (entities.Statement(use.Api ?? StoreTargets.SqlApi, sql.ToString()) is not { } records)
        {
            return Value.Unknown;
        }

        foreach (var placeholder in records.Statement!.Placeholders)
        {
            var path = placeholder.Name.Length > 0 ? placeholder.Name : $"arg{placeholder.Index}";
            writes.WriteField(records.Table, placeholder.Column, arguments.Resolve(path), at);
        }

        return use.Returns == StoreResult.Row ? reads.Row(records, at) : records.Reference;
    }

    /// <summary>Input that is only known to be somewhere in an object is not taken to be in this property.</summary>
    private void CheckSubstitution(MapperSubstitution substitution, Value value, string sqlBefore, Extent at)
    {
        var own = Array.FindAll(value.Taints, taint => !taint.IsOnlyInField);
        var passed = own.WithStep(state.SiteOf(at), "bound to the statement as", substitution.Path);
        var taints = Joins.After(Value.Unknown, Quoting.After(sqlBefore, passed));

        var call = CallSite.Passing(at, Value.FromTaints(taints), Value.FromConstant(substitution.Path));
        var match = matcher.Match([library.Root[SpecialPaths.Substitution]], call);
        foreach (var model in match.Models.Where(model => model.Sink is not null))
        {
            reporter.ReachSink(model, substitution.Site, substitution.Written, taints);
        }
    }
}
