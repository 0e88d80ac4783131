using Keel.Syntax;

namespace Keel.Audit.Terraform;

/// <summary>A block of Terraform, such as <c>variable "region" { ... }</c>.</summary>
internal sealed class HclBlock(SyntaxNode node)
{
    /// <summary>The block's type, and then its labels.</summary>
    public List<SyntaxNode> Header { get; } = node.Parts().FindAll(part => part.Kind is "identifier" or "string_lit");

    public string Type => Header.FirstOrDefault().Text;

    /// <summary>The last label.</summary>
    public string Name => Header.LastOrDefault().Text.Trim('"');

    public SyntaxNode Body => node.Child("body");

    /// <summary>The name by which the block's body refers to the current item of its <c>for_each</c>.</summary>
    public string IteratorName
    {
        get
        {
            if (Type != "dynamic")
            {
                return "each";
            }

            return Argument("iterator") is { Exists: true } chosen ? chosen.Text : Name;
        }
    }

    /// <summary>The name and the expression of each argument in the body of a block or a file.</summary>
    public static IEnumerable<(string Name, SyntaxNode Expression)> ArgumentsIn(SyntaxNode body) =>
        body.ChildrenOfKind("attribute").Select(attribute => (attribute.First.Text, attribute.Last));

    /// <summary>The expression of an argument. The node does not exist if the block lacks that argument.</summary>
    public SyntaxNode Argument(string name) =>
        ArgumentsIn(Body).FirstOrDefault(argument => argument.Name == name).Expression;
}
