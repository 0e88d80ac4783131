using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Sql;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Stores;

/// <summary>
/// Finds the value that a path in a mapper's statement stands for, as MyBatis does. Its first name is that of a
/// parameter, or else a property of the only parameter.
/// </summary>
/// <param name="parameters">Those of the mapper's method. Empty for a statement that is called by its id.</param>
internal readonly struct MapperArguments(Parameter[] parameters, CallSite call, ILibraryHost host)
{
    /// <summary>The names that stand for the only parameter, whatever it is called.</summary>
    private static readonly string[] NamesOfOnlyParameter = ["_parameter", "value", "list", "collection", "array"];

    private static readonly OperandPosition[] NameInAnnotation = OperandPosition.ParseList("0 value");

    public Value Resolve(string path)
    {
        var names = path.Split('.');
        var index = IndexOfParameter(names[0]);
        if (index >= 0)
        {
            return Follow(call[index], names.AsSpan(1));
        }

        if (call.Count != 1 || parameters.Any(parameter => AnnotatedNameOf(parameter) is not null))
        {
            return Value.Unknown;
        }

        if (call[0].MayBe<HeapObject>())
        {
            var isWhole = NamesOfOnlyParameter.Contains(names[0]) && call[0].SingleObject is { IsList: true };
            return Follow(call[0], isWhole || names[0] == "_parameter" ? names.AsSpan(1) : names);
        }

        // Any name stands for a single string, unless MyBatis's configuration has a property of that name.
        var isCertain =
            NamesOfOnlyParameter.Contains(names[0]) || parameters is not [{ Type: Name { Text: "String" } }];
        var taints = Array.ConvertAll(call[0].Taints, taint => isCertain ? taint : taint with { IsIndirect = true });
        return Value.FromTaints(taints);
    }

    private static string? AnnotatedNameOf(Parameter parameter)
    {
        var annotations = parameter.Decorators.OfType<Call>();
        var annotation = annotations.FirstOrDefault(found => Declarations.NameIn(found.Callee) is "Param" or "Bind");
        return annotation is null ? null : Declarations.NameIn(Declarations.ArgumentOf(annotation, NameInAnnotation));
    }

    private int IndexOfParameter(string name)
    {
        for (var index = 0; index < parameters.Length; index++)
        {
            var ownName = AnnotatedNameOf(parameters[index]) ?? parameters[index].Name;

            // The only parameter is not known by its own name if it is an object, which may have such a property.
            var isHidden = parameters.Length == 1 && HasProperty(call[0], name);
            if ((name == ownName && !isHidden) || name == $"param{index + 1}" || name == $"arg{index}")
            {
                return index;
            }
        }

        return -1;
    }

    private static bool HasProperty(Value value, string name) => value.SingleObject?.FindValue(name) is not null;

    private Value Follow(Value value, ReadOnlySpan<string> names)
    {
        foreach (var name in names)
        {
            if (name == MapperSubstitution.AnyItem)
            {
                value = host.AnyEntry(value).Value;
            }
            else if (value.SingleObject?.Class is null)
            {
                value = host.ReadElement(value, Value.FromConstant(name), call.At);
            }
            else
            {
                value = host.ReadMember(value, name, call.At);
            }
        }

        return value;
    }
}
