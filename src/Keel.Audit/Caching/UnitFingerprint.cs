using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Packing;
using Keel.Platform.Files;

namespace Keel.Audit.Caching;

/// <summary>
/// Hashes of a unit, taken apart so that two versions of a file can be compared function by function. Positions are
/// left out, so code that has only moved counts as the same.
/// </summary>
internal sealed class UnitFingerprint : NodeWriter
{
    public UnitFingerprint(Unit unit)
    {
        TopLevel = HashOf(() => WriteTopLevel(unit));
        Exposed.UnionWith(unit.DeclaredNames.Select(name => new NamedHash(name, "declared")));
        Exposed.UnionWith(unit.ReassignedNames.Select(name => new NamedHash(name, "reassigned")));
    }

    /// <summary>The hash of all but the named functions and methods.</summary>
    public string TopLevel { get; }

    /// <summary>One hash for each function that is not inside another.</summary>
    public HashSet<NamedHash> Bodies { get; } = [];

    /// <summary>
    /// What can change the meaning of a name in a file that has never used this one: the signatures of functions, and
    /// the names that are declared or reassigned.
    /// </summary>
    public HashSet<NamedHash> Exposed { get; } = [];

    protected override void WriteText(string text) => Output.WriteText(text);

    protected override void WriteExtent(Extent at)
    {
        // Code that has only moved is the same.
    }

    /// <summary>
    /// The signature counts towards the code around the function, and so does the body of a nested one.
    /// </summary>
    protected override void WriteFunction(Function function)
    {
        WriteSignature(function);
        if (function.IsNested)
        {
            WriteNode(function.Body);
        }
        else
        {
            Bodies.Add(new NamedHash(function.Name, $"{CountEarlierNamesakes(function)} {HashOfBody(function)}"));
        }
    }

    protected override void WriteClass(ClassDefinition definition)
    {
        WriteClassHeader(definition);
        var owner = HashOf(() =>
        {
            WriteText(definition.Name);
            Output.WriteList(definition.Bases, WriteNode);
        });
        foreach (var method in definition.Methods.Values.SelectMany(overloads => overloads))
        {
            if (method.IsNested || IsCalledImplicitly(method.Name))
            {
                WriteFunction(method);
            }
            else
            {
                AddNamedFunction(method, owner);
            }
        }
    }

    /// <summary>
    /// Constructors, special methods and setters run without being named, so no search for a name finds their callers.
    /// </summary>
    private static bool IsCalledImplicitly(string name) =>
        name.StartsWith('<') || name.StartsWith("__", StringComparison.Ordinal) || name.EndsWith('=');

    /// <summary>The function that a statement declares under the function's own name, if it does.</summary>
    private static Function? FunctionDeclaredBy(Node statement)
    {
        if (statement is not Assign { Target: Name name, Value: Lambda { Function: { IsNested: false } function } })
        {
            return null;
        }

        return name.Text == function.Name ? function : null;
    }

    private void WriteTopLevel(Unit unit)
    {
        WriteTexts(unit.Aliases.Keys);
        WriteTexts(unit.Aliases.Values);
        WriteTexts(unit.OpenedNamespaces);
        var statements = unit.Body is Block block ? block.Nodes : [unit.Body];
        foreach (var statement in statements)
        {
            if (FunctionDeclaredBy(statement) is { } function)
            {
                AddNamedFunction(function, owner: "");
            }
            else
            {
                WriteNode(statement);
            }
        }
    }

    /// <summary>Records a function that callers must name. None of it counts towards the code around it.</summary>
    /// <param name="owner">The hash of its class, or empty.</param>
    private void AddNamedFunction(Function function, string owner)
    {
        var signatureHash = HashOf(() => WriteSignature(function));
        var signature = $"{owner} {signatureHash}";
        Exposed.Add(new NamedHash(function.Name, signature));
        Bodies.Add(
            new NamedHash(function.Name, $"{CountEarlierNamesakes(function)} {signature} {HashOfBody(function)}")
        );
    }

    /// <summary>This makes the order of functions with one name count, and keeps identical ones apart.</summary>
    private int CountEarlierNamesakes(Function function) => Bodies.Count(body => body.Name == function.Name);

    private string HashOfBody(Function function)
    {
        var hash = HashOf(() => WriteNode(function.Body));
        return $"{function.Size} {hash}";
    }

    /// <summary>Hashes what the action writes, and keeps that out of whatever hash is being built around it.</summary>
    private string HashOf(Action write)
    {
        var outer = Output;
        Output = new ByteWriter();
        write();
        var written = Output.Written;
        Output = outer;
        return ContentHash.Of(written.Span);
    }

    /// <summary>A name, and a text that differs whenever what it stands for does.</summary>
    public readonly record struct NamedHash(string Name, string Hash);
}
