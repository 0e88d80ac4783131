using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.CSharp;

/// <summary>C#'s classes, fields and methods.</summary>
internal sealed partial class CSharpFrontEnd
{
    /// <summary>The declared result of the function that is being lowered.</summary>
    private SyntaxNode _returnType;

    private Node? TryLowerDeclaration(SyntaxNode node) =>
        node.Kind switch
        {
            "using_directive" => LowerUsingDirective(node),
            "namespace_declaration" or "file_scoped_namespace_declaration" => LowerNamespace(node),
            "declaration_list" => LowerBlock(node.Parts()),
            "local_function_statement" => LowerLocalFunction(node),
            "global_attribute" or "delegate_declaration" => Node.Unknown,
            _ when DeclaresClass(node) => DeclareShared(node["name"].Text, LowerClass(node)),
            _ => null,
        };

    private static bool DeclaresClass(SyntaxNode node) =>
        node.Kind
            is "class_declaration"
                or "struct_declaration"
                or "interface_declaration"
                or "record_declaration"
                or "enum_declaration";

    private Node LowerClass(SyntaxNode node) => WithDepthLimit(() => new ClassNode(DefineClass(node)));

    private ClassDefinition DefineClass(SyntaxNode node)
    {
        var definition = new ClassDefinition(node["name"].Text)
        {
            Annotations = AttributeNames(node),
            AnnotationText = AnnotationTextOf(node.ChildrenOfKind("attribute_list")),
            Decorators = LowerAttributes(node),
            At = ExtentOf(node),
            IsEnum = node.Kind == "enum_declaration",
            IsInterface = node.Kind == "interface_declaration",
            IsPartial = HasModifier(node, "partial"),
            IsRecord = node.Kind == "record_declaration" && node.Has("parameter_list"),
            IsValueType = node.Kind == "struct_declaration" || node.Has("struct"),
        };
        definition.Bases.AddRange(node.Child("base_list").Parts().Select(LowerType).OfType<Node>());
        Unit.Classes.Add(definition);
        if (node.Has("parameter_list"))
        {
            AddPrimaryConstructor(definition, node.Child("parameter_list"));
        }

        foreach (var member in FlattenedParts(node["body"], ConditionalDirectives))
        {
            AddMember(definition, member);
        }

        return definition;
    }

    /// <summary>Lowers <c>class A(int x)</c> to a field <c>x</c> and a constructor that fills it.</summary>
    private void AddPrimaryConstructor(ClassDefinition definition, SyntaxNode parameterList)
    {
        var constructor = BeginFunction(Function.Constructor, parameterList);
        constructor.Parameters = LowerParameters(parameterList);
        List<Node> steps = [];
        foreach (var parameter in constructor.Parameters)
        {
            definition.Fields[parameter.Name] = new Field(parameter.Type, Initial: null, IsStatic: false);
            steps.Add(CopyParameterToField(parameter.Name));
        }

        constructor.Body = BlockOf([.. steps]);
        definition.AddMethod(EndFunction());
    }

    private void AddMember(ClassDefinition definition, SyntaxNode member)
    {
        if (DeclaresClass(member))
        {
            definition.Fields[member["name"].Text] = new Field(Type: null, LowerClass(member), IsStatic: true);
            return;
        }

        switch (member.Kind)
        {
            case "method_declaration":
                definition.AddMethod(LowerFunction(member["name"].Text, member));
                break;
            case "constructor_declaration":
                var name = HasModifier(member, "static") ? Function.StaticConstructor : Function.Constructor;
                definition.AddMethod(LowerFunction(name, member));
                break;
            case "conversion_operator_declaration" when member["type"].Span.SequenceEqual(definition.Name):
                definition.AddMethod(LowerFunction(ClassDefinition.Conversion, member));
                break;
            case "field_declaration" or "event_field_declaration":
                AddFields(definition, member);
                break;
            case "property_declaration":
                AddProperty(definition, member, member["name"].Text);
                break;
            case "indexer_declaration":
                AddProperty(definition, member, Function.Indexer);
                break;
        }
    }

    private void AddFields(ClassDefinition definition, SyntaxNode member)
    {
        var declaration = member.Child("variable_declaration");
        var type = declaration["type"];
        var isStatic = HasModifier(member, "static") || HasModifier(member, "const");
        foreach (var declarator in declaration.ChildrenOfKind("variable_declarator"))
        {
            var initial = LowerInitialValue(declarator, type);
            definition.Fields[declarator["name"].Text] = new Field(LowerDeclaredType(type), initial, isStatic);
        }
    }

    private Node LowerLocalFunction(SyntaxNode node)
    {
        var name = node["name"].Text;
        return DeclareLocal(name, new Lambda(LowerFunction(name, node)));
    }

    /// <summary>Lowers a method, a constructor, a local function, a lambda or an anonymous method.</summary>
    private Function LowerFunction(string name, SyntaxNode node)
    {
        var function = BeginFunction(name, node);
        function.Parameters = LowerParameters(node["parameters"]);

        var outerReturnType = _returnType;
        _returnType = node["returns"].Exists ? node["returns"] : node["type"];

        // The grammar gives the block of an anonymous method no field name.
        var body = LowerFunctionBody(node["body"].Exists ? node["body"] : node.Child("block"));
        _returnType = outerReturnType;
        body ??= TryLowerGeneratedRegex(node);
        var chainedCall = node.Child("constructor_initializer");
        function.Body = chainedCall.Exists ? BlockOf(Lower(chainedCall), body ?? Node.Unknown) : body;
        function.ReturnType = LowerType(node["returns"]);
        function.Annotations = AttributeNames(node);
        function.AnnotationText = AnnotationTextOf(node.ChildrenOfKind("attribute_list"));
        function.Decorators = LowerAttributes(node);
        function.IsStatic = HasModifier(node, "static");
        function.IsPublic = HasModifier(node, "public");
        function.CapturesThis =
            node.Kind is "lambda_expression" or "anonymous_method_expression" or "local_function_statement";
        function.IsExtension = HasModifier(node["parameters"].First, "this");
        return EndFunction();
    }

    private Node? LowerFunctionBody(SyntaxNode body)
    {
        if (!body.Exists)
        {
            return null;
        }

        return body.Kind == "block" ? Lower(body) : BlockOf(LowerReturn(body, body));
    }

    private Parameter[] LowerParameters(SyntaxNode list)
    {
        // The grammar does not wrap the single parameter of "x => x" in a parameter list.
        if (list.Kind == "implicit_parameter")
        {
            return [new Parameter(list.Text, ExtentOf(list))];
        }

        var parameters = list.ChildrenOfKind("parameter").ConvertAll(LowerParameter);

        // The grammar puts the name of a "params" array directly in the list.
        foreach (var name in list.Fields("name"))
        {
            parameters.Add(new Parameter(name.Text, ExtentOf(name), Kind: ParameterKind.Rest));
        }

        return [.. parameters];
    }

    private Parameter LowerParameter(SyntaxNode node)
    {
        var name = node["name"];
        var type = LowerDeclaredType(node["type"]);
        var defaultValue = node.Has("=") ? Lower(node.Last) : null;
        var isByReference = HasModifier(node, "ref") || HasModifier(node, "out");
        var kind = isByReference ? ParameterKind.Reference : ParameterKind.Plain;
        return new Parameter(name.Text, ExtentOf(name), type, defaultValue, kind)
        {
            Annotations = AttributeNames(node),
            Decorators = LowerAttributes(node),
        };
    }

    private static bool HasModifier(SyntaxNode declaration, string modifier) =>
        declaration.ChildrenOfKind("modifier").Exists(part => part.Span.SequenceEqual(modifier));

    private static IEnumerable<SyntaxNode> AttributesOf(SyntaxNode declaration) =>
        declaration.ChildrenOfKind("attribute_list").SelectMany(list => list.ChildrenOfKind("attribute"));

    private static string[] AttributeNames(SyntaxNode declaration) =>
        [.. AttributesOf(declaration).Select(attribute => attribute["name"].Text)];

    /// <summary>Lowers <c>[Name(Key = value)]</c> to the call <c>Name(Key: value)</c>.</summary>
    private Node[] LowerAttributes(SyntaxNode declaration)
    {
        List<Node> calls = [];
        foreach (var attribute in AttributesOf(declaration))
        {
            var name = DottedName(WithoutTypeArguments(attribute["name"].Text), ExtentOf(attribute));
            Item[] arguments = [.. attribute.Child("attribute_argument_list").Parts().Select(LowerAttributeArgument)];
            calls.Add(new Call(name, arguments, ExtentOf(attribute)));
        }

        return [.. calls];
    }

    private Item LowerAttributeArgument(SyntaxNode argument)
    {
        // The grammar may take "Key = value" for an assignment.
        if (argument.First.Kind == "assignment_expression")
        {
            return new Item(Lower(argument.First["right"]), new Literal(argument.First["left"].Text));
        }

        var isNamed = argument.Parts().Count > 1;
        return new Item(Lower(argument.Last), isNamed ? new Literal(argument.First.Text) : null);
    }

    /// <summary>The body that the compiler generates for a member with <c>[GeneratedRegex]</c>, or else null.</summary>
    private Block? TryLowerGeneratedRegex(SyntaxNode member)
    {
        var attribute = AttributesOf(member)
            .FirstOrDefault(attribute => attribute["name"].Span.EndsWith("GeneratedRegex"));
        if (!attribute.Exists)
        {
            return null;
        }

        var arguments = attribute.Child("attribute_argument_list").Parts().ConvertAll(argument => argument.Last);
        var regex = new Call(new Name("Regex"), PositionalItems(LowerAll(arguments)), ExtentOf(attribute), IsNew: true);
        return BlockOf(new Jump(JumpKind.Return, regex));
    }
}
