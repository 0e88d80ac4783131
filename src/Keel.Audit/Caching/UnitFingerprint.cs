using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Packing;
using Keel.Platform.Files;

namespace Keel.Audit.Caching;

/// <summary>
/// Separate hashes for the parts of a <see cref="Unit"/>, so that two versions of a file can be compared function by
/// function. Positions are left out, so code that has only moved counts as the same.
/// </summary>
internal sealed class UnitFingerprint : NodeWriter
{
    public UnitFingerprint(Unit unit)
    {
        TopLevel = HashOf(() => WriteTopLevel(unit));
        Exposed.UnionWith(unit.DeclaredNames.Select(name => new NamedHash(name, "declared")));
        Exposed.UnionWith(unit.ReassignedNames.Select(name => new NamedHash(name, "reassigned")));
    }

    /// <summary>The hash of everything in the file except the named functions and methods.</summary>
    public string TopLevel { get; }

    /// <summary>One hash for each function that is not inside another.</summary>
    public HashSet<NamedHash> Bodies { get; } = [];

    /// <summary>
    /// The declarations that can change what a name means in another file, even one that has never used this file: the
    /// signatures of functions, and the names that are declared or reassigned.
    /// </summary>
    public HashSet<NamedHash> Exposed { get; } = [];

    protected override void WriteText(string text) => Output.WriteText(text);

    protected override void WriteExtent(Extent at)
    {
        // Positions are not hashed, so that moving code does not change its hash.
    }

    /// <summary>
    /// Adds the signature to the hash of the enclosing code. The body of a nested function is added too, while any
    /// other body gets its own entry in <see cref="Bodies"/>.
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
            Bodies.Add(new NamedHash(function.Name, $"{CountEarlierWithSameName(function)} {HashOfBody(function)}"));
        }
    }

    protected override void WriteClass(ClassDefinition definition)
    {
        WriteClassHeader(definition);
        var classHash = HashOf(() =>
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
                AddNamedFunction(method, classHash);
            }
        }
    }

    /// <summary>
    /// Constructors, special methods and setters run without being named, so no search for a name finds their callers.
    /// </summary>
    private static bool IsCalledImplicitly(string name) =>
        name.StartsWith('<') || name.StartsWith("__", StringComparison.Ordinal) || name.EndsWith('=');

    /// <summary>
    /// Returns the function that a statement declares under the function's own name, or null if it declares none.
    /// </summary>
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
                AddNamedFunction(function, classHash: "");
            }
            else
            {
                WriteNode(statement);
            }
        }
    }

    /// <summary>
    /// Records a function that can be called only by its name. It is left out of the hash of the enclosing code.
    /// </summary>
    /// <param name="classHash">The hash of the function's class, or empty if it is not a method.</param>
    private void AddNamedFunction(Function function, string classHash)
    {
        var signatureHash = HashOf(() => WriteSignature(function));
        var signature = $"{classHash} {signatureHash}";
        Exposed.Add(new NamedHash(function.Name, signature));
        Bodies.Add(
            new NamedHash(function.Name, $"{CountEarlierWithSameName(function)} {signature} {HashOfBody(function)}")
        );
    }

    /// <summary>
    /// Counts the functions with the same name that were already recorded. The count goes into the hash, so that
    /// reordering overloads is a change, and identical definitions stay distinct in the set.
    /// </summary>
    private int CountEarlierWithSameName(Function function) => Bodies.Count(body => body.Name == function.Name);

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

    /// <summary>A name, and a hash that changes whenever the named code changes.</summary>
    public readonly record struct NamedHash(string Name, string Hash);
}
