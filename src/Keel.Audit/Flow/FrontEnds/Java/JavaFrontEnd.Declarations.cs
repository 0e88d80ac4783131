using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.Java;

/// <summary>Java's classes, fields, methods and types.</summary>
internal sealed partial class JavaFrontEnd
{
    private Node? TryLowerDeclaration(SyntaxNode node) =>
        node.Kind switch
        {
            "package_declaration" => LowerPackage(node),
            "import_declaration" => LowerImport(node),
            "method_declaration" => LowerMethodOutsideClass(node),
            "annotation_type_declaration" => LowerAnnotationType(node),
            "module_declaration" => Node.Unknown,
            _ when DeclaresClass(node) => DeclareShared(node["name"].Text, LowerClass(node)),
            _ => null,
        };

    /// <summary>An annotation's type matters only for the annotations on it, which it may stand for.</summary>
    private Node LowerAnnotationType(SyntaxNode node)
    {
        var definition = new ClassDefinition(node["name"].Text)
        {
            Decorators = LowerAnnotations(node),
            At = ExtentOf(node),
            IsInterface = true,
        };
        Unit.Classes.Add(definition);
        return DeclareShared(definition.Name, new ClassNode(definition));
    }

    private static bool DeclaresClass(SyntaxNode node) =>
        node.Kind is "class_declaration" or "interface_declaration" or "enum_declaration" or "record_declaration";

    private Node LowerClass(SyntaxNode node) => WithDepthLimit(() => new ClassNode(DefineClass(node)));

    private ClassDefinition DefineClass(SyntaxNode node)
    {
        var definition = new ClassDefinition(node["name"].Text)
        {
            Annotations = AnnotationNames(node),
            AnnotationText = AnnotationTextOf(node.Child("modifiers").ChildrenOfKind("annotation")),
            Decorators = LowerAnnotations(node),
            At = ExtentOf(node),
            IsEnum = node.Kind == "enum_declaration",
            IsRecord = node.Kind == "record_declaration",
            IsInterface = node.Kind == "interface_declaration",
        };
        Unit.Classes.Add(definition);
        AddBases(definition, node);

        // The components of a record are its fields.
        foreach (var component in node["parameters"].Parts())
        {
            var type = LowerType(component["type"]);
            definition.Fields[component["name"].Text] = new Field(type, Initial: null, IsStatic: false);
        }

        AddMembers(definition, node["body"]);
        if (HasPlainBuilder(node))
        {
            AddBuilder(definition);
        }
        return definition;
    }

    /// <summary>Lowers the class in <c>new Base() { ... }</c>, which takes the name of its base.</summary>
    private ClassNode LowerAnonymousClass(SyntaxNode creation)
    {
        var definition = new ClassDefinition(creation["type"].Text);
        definition.Bases.Add(LowerType(creation["type"]) ?? Node.Unknown);
        Unit.Classes.Add(definition);
        AddMembers(definition, creation.Child("class_body"));
        return new ClassNode(definition);
    }

    private static void AddBases(ClassDefinition definition, SyntaxNode node)
    {
        var superclass = node["superclass"].First;
        var implemented = node["interfaces"].First.Parts();
        var extended = node.Child("extends_interfaces").First.Parts();
        SyntaxNode[] bases = [superclass, .. implemented, .. extended];
        definition.Bases.AddRange(bases.Select(LowerType).OfType<Node>());

        var generic = Array.Find(bases, type => type.Kind == "generic_type");
        definition.BaseArgument = (LowerType(generic.Last.First) as Name)?.Text ?? "";
    }

    private void AddMembers(ClassDefinition definition, SyntaxNode body)
    {
        foreach (var member in FlattenedParts(body, "enum_body_declarations"))
        {
            AddMember(definition, member);
        }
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
                definition.AddMethod(LowerFunction(Function.Constructor, member));
                break;
            case "compact_constructor_declaration":
                definition.AddMethod(LowerCompactConstructor(member));
                break;
            case "static_initializer":
                definition.AddMethod(LowerStaticBlock(member, body: member.First));
                break;
            case "block":
                AddInitialiser(definition, member, isStatic: false);
                break;
            case "field_declaration" or "constant_declaration":
                foreach (var declarator in member.Fields("declarator"))
                {
                    AddField(definition, member, declarator);
                }

                break;
            case "enum_constant":
                AddEnumConstant(definition, member);
                break;
        }
    }

    /// <summary>Lowers <c>RED(1)</c> to the static field <c>RED = new Colour(1)</c>.</summary>
    private void AddEnumConstant(ClassDefinition definition, SyntaxNode member)
    {
        var instance = new Call(new Name(definition.Name), LowerArguments(member), ExtentOf(member), IsNew: true);
        definition.Fields[member["name"].Text] = new Field(Type: null, instance, IsStatic: true);
    }

    private void AddField(ClassDefinition definition, SyntaxNode member, SyntaxNode declarator)
    {
        var name = declarator["name"].Text;
        var modifiers = member.Child("modifiers");
        var injectedValue = LowerInjectedValue(modifiers.Child("annotation"));

        // A framework may write to an annotated field, and to any non-final field of an annotated class.
        var hasOtherAnnotation = modifiers.First.Exists && injectedValue is null;
        var isMutableFieldOfAnnotatedClass = definition.Annotations.Length > 0 && !modifiers.Has("final");
        if (hasOtherAnnotation || isMutableFieldOfAnnotatedClass)
        {
            Unit.ReassignedNames.Add(name);
        }

        var type = LowerDeclaredType(member["type"]);
        var initial = LowerIfPresent(declarator["value"]) ?? injectedValue;
        var isStatic = modifiers.Has("static") || member.Kind == "constant_declaration";
        var annotations = modifiers.Parts().FindAll(part => part.Kind is "annotation" or "marker_annotation");
        definition.Fields[name] = new Field(type, initial, isStatic) { AnnotationText = AnnotationTextOf(annotations) };
    }

    /// <summary>
    /// Lowers <c>@Value("key")</c> on a field to the call <c>@.Value("key")</c>, so that a library model can describe
    /// the value that the framework injects. Returns null unless the annotation's first argument is a string.
    /// </summary>
    private Call? LowerInjectedValue(SyntaxNode annotation)
    {
        if (annotation["arguments"].First.Kind != "string_literal")
        {
            return null;
        }

        var callee = DottedName($"@.{annotation["name"].Text}", ExtentOf(annotation));
        return new Call(callee, LowerArguments(annotation), ExtentOf(annotation));
    }

    private Node LowerMethodOutsideClass(SyntaxNode node)
    {
        var name = node["name"].Text;
        return DeclareLocal(name, new Lambda(LowerFunction(name, node)));
    }

    /// <summary>Lowers a method, a constructor or a lambda.</summary>
    private Function LowerFunction(string name, SyntaxNode node)
    {
        var function = BeginFunction(name, node);
        var modifiers = node.Child("modifiers");
        function.Parameters = LowerParameters(node["parameters"]);
        function.Body = LowerFunctionBody(node["body"]);
        function.ReturnType = LowerType(node["type"]);
        function.Annotations = AnnotationNames(node);
        function.AnnotationText = AnnotationTextOf(modifiers.ChildrenOfKind("annotation"));
        function.Decorators = LowerAnnotations(node);
        function.IsStatic = modifiers.Has("static");
        function.IsPublic = modifiers.Has("public");
        function.CapturesThis = name == Function.Anonymous;
        return EndFunction();
    }

    private Node? LowerFunctionBody(SyntaxNode body)
    {
        if (!body.Exists)
        {
            return null;
        }

        return body.Kind is "block" or "constructor_body" ? Lower(body) : LowerExpressionBody(body);
    }

    private Parameter[] LowerParameters(SyntaxNode list)
    {
        // The grammar does not wrap the single parameter of "x -> x" in a parameter list.
        if (list.Kind == "identifier")
        {
            return [LowerParameter(list)];
        }

        return [.. list.Parts().Select(LowerParameter)];
    }

    private Parameter LowerParameter(SyntaxNode node)
    {
        if (node.Kind == "identifier")
        {
            return new Parameter(node.Text, ExtentOf(node));
        }

        if (node.Kind == "spread_parameter")
        {
            return new Parameter(node.Last["name"].Text, ExtentOf(node), Kind: ParameterKind.Rest);
        }

        var name = node["name"];
        var type = node["dimensions"].Exists ? null : LowerDeclaredType(node["type"]);
        return new Parameter(name.Text, ExtentOf(name), type)
        {
            Annotations = AnnotationNames(node),
            Decorators = LowerAnnotations(node),
        };
    }

    private static string[] AnnotationNames(SyntaxNode declaration) =>
        [.. declaration.Child("modifiers").Parts().Select(annotation => annotation["name"].Text)];

    /// <summary>Lowers <c>@Name(key = value)</c> to the call <c>Name(key: value)</c>.</summary>
    private Node[] LowerAnnotations(SyntaxNode declaration)
    {
        List<Node> calls = [];
        foreach (var annotation in declaration.Child("modifiers").Parts())
        {
            var name = DottedName(annotation["name"].Text, ExtentOf(annotation));
            Item[] arguments = [.. annotation["arguments"].Parts().Select(LowerAnnotationArgument)];
            calls.Add(new Call(name, arguments, ExtentOf(annotation)));
        }

        return [.. calls];
    }

    private Item LowerAnnotationArgument(SyntaxNode argument)
    {
        var isNamed = argument.Kind == "element_value_pair";
        var value = isNamed ? argument["value"] : argument;
        var lowered = value.Kind == "element_value_array_initializer" ? ListOf(LowerAll(value.Parts())) : Lower(value);
        return new Item(lowered, isNamed ? new Literal(argument["key"].Text) : null);
    }

    /// <summary>Null where the type says nothing about the value: for <c>var</c>, and for an array.</summary>
    private static Node? LowerType(SyntaxNode type) =>
        type.Kind switch
        {
            "generic_type" => LowerType(type.First),
            "scoped_type_identifier" => DottedName(type.Text, ExtentOf(type)),
            _ when type.Span is "var" => null,
            "type_identifier" or "integral_type" or "floating_point_type" or "boolean_type" => NameOf(type),
            _ => null,
        };

    /// <summary>
    /// Lowers the type of a field or parameter. For an array or collection, the result includes the item type.
    /// </summary>
    private static Node? LowerDeclaredType(SyntaxNode type)
    {
        var itemType = type.Kind == "generic_type" ? type.Last.First : type["element"];
        return WithItemType(LowerType(type), LowerType(itemType));
    }
}
