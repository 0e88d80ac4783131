using Keel.Audit.Backtracking;

namespace Keel.Audit.Flow.Code;

/// <summary>The dialect of each language that has data flow.</summary>
internal static class Dialects
{
    private static readonly Dialect JavaAndCSharp = new()
    {
        NameVisibility = NameVisibility.Namespace,
        HasQualifiedClassNames = true,
        HasImplicitThis = true,
        SeparatesMethodsFromVariables = true,
        CallsCanReadFields = true,
        WritesStaticsThroughInstances = true,
        InputNeverFillsStatics = true,
        InnerClassesSeeOuterInstance = true,
        SelectsOverloads = true,
        ConstructorsHideInherited = true,
        LambdasImplementInterfaces = true,
        ArraysSpreadIntoRestParameters = true,
        MethodReferencesOmitKey = true,
        AppendTakesIndexOrKey = true,
        TextConversion = "toString",
        DividesIntegers = true,
    };

    private static readonly Dialect CSharp = JavaAndCSharp with { IteratesEntries = true, TextConversion = "ToString" };

    private static readonly Dialect Go = new()
    {
        HasRangeLoops = true,
        SlicesShareElements = true,
        ImportSyntax = ImportSyntax.PackagePath,
        NameVisibility = NameVisibility.Folder,
        FoldersArePackages = true,
        ClassAttributesAreDefaults = true,
        DividesIntegers = true,
    };

    private static readonly Dialect JavaScript = new()
    {
        ImportSyntax = ImportSyntax.FilePath,
        ImportsYieldExports = true,
        ClassAttributesAreDefaults = true,
        KeysAreMembers = true,
        IteratesEntries = true,
        TextConversion = "toString",
        ComparesLoosely = true,
        RegexEngine = RegexEngine.JavaScript,
    };

    private static readonly Dialect Php = new()
    {
        ClassAttributesAreDefaults = true,
        StringsNameFunctions = true,
        LibraryNamesAreUnqualified = true,
        FunctionNamesIgnoreCase = true,
        FallbackGetter = "__get",
        FallbackMethod = "__call",
        TextConversion = "__toString",
        ArraysAreValues = true,
        ComparesLoosely = true,
        RegexEngine = RegexEngine.Pcre,
    };

    private static readonly Dialect Python = new()
    {
        ImportSyntax = ImportSyntax.DottedName,
        HasWildcardImports = true,
        HasMixins = true,
        FallbackGetter = "__getattr__",
        IndexesGenericClasses = true,
        AdditionMethod = "__add__",
        TextConversion = "__str__",
        ClassAttributesAreDefaults = true,
        IteratesKeys = true,
        OptionsAreKeywords = true,
        ModuloFormatsStrings = true,
        ArithmeticCarriesData = true,
        RegexEngine = RegexEngine.Python,
    };

    private static readonly Dialect Ruby = new()
    {
        HasImplicitThis = true,
        CallsCanReadFields = true,
        WritesStaticsThroughInstances = true,
        DividesIntegers = true,
        ModuloFormatsStrings = true,
        ArithmeticCarriesData = true,
        EmptyValuesAreTrue = true,
        HasMixins = true,
        CallbacksUnpackItems = true,
        HandlersCallTheirFilters = true,
        IteratesEntries = true,
        FallbackMethod = "method_missing",
        AdditionMethod = "+",
        TextConversion = "to_s",
        RegexEngine = RegexEngine.Ruby,
    };

    public static Dialect For(string language) =>
        language switch
        {
            "csharp" => CSharp with { RegexEngine = RegexEngine.DotNet },
            "java" or "kotlin" => JavaAndCSharp with { AdditionMethod = "plus", RegexEngine = RegexEngine.Java },
            "go" => Go,
            "javascript" => JavaScript,
            "php" => Php,
            "python" => Python,
            "ruby" => Ruby,
            _ => throw new ArgumentOutOfRangeException(nameof(language), language, "The language has no data flow."),
        };
}
