using Keel.Audit.Backtracking;

namespace Keel.Audit.Flow.Code;

/// <summary>What the specifier of an <see cref="Import"/> looks like, which decides how its file is found.</summary>
internal enum ImportSyntax
{
    /// <summary>A module's name and then a folder in it, such as <c>example.com/shop/orders</c>.</summary>
    PackagePath,

    /// <summary>Folders and a file, such as <c>shop.orders</c> or <c>..orders</c>.</summary>
    DottedName,

    /// <summary>A path with or without its extension, such as <c>./orders</c>.</summary>
    FilePath,
}

/// <summary>Which files can use a name in <see cref="Unit.DeclaredNames"/> without importing its file.</summary>
internal enum NameVisibility
{
    /// <summary>Every file can use the name, since any file may already have been loaded.</summary>
    Everywhere,

    /// <summary>Only files in the same folder can use the name.</summary>
    Folder,

    /// <summary>Only files that are in the name's namespace, or that import that namespace, can use it.</summary>
    Namespace,
}

/// <summary>
/// The semantic differences between languages that remain after lowering, which is the translation of source code into
/// <see cref="Node"/> trees. Each member switches one behaviour, so the solver never asks which language it is working
/// on. <see cref="Dialects"/> has the values for each language.
/// </summary>
internal sealed record Dialect
{
    // ---- Files and imports ----

    public ImportSyntax ImportSyntax { get; init; }

    public NameVisibility NameVisibility { get; init; }

    /// <summary>
    /// The value of an import is what the file left in <c>module.exports</c>, and not the file itself.
    /// </summary>
    public bool ImportsYieldExports { get; init; }

    /// <summary>The members of an imported folder are the names that its files declare.</summary>
    public bool FoldersArePackages { get; init; }

    /// <summary>
    /// An entry of <see cref="Unit.OpenedNamespaces"/> is a module, all of whose variables are imported.
    /// </summary>
    public bool HasWildcardImports { get; init; }

    /// <summary>A class can be named in full without an import, as in <c>shop.orders.Order</c>.</summary>
    public bool HasQualifiedClassNames { get; init; }

    // ---- Names and members ----

    /// <summary>A bare name may be a member of the enclosing class.</summary>
    public bool HasImplicitThis { get; init; }

    /// <summary>A variable that holds no function does not hide a method of the same name.</summary>
    public bool SeparatesMethodsFromVariables { get; init; }

    /// <summary>Calling a field without arguments reads it, as the accessor of a record does.</summary>
    public bool CallsCanReadFields { get; init; }

    /// <summary>Assigning to a static field through an instance changes the class's field.</summary>
    public bool WritesStaticsThroughInstances { get; init; }

    /// <summary>An attribute of a class is a default for its instances, which a subclass may replace.</summary>
    public bool ClassAttributesAreDefaults { get; init; }

    /// <summary>When an object is built from input, its static fields do not become tainted.</summary>
    public bool InputNeverFillsStatics { get; init; }

    /// <summary>An instance of an inner class sees the members of the object that made it.</summary>
    public bool InnerClassesSeeOuterInstance { get; init; }

    /// <summary>A method may call methods that only the class which includes its own class has.</summary>
    public bool HasMixins { get; init; }

    /// <summary>An imported name that the program does not declare is known to models without its namespace.</summary>
    public bool LibraryNamesAreUnqualified { get; init; }

    /// <summary>The method that is called with the name of an undefined member, if the language has one.</summary>
    public string? FallbackGetter { get; init; }

    /// <summary>The method that is called with the name of an undefined method, if the language has one.</summary>
    public string? FallbackMethod { get; init; }

    /// <summary>Whether type arguments are written as an index, so that <c>Box[int]</c> is the class itself.</summary>
    public bool IndexesGenericClasses { get; init; }

    /// <summary>The method that <c>+</c> calls on an object of the program, if the language has one.</summary>
    public string? AdditionMethod { get; init; }

    /// <summary>The method that is called when an object is joined to text.</summary>
    public string? TextConversion { get; init; }

    /// <summary>
    /// A handler calls the filters that run before it, so it need not assume that any other method of its class has
    /// run.
    /// </summary>
    public bool HandlersCallTheirFilters { get; init; }

    // ---- Calls ----

    /// <summary>A call may spell a function's name in any letter case.</summary>
    public bool FunctionNamesIgnoreCase { get; init; }

    /// <summary>A callback with several parameters takes apart the one item that it is given.</summary>
    public bool CallbacksUnpackItems { get; init; }

    /// <summary>Methods of one name are told apart by their parameters.</summary>
    public bool SelectsOverloads { get; init; }

    /// <summary>A class that declares a constructor inherits none, whatever their parameters.</summary>
    public bool ConstructorsHideInherited { get; init; }

    /// <summary>A lambda that is passed as an interface implements that interface's single method.</summary>
    public bool LambdasImplementInterfaces { get; init; }

    /// <summary>An array that is passed to a variadic parameter is spread into separate arguments.</summary>
    public bool ArraysSpreadIntoRestParameters { get; init; }

    /// <summary>
    /// A method reference that is passed to <c>map</c> or <c>filter</c> receives each element but not its key.
    /// </summary>
    public bool MethodReferencesOmitKey { get; init; }

    /// <summary>Calling a string calls the function of that name.</summary>
    public bool StringsNameFunctions { get; init; }

    // ---- Lists and maps ----

    /// <summary>An array is copied when it is assigned or passed.</summary>
    public bool ArraysAreValues { get; init; }

    /// <summary><c>map["name"]</c> and <c>map.name</c> refer to the same entry.</summary>
    public bool KeysAreMembers { get; init; }

    /// <summary>A loop over a map yields its keys.</summary>
    public bool IteratesKeys { get; init; }

    /// <summary>A loop over a map yields pairs of a key and its value.</summary>
    public bool IteratesEntries { get; init; }

    /// <summary>
    /// A loop with one variable yields a map's keys, and a loop over a function yields what that passes to its
    /// callback.
    /// </summary>
    public bool HasRangeLoops { get; init; }

    /// <summary>A slice of a list shares its elements with that list.</summary>
    public bool SlicesShareElements { get; init; }

    /// <summary>
    /// The method that appends also has a form with an index or a key first, such as <c>add(index, item)</c>.
    /// </summary>
    public bool AppendTakesIndexOrKey { get; init; }

    // ---- Operators ----

    /// <summary>Dividing two integers drops the remainder.</summary>
    public bool DividesIntegers { get; init; }

    /// <summary><c>%</c> after a string fills its placeholders.</summary>
    public bool ModuloFormatsStrings { get; init; }

    /// <summary>
    /// Operators such as <c>*</c> and <c>/</c> also repeat strings and join paths, so they pass input on.
    /// </summary>
    public bool ArithmeticCarriesData { get; init; }

    /// <summary><c>==</c> converts its operands, so values of different types may be equal.</summary>
    public bool ComparesLoosely { get; init; }

    /// <summary>Zero and the empty string count as true in a condition.</summary>
    public bool EmptyValuesAreTrue { get; init; }

    // ---- Regular expressions ----

    /// <summary>The engine of the standard library. Null if it does not backtrack.</summary>
    public RegexEngine? RegexEngine { get; init; }

    /// <summary>
    /// Libraries take their options as keyword arguments, so a map among the arguments is data. In
    /// <c>post(address, json={"url": x})</c>, the entry is not the option <c>url</c>.
    /// </summary>
    public bool OptionsAreKeywords { get; init; }
}
