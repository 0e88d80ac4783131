using Keel.Syntax;

namespace Keel.Audit.Matching.Settings;

/// <summary>Reads Terraform. A block's labels are keys, and a policy in <c>jsonencode</c> or a here-document is read as settings too.</summary>
internal static class HclSettings
{
    private static readonly TimeSpan ParseLimit = TimeSpan.FromSeconds(10);

    public static Setting Read(string text)
    {
        using var tree = SyntaxTree.Parse(Grammar.Hcl, text, ParseLimit);
        var document = Setting.Document();
        ReadBody(document, tree.Root.Child("body"), 0);
        document.IsCut = tree.HasError;
        return document;
    }

    private static void ReadBody(Setting parent, SyntaxNode body, int depth)
    {
        foreach (var item in depth < YamlSettings.MaxDepth ? body.Parts() : [])
        {
            if (item.Kind is "attribute" or "object_elem")
            {
                ReadValue(parent, item.First.Text.Trim('"'), item.Last, item, depth + 1);
            }
            else if (
                item.Kind == "block"
                && item.Parts().FindAll(part => part.Kind is "identifier" or "string_lit") is [.., var last] labels
            )
            {
                // A dynamic block's content stands for the block that its label names.
                var keys = labels
                    .Select(label => label.Text.Trim('"'))
                    .Where(key => key is not ("dynamic" or "content"));
                ReadBody(
                    keys.Aggregate(parent, (outer, key) => outer.Add(new Setting(key, null, item.Start, last.End))),
                    item.Child("body"),
                    depth + 1
                );
            }
        }
    }

    private static void ReadValue(Setting parent, string key, SyntaxNode value, SyntaxNode shown, int depth)
    {
        for (
            ;
            value.Kind is "expression" or "collection_value" or "template_expr" && value.Parts() is [var only];
            value = only
        ) { }
        switch (depth < YamlSettings.MaxDepth ? value.Kind : "")
        {
            case "tuple":
                value.Parts("expression").ForEach(item => ReadValue(parent, key, item, item, depth + 1));
                break;
            case "object":
                ReadBody(parent.Add(new Setting(key, null, shown.Start, value.Start + 1)), value, depth + 1);
                break;
            case "function_call" when value.First.Text == "jsonencode":
                ReadValue(parent, key, value.Child("function_arguments").First, shown, depth + 1);
                break;
            case "heredoc_template"
                when value.Text is var text
                    && text.IndexOf('\n') is > 0 and var start
                    && text.AsSpan(start).TrimStart() is ['{', ..]:
                parent
                    .Add(new Setting(key, null, shown.Start, value.Start + start))
                    .Children.AddRange(
                        YamlSettings
                            .Read(text[start..text.LastIndexOf('\n')], value.Start + start)
                            .SelectMany(document => document.Children)
                    );
                break;
            default:
                parent.Add(new Setting(key, value.Text.Trim('"'), shown.Start, shown.End));
                break;
        }
    }
}
