using Keel.Audit.Terraform;
using Keel.Syntax;

namespace Keel.Audit.Matching.Settings;

/// <summary>
/// Reads Terraform as settings. A block's type and labels become nested keys, so <c>resource "a" "b"</c> is
/// <c>resource.a.b</c>. A policy that is written in <c>jsonencode</c> or in a here-document is read as settings too.
/// A value that comes from a variable or a local is placed at the argument that uses it.
/// </summary>
/// <param name="evaluator">Resolves variables and locals. Without it, an expression's text is its value.</param>
internal sealed class HclSettings(HclEvaluator? evaluator)
{
    /// <summary>Keeps a file that is very slow to parse from holding up the audit.</summary>
    private static readonly TimeSpan ParseLimit = TimeSpan.FromSeconds(10);

    public static SyntaxTree Parse(string text) => SyntaxTree.Parse(Grammar.Hcl, text, ParseLimit);

    public static Setting Read(string text)
    {
        using var tree = Parse(text);
        var document = Read(tree.Root.Child("body"), evaluator: null);
        document.IsIncomplete = tree.HasError;
        return document;
    }

    public static Setting Read(SyntaxNode fileBody, HclEvaluator? evaluator)
    {
        var document = Setting.Document();
        new HclSettings(evaluator).ReadBody(document, fileBody, depth: 0);
        return document;
    }

    /// <param name="body">The body of a file or a block, or an object.</param>
    private void ReadBody(Setting parent, SyntaxNode body, int depth)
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

        AddPortRange(parent);
    }

    private void ReadBlock(Setting parent, SyntaxNode node, int depth)
    {
        var block = new HclBlock(node);
        if (block.Header.Count == 0)
        {
            return;
        }

        var readers = evaluator?.Repeat(block).ConvertAll(repetition => new HclSettings(repetition));
        foreach (var reader in readers ?? [this])
        {
            var section = parent;
            foreach (var key in block.Header.Select(Unquoted))
            {
                // A block written as dynamic "ingress" { content { ... } } is read as if it were ingress { ... }.
                if (key is not ("dynamic" or "content"))
                {
                    section = section.AddSection(key, node.Start, block.Header[^1].End);
                }
            }

            reader.ReadBody(section, block.Body, depth);
        }
    }

    /// <param name="shown">The node whose text a finding shows for this setting.</param>
    private void ReadValue(Setting parent, string key, SyntaxNode expression, SyntaxNode shown, int depth)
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
                var result = evaluator?.Evaluate(expression) ?? new HclValue.Unknown(Unquoted(value));
                AddValue(parent, key, result, shown, depth);
                break;
        }
    }

    private void AddValue(Setting parent, string key, HclValue value, SyntaxNode shown, int depth)
    {
        if (depth >= Setting.MaxDepth || evaluator?.Budget.TrySpend() == false)
        {
            parent.Add(key, shown.Text, shown.Start, shown.End);
            return;
        }

        switch (value)
        {
            case HclValue.Scalar scalar:
                var setting = parent.Add(key, scalar.Text, shown.Start, shown.End);
                setting.Origin = IsInside(scalar.Origin, shown) ? null : scalar.Origin;
                break;

            case HclValue.Unknown unknown:
                parent.Add(key, unknown.Text, shown.Start, shown.End);
                break;

            case HclValue.List list:
                foreach (var item in list.Items)
                {
                    AddValue(parent, key, item, shown, depth + 1);
                }

                break;

            case HclValue.Map map:
                var section = parent.AddSection(key, shown.Start, shown.End);
                foreach (var (name, entry) in map.Entries)
                {
                    AddValue(section, name, entry, shown, depth + 1);
                }

                AddPortRange(section);
                break;
        }
    }

    private bool IsInside(Site site, SyntaxNode node) =>
        site.Path == evaluator?.Path && site.Start >= node.Start && site.End <= node.End;

    /// <summary>A rule cannot compare two settings, so the two ends of a range are also given as one.</summary>
    private static void AddPortRange(Setting section)
    {
        if (section.ChildrenNamed("from_port").FirstOrDefault() is { } first)
        {
            var range = $"{first.Value}-{section["to_port"] ?? first.Value}";
            var setting = section.Add("port_range", range, first.Start, first.End);
            setting.Origin = first.Origin;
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
