using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.JavaScript;

/// <summary>
/// Turns the place where a function is written into annotations. Many JavaScript frameworks find their handlers by
/// convention and not by a decorator, and these annotations let models state the convention. They start with <c>$</c>.
/// </summary>
/// <remarks>
/// <list type="bullet">
/// <item><c>$export.GET</c>: the file exports the function as <c>GET</c>.</item>
/// <item><c>$entry.Query.user</c>: it is the entry <c>user</c> of an object that is named <c>Query</c>.</item>
/// <item><c>$use-server</c>: it has the directive <c>"use server"</c>, or is exported by a file that has it.</item>
/// <item><c>$use-client</c>: its file has the directive <c>"use client"</c>.</item>
/// </list>
/// </remarks>
internal static class JavaScriptRoles
{
    /// <summary>The directives that are looked at. Real code has one or two, such as "use strict".</summary>
    private const int MaxDirectives = 4;

    /// <summary>The parentheses and type assertions around a value that are looked through. Two are usual.</summary>
    private const int MaxWrappers = 4;

    public static string[] OfFunction(SyntaxNode function)
    {
        List<string> roles = [];
        var value = WithWrappers(function);
        var export = ExportedNameOf(value);
        if (export is not null)
        {
            roles.Add($"$export.{export}");
        }

        var file = FileOf(function);
        var isExportOfServerFile = export is not null && HasDirective(file, "use server");
        if (isExportOfServerFile || HasDirective(function["body"], "use server"))
        {
            roles.Add("$use-server");
        }

        if (HasDirective(file, "use client"))
        {
            roles.Add("$use-client");
        }

        var entry = function.Kind == "method_definition" ? function : value.Parent;
        if (entry.Parent.Kind == "object" && NameOfHolder(WithWrappers(entry.Parent)) is { } holder)
        {
            roles.Add($"$entry.{holder}.{KeyOf(entry)}");
        }

        return [.. roles];
    }

    /// <summary>
    /// The names among the arguments of a parameter's decorators, such as <c>$with.ParseIntPipe</c> for
    /// <c>@Param("id", ParseIntPipe)</c>. They say how a framework converts the value.
    /// </summary>
    public static IEnumerable<string> OfParameter(SyntaxNode parameter)
    {
        foreach (var decorator in parameter.ChildrenOfKind("decorator"))
        {
            foreach (var argument in decorator.First["arguments"].Parts())
            {
                var name = argument.Kind == "new_expression" ? argument["constructor"] : argument;
                if (name.Kind == "identifier")
                {
                    yield return $"$with.{name.Text}";
                }
            }
        }
    }

    private static SyntaxNode WithWrappers(SyntaxNode value)
    {
        for (var count = 0; count < MaxWrappers; count++)
        {
            if (value.Parent.Kind is not ("parenthesized_expression" or "satisfies_expression" or "as_expression"))
            {
                break;
            }

            value = value.Parent;
        }

        return value;
    }

    /// <summary>Lowering limits how deeply a function can be nested, which ends the loop.</summary>
    private static SyntaxNode FileOf(SyntaxNode node)
    {
        while (node.Parent.Exists)
        {
            node = node.Parent;
        }

        return node;
    }

    private static string? ExportedNameOf(SyntaxNode function)
    {
        var parent = function.Parent;

        // export function name() {}, and export default function () {}
        if (parent.Kind == "export_statement")
        {
            return parent.Has("default") ? "default" : function["name"].Text;
        }

        // export const name = () => {}
        var statement = parent.Parent.Parent;
        if (parent.Kind == "variable_declarator" && statement.Kind == "export_statement")
        {
            return parent["name"].Text;
        }

        if (parent.Kind != "assignment_expression")
        {
            return null;
        }

        var target = parent["left"];
        if (target.Span is "module.exports")
        {
            return "default";
        }

        var isExportedMember = target["object"].Span is "exports" or "module.exports" && target["property"].Exists;
        return isExportedMember ? target["property"].Text : null;
    }

    /// <summary>Whether a file or a function's body starts with a directive such as <c>"use server"</c>.</summary>
    private static bool HasDirective(SyntaxNode block, string text)
    {
        var statement = block.First;
        if (!IsDirective(statement))
        {
            return false;
        }

        var directives = block.Parts().Take(MaxDirectives).TakeWhile(IsDirective);
        return directives.Any(directive => directive.First.First.Span.SequenceEqual(text));
    }

    private static bool IsDirective(SyntaxNode statement) =>
        statement.Kind == "expression_statement" && statement.First.Kind == "string";

    /// <summary>The variable, key or member that an object is given to. It is null if there is none.</summary>
    private static string? NameOfHolder(SyntaxNode literal)
    {
        var parent = literal.Parent;
        var name = parent.Kind switch
        {
            "pair" => parent["key"],
            "variable_declarator" => parent["name"],
            "assignment_expression" when parent["left"].Kind == "identifier" => parent["left"],
            "assignment_expression" => parent["left"]["property"],
            _ => SyntaxNode.None,
        };
        if (name.Kind.Contains("identifier"))
        {
            return name.Text;
        }

        return parent.Kind == "export_statement" ? "exports" : null;
    }

    private static string KeyOf(SyntaxNode entry)
    {
        var key = entry.Kind == "pair" ? entry["key"] : entry["name"];
        return key.Kind.Contains("identifier") ? key.Text : "?";
    }
}
