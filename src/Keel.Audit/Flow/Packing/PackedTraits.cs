using Keel.Audit.Flow.Code;

namespace Keel.Audit.Flow.Packing;

/// <summary>The yes-or-no properties of a <see cref="Function"/>, as the bits of one number.</summary>
[Flags]
internal enum FunctionTraits
{
    None = 0,
    IsNested = 1 << 0,
    IsIsolated = 1 << 1,
    CapturesThis = 1 << 2,
    IsStatic = 1 << 3,
    IsPublic = 1 << 4,
    IsGetter = 1 << 5,
    IsExtension = 1 << 6,
    HasBody = 1 << 7,
    IsStub = 1 << 8,
}

/// <summary>The yes-or-no properties of a <see cref="ClassDefinition"/>, as the bits of one number.</summary>
[Flags]
internal enum ClassTraits
{
    None = 0,
    IsEnum = 1 << 0,
    IsRecord = 1 << 1,
    IsInterface = 1 << 2,
    IsStructural = 1 << 3,
    IsAlias = 1 << 4,
    IsPartial = 1 << 5,
    IsValueType = 1 << 6,
}

/// <summary>Converts between the properties of functions and classes and their packed form.</summary>
internal static class PackedTraits
{
    public static FunctionTraits Pack(Function function)
    {
        var flags = FunctionTraits.None;
        flags |= function.IsNested ? FunctionTraits.IsNested : FunctionTraits.None;
        flags |= function.IsIsolated ? FunctionTraits.IsIsolated : FunctionTraits.None;
        flags |= function.CapturesThis ? FunctionTraits.CapturesThis : FunctionTraits.None;
        flags |= function.IsStatic ? FunctionTraits.IsStatic : FunctionTraits.None;
        flags |= function.IsPublic ? FunctionTraits.IsPublic : FunctionTraits.None;
        flags |= function.IsGetter ? FunctionTraits.IsGetter : FunctionTraits.None;
        flags |= function.IsExtension ? FunctionTraits.IsExtension : FunctionTraits.None;
        flags |= function.HasBody ? FunctionTraits.HasBody : FunctionTraits.None;
        flags |= function.IsStub ? FunctionTraits.IsStub : FunctionTraits.None;
        return flags;
    }

    public static void Unpack(FunctionTraits flags, Function function)
    {
        function.IsNested = flags.HasFlag(FunctionTraits.IsNested);
        function.IsIsolated = flags.HasFlag(FunctionTraits.IsIsolated);
        function.CapturesThis = flags.HasFlag(FunctionTraits.CapturesThis);
        function.IsStatic = flags.HasFlag(FunctionTraits.IsStatic);
        function.IsPublic = flags.HasFlag(FunctionTraits.IsPublic);
        function.IsGetter = flags.HasFlag(FunctionTraits.IsGetter);
        function.IsExtension = flags.HasFlag(FunctionTraits.IsExtension);
        function.HasBody = flags.HasFlag(FunctionTraits.HasBody);
        function.IsStub = flags.HasFlag(FunctionTraits.IsStub);
    }

    public static ClassTraits Pack(ClassDefinition definition)
    {
        var flags = ClassTraits.None;
        flags |= definition.IsEnum ? ClassTraits.IsEnum : ClassTraits.None;
        flags |= definition.IsRecord ? ClassTraits.IsRecord : ClassTraits.None;
        flags |= definition.IsInterface ? ClassTraits.IsInterface : ClassTraits.None;
        flags |= definition.IsStructural ? ClassTraits.IsStructural : ClassTraits.None;
        flags |= definition.IsAlias ? ClassTraits.IsAlias : ClassTraits.None;
        flags |= definition.IsPartial ? ClassTraits.IsPartial : ClassTraits.None;
        flags |= definition.IsValueType ? ClassTraits.IsValueType : ClassTraits.None;
        return flags;
    }

    public static void Unpack(ClassTraits flags, ClassDefinition definition)
    {
        definition.IsEnum = flags.HasFlag(ClassTraits.IsEnum);
        definition.IsRecord = flags.HasFlag(ClassTraits.IsRecord);
        definition.IsInterface = flags.HasFlag(ClassTraits.IsInterface);
        definition.IsStructural = flags.HasFlag(ClassTraits.IsStructural);
        definition.IsAlias = flags.HasFlag(ClassTraits.IsAlias);
        definition.IsPartial = flags.HasFlag(ClassTraits.IsPartial);
        definition.IsValueType = flags.HasFlag(ClassTraits.IsValueType);
    }
}
