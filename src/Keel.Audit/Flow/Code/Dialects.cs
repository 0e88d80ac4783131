namespace Keel.Audit.Flow.Code;

/// <summary>The dialect of each language that has data flow.</summary>
internal static class Dialects
{
    private static readonly Dialect JavaAndCSharp = new(Linkage.Namespaces)
    {
        HasImplicitThis = true,
        HasOverloads = true,
        DividesIntegers = true,
    };

    private static readonly Dialect Go = new(Linkage.FolderPackages) { DividesIntegers = true };

    private static readonly Dialect JavaScript = new(Linkage.PathModules)
    {
        ComparesLoosely = true,
        KeysAreMembers = true,
    };

    private static readonly Dialect Php = new(Linkage.Global) { CopiesArrays = true, ComparesLoosely = true };

    private static readonly Dialect Python = new(Linkage.DottedModules)
    {
        OverloadsArithmetic = true,
        IteratesKeys = true,
    };

    private static readonly Dialect Ruby = new(Linkage.Global)
    {
        HasImplicitThis = true,
        OverloadsArithmetic = true,
        DividesIntegers = true,
        Truthiness = Truthiness.OnlyNullIsFalse,
    };

    public static Dialect For(string language) =>
        language switch
        {
            "csharp" or "java" => JavaAndCSharp,
            "go" => Go,
            "javascript" => JavaScript,
            "php" => Php,
            "python" => Python,
            _ => Ruby,
        };
}
