using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds.JavaScript;

/// <summary>JavaScript's classes, and TypeScript's types and decorators.</summary>
internal sealed partial class JavaScriptFrontEnd
{
    private Node? TryLowerDeclaration(SyntaxNode node) =>
        node.Kind switch
        {
            "import_statement" => LowerImport(node),
            "export_statement" => LowerExport(node),
            "function_declaration" or "generator_function_declaration" => LowerFunctionDeclaration(node),
            "class_declaration" or "abstract_class_declaration" => DeclareLocal(node["name"].Text, LowerClass(node)),
            // TypeScript's namespaces.
            "internal_module" or "module" => LowerNamespace(node),
            "interface_declaration" => LowerInterface(node),
            "type_alias_declaration" or "enum_declaration" => Node.Unknown,
            "ambient_declaration" or "function_signature" => Node.Unknown,
            _ => null,
        };

    private ClassNode LowerClass(SyntaxNode node)
    {
        var definition = new ClassDefinition(node["name"].Text)
        {
            Annotations = DecoratorNames(DecoratorsOfClass(node)),
            Decorators = LowerDecorators(DecoratorsOfClass(node)),
            At = ExtentOf(node),
        };
        Unit.Classes.Add(definition);
        AddBaseClass(definition, node.Child("class_heritage").First);
        AddInterfaces(definition, node.Child("class_heritage").Child("implements_clause"));

        // In TypeScript's grammar, a method's decorators are siblings that precede the method, not its children.
        List<SyntaxNode> precedingDecorators = [];
        foreach (var member in FlattenedParts(node["body"]))
        {
            if (member.Kind == "decorator")
            {
                precedingDecorators.Add(member);
            }
            else
            {
                AddMember(definition, member, precedingDecorators);
                precedingDecorators.Clear();
            }
        }

        return new ClassNode(definition);
    }

    /// <param name="heritage">In JavaScript the base class itself, and in TypeScript a clause that holds it.</param>
    private void AddBaseClass(ClassDefinition definition, SyntaxNode heritage)
    {
        if (!heritage.Exists || heritage.Kind == "implements_clause")
        {
            return;
        }

        var baseClass = heritage.Kind == "extends_clause" ? heritage["value"] : heritage;
        definition.Bases.Add(Lower(baseClass));
    }

    private void AddMember(ClassDefinition definition, SyntaxNode member, List<SyntaxNode> precedingDecorators)
    {
        switch (member.Kind)
        {
            case "method_definition":
                var method = LowerFunction(MethodName(member), member, definition);
                var decorators = precedingDecorators.Concat(member.ChildrenOfKind("decorator"));
                method.Annotations = [.. method.Annotations, .. DecoratorNames(decorators)];
                method.Decorators = LowerDecorators(decorators);
                definition.AddMethod(method);
                break;
            case "field_definition" or "public_field_definition":
                AddField(definition, member);
                break;
            case "class_static_block":
                definition.AddMethod(LowerStaticBlock(member, member["body"]));
                break;
        }
    }

    private void AddField(ClassDefinition definition, SyntaxNode member)
    {
        var name = MemberName(member);
        if (member.Has("decorator"))
        {
            // A framework may write to a decorated field.
            Unit.ReassignedNames.Add(name);
        }

        var initial = member["value"].Exists ? LowerNamedValue(member["value"], member.First) : null;
        definition.Fields[name] = new Field(LowerType(member["type"]), initial, IsStatic: member.Has("static"))
        {
            AnnotationText = AnnotationTextOf(member.ChildrenOfKind("decorator")),
        };
    }

    /// <summary>
    /// Returns a class member's name. TypeScript's grammar calls it "name", while JavaScript's calls the name of a
    /// field "property".
    /// </summary>
    private static string MemberName(SyntaxNode member) =>
        member["name"].Exists ? member["name"].Text : member["property"].Text;

    private static string MethodName(SyntaxNode method)
    {
        var name = MemberName(method);
        if (name == "constructor")
        {
            return Function.Constructor;
        }

        return method.Has("set") ? Function.SetterName(name) : name;
    }

    /// <summary>
    /// Lowers a type annotation. TypeScript does not check types at run time, so a type is used only to find a value's
    /// methods. A value declared as <c>number</c> may still contain any text, so primitive types give null.
    /// </summary>
    private static Node? LowerType(SyntaxNode annotation)
    {
        var type = annotation.First;
        var name = type.Kind == "generic_type" ? type["name"] : type;
        var isNamedType = name.Kind is "type_identifier" or "nested_type_identifier";
        if (!isNamedType || name.Span is "Number" or "Boolean")
        {
            return null;
        }

        return DottedName(name.Text, ExtentOf(name));
    }

    private static string[] DecoratorNames(IEnumerable<SyntaxNode> decorators) => [.. decorators.Select(DecoratorName)];

    private Node[] LowerDecorators(IEnumerable<SyntaxNode> decorators) =>
        [.. decorators.Select(decorator => Lower(decorator.First))];

    /// <summary>In <c>@Name export class A {}</c>, the decorator belongs to the export statement.</summary>
    private static List<SyntaxNode> DecoratorsOfClass(SyntaxNode node)
    {
        var own = node.ChildrenOfKind("decorator");
        return node.Parent.Kind == "export_statement" ? [.. node.Parent.ChildrenOfKind("decorator"), .. own] : own;
    }

    private static string DecoratorName(SyntaxNode decorator)
    {
        var expression = decorator.First;
        return expression.Kind == "call_expression" ? expression["function"].Text : expression.Text;
    }

    /// <summary>Lowers a namespace to an object, which the <c>export</c> statements inside it write to.</summary>
    private Node LowerNamespace(SyntaxNode node)
    {
        var name = node["name"];
        if (name.Kind != "identifier")
        {
            return Lower(node["body"]);
        }

        // A namespace may add to a class, a function or an earlier namespace of the same name.
        var members = ApplyOperator("??", NameOf(name), new Collection([], IsList: false), SyntaxNode.None);
        var redirectExports = new Assign(Exports, NameOf(name), Extent.None, Binding.Block);
        return new Block([DeclareLocal(name.Text, members), redirectExports, Lower(node["body"])], HasScope: true);
    }

    /// <summary>
    /// Lowers an interface that has only methods to a class, so that calls reach its implementations. Any other
    /// interface describes data, and says nothing that the solver can use.
    /// </summary>
    private Node LowerInterface(SyntaxNode node)
    {
        var members = node["body"].Parts();
        var hasOnlyMethods = members.Count > 0 && members.TrueForAll(member => member.Kind == "method_signature");
        if (!hasOnlyMethods || node.Has("extends_type_clause"))
        {
            return Node.Unknown;
        }

        var definition = new ClassDefinition(node["name"].Text) { IsInterface = true };
        Unit.Classes.Add(definition);
        return DeclareLocal(definition.Name, new ClassNode(definition));
    }

    private static void AddInterfaces(ClassDefinition definition, SyntaxNode clause)
    {
        foreach (var type in clause.Parts())
        {
            var name = type.Kind == "generic_type" ? type["name"] : type;
            definition.Bases.Add(DottedName(name.Text, ExtentOf(name)));
        }
    }
}
