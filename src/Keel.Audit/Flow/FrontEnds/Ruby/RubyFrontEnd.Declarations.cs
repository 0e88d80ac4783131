using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Ruby;

/// <summary>Ruby's classes, modules, methods and blocks.</summary>
internal sealed partial class RubyFrontEnd
{
    private Node? TryLowerDeclaration(SyntaxNode node) =>
        node.Kind switch
        {
            "method" => DeclareShared(node["name"].Text, new Lambda(LowerMethod(node, isStatic: false))),
            "class" or "module" => LowerClass(node),
            _ => null,
        };

    /// <summary>
    /// Declares a class under its unqualified name, so <c>A::B</c> is declared as <c>B</c>. Nested classes are declared
    /// in the same scope as the outer class.
    /// </summary>
    private Block LowerClass(SyntaxNode node)
    {
        var definition = new ClassDefinition(node["name"].Text.Split("::")[^1]);
        Unit.Classes.Add(definition);
        definition.Bases.AddRange(LowerAll(node["superclass"].Parts()));
        List<Node> declarations = [DeclareShared(definition.Name, new ClassNode(definition))];
        foreach (var member in FlattenedParts(node["body"]))
        {
            if (member.Kind is "class" or "module")
            {
                declarations.Add(Lower(member));
            }
            else
            {
                AddMember(definition, member);
            }
        }

        return BlockOf([.. declarations]);
    }

    private void AddMember(ClassDefinition definition, SyntaxNode member)
    {
        switch (member.Kind)
        {
            case "method":
                definition.AddMethod(LowerMethod(member, isStatic: false));
                break;

            // def self.name
            case "singleton_method":
                definition.AddMethod(LowerMethod(member, isStatic: true));
                break;

            // class << self
            case "singleton_class":
                foreach (var method in member["body"].ChildrenOfKind("method"))
                {
                    definition.AddMethod(LowerMethod(method, isStatic: true));
                }

                break;
            case "assignment":
                definition.Fields[member["left"].Text] = new Field(Type: null, Lower(member["right"]), IsStatic: true);
                break;
            case "call":
                AddCall(definition, member);
                break;
            default:
                AddInitialiser(definition, member, isStatic: true);
                break;
        }
    }

    /// <summary>
    /// Handles a call in a class body. Calls such as <c>attr_reader</c> declare members. Any other call becomes code
    /// that runs when the class is loaded.
    /// </summary>
    private void AddCall(ClassDefinition definition, SyntaxNode call)
    {
        var arguments = call["arguments"].Parts();
        switch (call["method"].Span)
        {
            case "include" or "extend" or "prepend":
                definition.Bases.AddRange(LowerAll(arguments));
                break;
            case "attr_reader" or "attr_writer" or "attr_accessor":
                foreach (var symbol in arguments)
                {
                    AddAccessors(definition, symbol.Text.Trim(':', '"', '\''));
                }

                break;

            // Rails: scope :recent, -> { ... }
            case "scope" when arguments is [var name, { Kind: "lambda" } lambda]:
                definition.AddMethod(LowerFunction(name.Text.TrimStart(':'), lambda, isStatic: true));
                break;

            // private def name
            case "private"
            or "protected"
            or "public" when arguments is [{ Kind: "method" } method]:
                definition.AddMethod(LowerMethod(method, isStatic: false));
                break;
            default:
                AddInitialiser(definition, call, isStatic: true);
                break;
        }
    }

    /// <summary>Adds the methods that read and write <c>@name</c>.</summary>
    private void AddAccessors(ClassDefinition definition, string name)
    {
        var field = new Member(Node.This, $"@{name}", Extent.None);

        var getter = BeginFunction(name, SyntaxNode.None);
        getter.Body = BlockOf(new Jump(JumpKind.Return, field));
        definition.AddMethod(EndFunction());

        var setter = BeginFunction(Function.SetterName(name), SyntaxNode.None);
        setter.Parameters = [new Parameter("value", Extent.None)];
        setter.Body = AssignTo(field, new Name("value"), SyntaxNode.None);
        definition.AddMethod(EndFunction());
    }

    private Function LowerMethod(SyntaxNode node, bool isStatic) => LowerFunction(node["name"].Text, node, isStatic);

    /// <summary>Lowers a method, a block or a lambda. Each returns the value of its last statement.</summary>
    private Function LowerFunction(string name, SyntaxNode node, bool isStatic = false)
    {
        var function = BeginFunction(name == "initialize" ? Function.Constructor : name, node);
        var isBlock = name == Function.Anonymous;
        function.CapturesThis = isBlock;
        function.IsStatic = isStatic;

        // A block sees the variables around it, and a method sees none.
        var outerLocals = _locals;
        var parameters = node["parameters"].Parts();
        _locals = isBlock ? [.. outerLocals] : [];
        _locals.UnionWith(parameters.Select(NameOfParameter));

        function.Parameters = LowerParameters(parameters, takesBlock: !isBlock);
        var prologue = parameters.ConvertAll(LowerParameterPrologue);

        // In the grammar, a lambda's body is a block node, and the statements are in that block's own body.
        var body = node.Kind == "lambda" ? node["body"]["body"] : node["body"];
        var lastStatement = body.Last.Exists ? body.Last : body;
        function.Body = BlockOf([.. prologue, new Jump(JumpKind.Return, Lower(body), ExtentOf(lastStatement))]);

        _locals = outerLocals;
        return EndFunction();
    }

    private Parameter[] LowerParameters(List<SyntaxNode> declared, bool takesBlock)
    {
        var parameters = declared.Where(node => node.Kind != "block_parameter").Select(LowerParameter).ToList();
        if (takesBlock)
        {
            parameters.Add(new Parameter(BlockParameter, Extent.None));
        }

        return [.. parameters];
    }

    private Parameter LowerParameter(SyntaxNode node)
    {
        var kind = node.Kind switch
        {
            "splat_parameter" => ParameterKind.Rest,
            "hash_splat_parameter" => ParameterKind.Keywords,
            _ => ParameterKind.Plain,
        };
        return new Parameter(NameOfParameter(node), ExtentOf(node), Type: null, LowerIfPresent(node["value"]), kind);
    }

    /// <summary>
    /// Returns the code that a parameter needs before the body runs: <c>&amp;name</c> becomes an alias of the block,
    /// and <c>(a, b)</c> is destructured.
    /// </summary>
    private Node LowerParameterPrologue(SyntaxNode node) =>
        node.Kind switch
        {
            "block_parameter" => new Alias(NameOfParameter(node), BlockParameter),
            "destructured_parameter" => AssignToTargets(node, new Name(NameOfParameter(node)), node),
            _ => Node.Unknown,
        };

    private static string NameOfParameter(SyntaxNode node) => node["name"].Exists ? node["name"].Text : node.Text;
}
