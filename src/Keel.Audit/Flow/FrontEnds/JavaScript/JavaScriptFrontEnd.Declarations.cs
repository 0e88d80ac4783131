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
            "internal_module" or "module" => Lower(node["body"]),
            "interface_declaration" or "type_alias_declaration" or "enum_declaration" => Node.Unknown,
            "ambient_declaration" or "function_signature" => Node.Unknown,
            _ => null,
        };

    private ClassNode LowerClass(SyntaxNode node)
    {
        var definition = new ClassDefinition(node["name"].Text)
        {
            Annotations = DecoratorNames(node.ChildrenOfKind("decorator")),
        };
        Unit.Classes.Add(definition);
        AddBaseClass(definition, node.Child("class_heritage").First);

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
                method.Annotations = DecoratorNames(precedingDecorators.Concat(member.ChildrenOfKind("decorator")));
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
        definition.Fields[name] = new Field(LowerType(member["type"]), initial, IsStatic: member.Has("static"));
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

    private static string DecoratorName(SyntaxNode decorator)
    {
        var expression = decorator.First;
        return expression.Kind == "call_expression" ? expression["function"].Text : expression.Text;
    }
}
