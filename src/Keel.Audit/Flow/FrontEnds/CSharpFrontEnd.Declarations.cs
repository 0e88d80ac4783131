using Keel.Audit.Flow.Code;
using Keel.Syntax;

namespace Keel.Audit.Flow.FrontEnds;

/// <summary>Namespaces, types and their members.</summary>
internal sealed partial class CSharpFrontEnd
{
    private Node Namespace(SyntaxNode node)
    {
        if (node.Kind != "using_directive")
        {
            Unit.Namespace = node["name"].Text;
        }
        else if (node["name"].Exists)
        {
            Unit.Aliases[node["name"].Text] = node.Last.Text.Split('<')[0];
        }
        else
        {
            (node.Has("global") ? Unit.OpenedEverywhere : Unit.Opened).Add(node.Last.Text);
        }

        return Lower(node["body"]);
    }

    private static bool Is(SyntaxNode node, string modifier) =>
        node.Parts("modifier").Exists(part => part.Span.SequenceEqual(modifier));

    private static string[] Attributes(SyntaxNode node) =>
        [
            .. node.Parts("attribute_list")
                .SelectMany(list => list.Parts("attribute"))
                .Select(attribute => attribute["name"].Text),
        ];

    private Node? Declared(SyntaxNode type) =>
        (type.Kind == "nullable_type" ? type["type"] : type) is var plain && plain.Kind == "array_type"
            ? WithItems(null, Type(plain["type"]))
            : WithItems(Type(plain), plain.Kind == "generic_name" ? Type(plain.Last.First) : null);

    private Parameter[] Parameters(SyntaxNode list) =>
        list.Kind == "implicit_parameter"
            ? [new Parameter(list.Text, At(list))]
            :
            [
                .. list.Parts("parameter")
                    .Select(node => new Parameter(
                        node["name"].Text,
                        At(node["name"]),
                        Declared(node["type"]),
                        node.Has("=") ? Lower(node.Last) : null,
                        Is(node, "ref") || Is(node, "out") ? ParameterKind.Reference : ParameterKind.Plain
                    )
                    {
                        Annotations = Attributes(node),
                    }),
                .. list.Fields("name").Select(name => new Parameter(name.Text, At(name), Kind: ParameterKind.Rest)),
            ];

    private Node? Body(SyntaxNode body) => body.Kind is "block" or "" ? LowerIfAny(body) : Returning(body);

    private Function Method(string name, SyntaxNode node) => Define(name, node, function =>
        {
            function.Parameters = Parameters(node["parameters"]);
            function.Body = Body(node["body"].Exists ? node["body"] : node.Child("block"));
            if (node.Child("constructor_initializer") is { Exists: true } chained)
            {
                function.Body = Steps(Lower(chained), function.Body ?? Node.Unknown);
            }

            (function.ReturnType, function.Annotations, function.AnnotationText) = (
                Type(node["returns"]),
                Attributes(node),
                Spelling(node.Parts("attribute_list"))
            );
            (function.IsStatic, function.IsPublic, function.IsArrow) = (
                Is(node, "static"),
                Is(node, "public"),
                node.Kind.Contains("expression") || node.Kind == "local_function_statement"
            );
            function.IsExtension = Is(node["parameters"].First, "this");
        });

    private Node Class(SyntaxNode node) =>
        Nested(() =>
        {
            var definition = new ClassDefinition(node["name"].Text)
            {
                Annotations = Attributes(node),
                IsEnum = node.Kind == "enum_declaration",
                IsPartial = Is(node, "partial"),
            };
            (definition.IsInterface, definition.AnnotationText) = (
                node.Kind == "interface_declaration",
                Spelling(node.Parts("attribute_list"))
            );
            definition.Bases.AddRange(node.Child("base_list").Parts().Select(Type).OfType<Node>());
            Unit.Classes.Add(definition);
            if (node.Child("parameter_list") is { Exists: true } primary)
            {
                // A primary constructor's parameters are fields.
                definition.Add(Define(Function.Constructor, primary, function =>
                    {
                        function.Parameters = Parameters(primary);
                        function.Body = Steps([
                            .. function.Parameters.Select(parameter =>
                                Set(new Member(Node.This, parameter.Name, default), new Name(parameter.Name), default)
                            ),
                        ]);
                        Array.ForEach(function.Parameters, parameter =>
                            definition.Fields[parameter.Name] = new Field(parameter.Type, null, IsStatic: false)
                        );
                    }));
            }

            foreach (var member in Members(node["body"], "preproc_if", "preproc_else", "preproc_elif"))
            {
                AddMember(definition, member);
            }

            return new ClassNode(definition);
        });

    private void AddMember(ClassDefinition definition, SyntaxNode member)
    {
        switch (member.Kind)
        {
            case "method_declaration":
                definition.Add(Method(member["name"].Text, member));
                break;
            case "constructor_declaration":
                definition.Add(
                    Method(Is(member, "static") ? Function.StaticConstructor : Function.Constructor, member)
                );
                break;
            case "field_declaration":
                var declaration = member.Child("variable_declaration");
                foreach (var declarator in declaration.Parts("variable_declarator"))
                {
                    definition.Fields[declarator["name"].Text] = new Field(
                        Declared(declaration["type"]),
                        Initial(declarator, declaration["type"]),
                        Is(member, "static") || Is(member, "const")
                    );
                }

                break;
            case "property_declaration" or "indexer_declaration":
                AddProperty(definition, member, member.Kind == "indexer_declaration" ? "[]" : member["name"].Text);
                break;
            case "class_declaration"
            or "struct_declaration"
            or "interface_declaration"
            or "record_declaration"
            or "enum_declaration":
                definition.Fields[member["name"].Text] = new Field(null, Class(member), IsStatic: true);
                break;
        }
    }

    private void AddProperty(ClassDefinition definition, SyntaxNode member, string name)
    {
        var isComputed = member["value"].Kind == "arrow_expression_clause";
        var initial =
            isComputed || !member["value"].Exists ? null
            : member["value"].Kind == "implicit_object_creation_expression" ? New(member["value"], Type(member["type"]))
            : Lower(member["value"]);
        var bound = Attributes(member)
            .Select(attribute => new Call(Dotted($"@.{attribute}", At(member["name"])), [], At(member["name"])))
            .ToArray<Node>();
        definition.Fields[name] = new Field(
            Declared(member["type"]),
            bound.Length > 0 ? new Opaque(bound) : initial,
            Is(member, "static")
        );
        foreach (var accessor in isComputed ? [member] : member["accessors"].Parts())
        {
            var (isGetter, body) = (
                isComputed || accessor["name"].Span is "get",
                isComputed ? member["value"] : accessor["body"]
            );

            // A serializer or a binder may call any setter.
            Unit.Reassigned.UnionWith(isGetter ? [] : [name]);
            if (body.Exists)
            {
                definition.Add(Define(isGetter ? name : $"{name}=", accessor, function =>
                    {
                        function.Parameters =
                        [
                            .. Parameters(member["parameters"]),
                            .. isGetter ? [] : (Parameter[])[new("value", default)],
                        ];
                        (function.Body, function.IsGetter, function.IsStatic, function.IsPublic) = (
                            Body(body),
                            isGetter && name != "[]",
                            Is(member, "static"),
                            false
                        );
                    }));
            }
        }
    }
}
