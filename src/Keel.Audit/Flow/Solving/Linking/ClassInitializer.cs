using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Linking;

/// <summary>
/// Works out the state that belongs to a class: its static fields, the types of its fields, and what a new instance
/// holds. Each takes a run, which is made once, when the answer is first needed.
/// </summary>
internal sealed class ClassInitializer(ClassHierarchy classes, IRunner runner)
{
    private readonly Dictionary<Field, Value> _fieldTypes = new(ReferenceEqualityComparer.Instance);

    /// <summary>Returns the class, once its static fields have their first values.</summary>
    public ClassObject WithStatics(ClassObject type)
    {
        if (!type.HasRunStaticInitializers)
        {
            type.HasRunStaticInitializers = true;
            runner.RunStaticInitializers(type);
        }

        return type;
    }

    /// <summary>
    /// An instance made with unknown arguments. If the run that makes it cannot start, because too many runs are
    /// nested, the class itself is returned.
    /// </summary>
    public HeapObject TypicalInstanceOf(ClassObject type)
    {
        if (type.TypicalInstance is null)
        {
            runner.ConstructTypicalInstance(type);
        }

        return type.TypicalInstance ?? type;
    }

    /// <summary>The type of a field, which must have been declared with one.</summary>
    public Value TypeOf(DeclaredField declared)
    {
        var (field, owner) = declared;
        if (_fieldTypes.TryGetValue(field, out var type))
        {
            return type;
        }

        // This ends the recursion if evaluating the type reads the field.
        _fieldTypes[field] = Value.Unknown;

        // A property is often named like its type, so members are in scope only if the name is that of a nested class.
        var namesNestedClass =
            field.Type is Name name && classes.FindField(owner, name.Text)?.Field.Initial is ClassNode;
        type = runner.EvaluateType(owner, field.Type!, seesMembers: namesNestedClass);
        _fieldTypes[field] = type;
        return type;
    }
}
