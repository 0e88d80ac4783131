namespace Keel.Audit.Flow.Code;

internal enum Truthiness
{
    /// <summary>Null, zero and the empty string are false.</summary>
    EmptyIsFalse,

    OnlyNullIsFalse,
}

internal enum Linkage
{
    /// <summary>Names come only from imports of files by dotted name.</summary>
    DottedModules,

    /// <summary>Names come only from imports of files by path.</summary>
    PathModules,

    /// <summary>The files of a folder share their names, and import other folders.</summary>
    FolderPackages,

    /// <summary>Classes are found through their namespace.</summary>
    Namespaces,

    /// <summary>Whatever any file declares may be loaded.</summary>
    Global,
}

/// <summary>The few points of meaning in which languages differ after lowering.</summary>
internal sealed record Dialect(Linkage Linkage)
{
    /// <summary>A bare name may be a member of the enclosing class.</summary>
    public bool HasImplicitThis { get; init; }

    /// <summary>Methods of one name are told apart by their parameters.</summary>
    public bool HasOverloads { get; init; }

    public bool DividesIntegers { get; init; }

    /// <summary>Operators such as <c>%</c> and <c>/</c> also format strings and join paths.</summary>
    public bool OverloadsArithmetic { get; init; }

    /// <summary>Assigning an array copies it.</summary>
    public bool CopiesArrays { get; init; }

    /// <summary><c>==</c> converts its operands, so values of different types may be equal.</summary>
    public bool ComparesLoosely { get; init; }

    /// <summary>A map's entries are its properties.</summary>
    public bool KeysAreMembers { get; init; }

    /// <summary>A loop over a map yields its keys.</summary>
    public bool IteratesKeys { get; init; }

    public Truthiness Truthiness { get; init; }
}
