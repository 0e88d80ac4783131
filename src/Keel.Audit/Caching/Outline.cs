using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Packing;
using Keel.Platform.Files;

namespace Keel.Audit.Caching;

/// <summary>A unit without its positions, taken apart so that two versions can be compared function by function.</summary>
internal sealed class Outline : NodeWriter
{
    public Outline(Unit unit)
    {
        Top = Hash(() =>
        {
            Array.ForEach<IReadOnlyCollection<string>>([unit.Aliases.Keys, unit.Aliases.Values, unit.Opened], Write);
            foreach (var node in unit.Body is Block block ? block.Nodes : [unit.Body])
            {
                if (
                    node is Assign { Target: Name name, Value: Lambda { Function.IsNested: false } lambda }
                    && name.Text == lambda.Function.Name
                )
                {
                    Note("", lambda.Function);
                }
                else
                {
                    Write(node);
                }
            }
        });
        Offers.UnionWith(
            unit.Declares.Select(name => (name, "declared"))
                .Concat(unit.Reassigned.Select(name => (name, "reassigned")))
        );
    }

    /// <summary>All but the functions and methods.</summary>
    public string Top { get; }

    public HashSet<(string Name, string Hash)> Bodies { get; } = [];

    /// <summary>What can change the meaning of a name in a file that has never used this one.</summary>
    public HashSet<(string Name, string Hash)> Offers { get; } = [];

    protected override void Write(string text) => Output.Text(text);

    protected override void Write(Extent at)
    {
        // Code that has only moved is the same.
    }

    protected override void Write(Function function)
    {
        WriteSignature(function);
        if (function.IsNested)
        {
            Write(function.Body);
        }
        else
        {
            Bodies.Add((function.Name, $"{Bodies.Count(body => body.Name == function.Name)} {BodyHash(function)}"));
        }
    }

    protected override void Write(ClassDefinition definition)
    {
        WriteHeader(definition);
        var owner = Hash(() =>
        {
            Write(definition.Name);
            Output.Each(definition.Bases, Write);
        });
        foreach (var method in definition.Methods.Values.SelectMany(overloads => overloads))
        {
            // A constructor or an operator is called without being named.
            if (method.IsNested || method.Name is ['<', ..] or ['_', '_', ..] || method.Name.EndsWith('='))
            {
                Write(method);
            }
            else
            {
                Note(owner, method);
            }
        }
    }

    private void Note(string owner, Function function)
    {
        var signature = $"{owner} {Hash(() => WriteSignature(function))}";
        Offers.Add((function.Name, signature));
        Bodies.Add(
            (function.Name, $"{Bodies.Count(body => body.Name == function.Name)} {signature} {BodyHash(function)}")
        );
    }

    private string BodyHash(Function function) => $"{function.Size} {Hash(() => Write(function.Body))}";

    private string Hash(Action write)
    {
        (var outer, Output) = (Output, new ByteWriter());
        write();
        (var written, Output) = (Output.Written, outer);
        return ContentHash.Of(written.Span);
    }
}
