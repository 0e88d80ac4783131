using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.JavaScript;

/// <summary>
/// The functions that older JavaScript wraps around a whole module: one that is called at once, the factory of a
/// universal module (UMD), the factory of AMD's <c>define</c>, and jQuery's handler for a loaded page. Each is lowered
/// so that the file behaves like a CommonJS module with the same code.
/// </summary>
internal sealed partial class JavaScriptFrontEnd
{
    /// <summary>What AMD passes to a factory that lists no dependencies.</summary>
    private static readonly string[] DefaultDependencies = ["require", "exports", "module"];

    /// <summary>Where each function that was found to be a wrapper starts in the source.</summary>
    private readonly HashSet<int> _moduleWrapperStarts = [];

    /// <summary>The code that chooses a module system for a universal module, if the file is one.</summary>
    private Extent _universalLoader;

    private static SyntaxNode WithoutParentheses(SyntaxNode node)
    {
        while (node.Kind == "parenthesized_expression")
        {
            node = node.First;
        }

        return node;
    }

    /// <summary>The function in <c>(function () {})()</c> or <c>(function () {}).call(this)</c>.</summary>
    private static SyntaxNode ImmediateCallee(SyntaxNode call)
    {
        var callee = WithoutParentheses(call["function"]);
        return callee["property"].Span is "call" or "apply" ? WithoutParentheses(callee["object"]) : callee;
    }

    private static Node LowerDependency(string specifier) =>
        DefaultDependencies.Contains(specifier) ? new Name(specifier) : new Import(specifier);

    /// <summary>Notes the wrappers in a call. Returns null unless the call needs a lowering of its own.</summary>
    private Node? TryLowerModuleWrapper(SyntaxNode call)
    {
        if (!IsAtModuleLevel)
        {
            return null;
        }

        var callee = ImmediateCallee(call);
        var lastArgument = WithoutParentheses(call["arguments"].Last);
        if (IsFunction(callee))
        {
            _moduleWrapperStarts.Add(callee.Start);
            NoteUniversalModule(loader: callee, factory: lastArgument);
            return null;
        }

        if (!IsFunction(lastArgument))
        {
            return null;
        }

        if (callee.Span is "define" or "require" or "requirejs")
        {
            return LowerAsynchronousModule(call, factory: lastArgument);
        }

        if (callee.Span is "$" or "jQuery" or "$(document).ready" or "jQuery(document).ready")
        {
            _moduleWrapperStarts.Add(lastArgument.Start);
        }

        return null;
    }

    private void NoteUniversalModule(SyntaxNode loader, SyntaxNode factory)
    {
        if (IsFunction(factory) && loader.Span.Contains("typeof", StringComparison.Ordinal))
        {
            _moduleWrapperStarts.Add(factory.Start);
            _universalLoader = ExtentOf(loader);
        }
    }

    /// <summary>Lowers <c>define(["a"], factory)</c> to <c>module.exports = factory(require("a"))</c>.</summary>
    private Node LowerAsynchronousModule(SyntaxNode call, SyntaxNode factory)
    {
        var list = call["arguments"].Child("array");
        var specifiers = list.Exists ? list.Parts().Select(specifier => specifier.First.Text) : DefaultDependencies;
        var dependencies = PositionalItems([.. specifiers.Select(LowerDependency)]);

        _moduleWrapperStarts.Add(factory.Start);
        var result = new Call(Lower(factory), dependencies, Extent.None);
        if (call["function"].Span is not "define")
        {
            return result;
        }

        // A factory that returns nothing has written to "exports".
        var exports = DottedName("module.exports", Extent.None);
        return new Assign(exports, ApplyOperator("??", result, exports, SyntaxNode.None), Extent.None);
    }

    /// <summary>
    /// Answers a universal module's tests of its surroundings as Node does, so that its factory is called once and with
    /// its real dependencies. Returns null for any other expression.
    /// </summary>
    private Literal? TryLowerModuleSystemTest(SyntaxNode unary)
    {
        var isInLoader = unary.Start >= _universalLoader.Start && unary.End <= _universalLoader.End;
        if (!isInLoader || !unary.Has("typeof"))
        {
            return null;
        }

        return WithoutParentheses(unary["argument"]).Span switch
        {
            "define" => new Literal("undefined"),
            "module" or "exports" or "module.exports" => new Literal("object"),
            _ => null,
        };
    }
}
