using Keel.Syntax;

namespace Keel.Audit.Matching.Settings;

/// <summary>
/// Reads Terraform as settings. A block's type and labels become nested keys, so <c>resource "a" "b"</c> is
/// <c>resource.a.b</c>. A policy that is written in <c>jsonencode</c> or in a here-document is read as settings too.
/// </summary>
internal static class HclSettings
{
    /// <summary>Keeps a file that is very slow to parse from holding up the audit.</summary>
    private static readonly TimeSpan ParseLimit = TimeSpan.FromSeconds(10);

    public static Setting Read(string text)
    {
        using var tree = SyntaxTree.Parse(Grammar.Hcl, text, ParseLimit);
        var document = Setting.Document();
        ReadBody(document, tree.Root.Child("body"), depth: 0);
        document.IsIncomplete = tree.HasError;
        return document;
    }

    /// <param name="body">The body of a file or a block, or an object.</param>
    private static void ReadBody(Setting parent, SyntaxNode body, int depth)
    {
        if (depth >= Setting.MaxDepth)
        {
            return;
        }

        foreach (var item in body.Parts())
        {
            if (item.Kind is "attribute" or "object_elem")
            {
                ReadValue(parent, Unquoted(item.First), item.Last, shown: item, depth + 1);
            }
            else if (item.Kind == "block")
            {
                ReadBlock(parent, item, depth + 1);
            }
        }
    }

    private static void ReadBlock(Setting parent, SyntaxNode block, int depth)
    {
        var labels = block.Parts().FindAll(part => part.Kind is "identifier" or "string_lit");
        if (labels.Count == 0)
        {
            return;
        }

        var section = parent;
        foreach (var key in labels.Select(Unquoted))
        {
            // A block written as dynamic "ingress" { content { ... } } is read as if it were ingress { ... }.
            if (key is not ("dynamic" or "content"))
            {
                section = section.AddSection(key, block.Start, labels[^1].End);
            }
        }

        ReadBody(section, block.Child("body"), depth);
    }

    /// <param name="shown">The node whose text a finding shows for this setting.</param>
    private static void ReadValue(Setting parent, string key, SyntaxNode expression, SyntaxNode shown, int depth)
    {
        var value = Unwrap(expression);
        if (depth >= Setting.MaxDepth)
        {
            parent.Add(key, Unquoted(value), shown.Start, shown.End);
            return;
        }

        switch (value.Kind)
        {
            case "tuple":
                foreach (var item in value.ChildrenOfKind("expression"))
                {
                    ReadValue(parent, key, item, shown: item, depth + 1);
                }

                break;

            case "object":
                var afterOpeningBrace = value.Start + 1;
                ReadBody(parent.AddSection(key, shown.Start, afterOpeningBrace), value, depth + 1);
                break;

            case "function_call" when value.First.Text == "jsonencode":
                ReadValue(parent, key, value.Child("function_arguments").First, shown, depth + 1);
                break;

            case "heredoc_template" when HoldsJsonObject(value):
                ReadJsonHereDocument(parent, key, value, shown);
                break;

            default:
                parent.Add(key, Unquoted(value), shown.Start, shown.End);
                break;
        }
    }

    /// <summary>Removes the wrapper nodes that the grammar puts around a value.</summary>
    private static SyntaxNode Unwrap(SyntaxNode node)
    {
        while (node.Kind is "expression" or "collection_value" or "template_expr" && node.Parts() is [var only])
        {
            node = only;
        }

        return node;
    }

    private static bool HoldsJsonObject(SyntaxNode hereDocument)
    {
        var firstLineEnd = hereDocument.Span.IndexOf('\n');
        return firstLineEnd > 0 && hereDocument.Span[firstLineEnd..].TrimStart().StartsWith('{');
    }

    /// <summary>The first and last lines of a here-document are its markers, and the JSON is between them.</summary>
    private static void ReadJsonHereDocument(Setting parent, string key, SyntaxNode hereDocument, SyntaxNode shown)
    {
        var text = hereDocument.Text;
        var firstLineEnd = text.IndexOf('\n');
        var json = text[firstLineEnd..text.LastIndexOf('\n')];
        var jsonStart = hereDocument.Start + firstLineEnd;
        var section = parent.AddSection(key, shown.Start, end: jsonStart);
        foreach (var document in YamlSettings.Read(json, jsonStart))
        {
            section.Children.AddRange(document.Children);
        }
    }

    private static string Unquoted(SyntaxNode node) => node.Text.Trim('"');
}
