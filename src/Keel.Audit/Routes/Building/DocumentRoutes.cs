using Keel.Audit.Discovery;
using Keel.Audit.Flow.Code;
using Keel.Audit.Routes.Documents;
using Keel.Audit.Routes.Evaluation;
using Keel.Audit.Routes.Models;

namespace Keel.Audit.Routes.Building;

/// <summary>
/// Fills a router with the operations of the OpenAPI document that a call names. Each becomes a route whose handler is
/// the function that its id names. Whatever cannot be found or read is recorded as a gap.
/// </summary>
internal sealed class DocumentRoutes(Registrar registrar, DocumentFiles files)
{
    /// <summary>Names a public mark, and the slot in which an operation replaces the document's guards.</summary>
    private const string Security = "security";

    private readonly SetupEvaluator _evaluator = registrar.Evaluator;
    private readonly HandlerReader _handlers = new(registrar.Evaluator, registrar.Graph);

    public void Add(RouteModel model, SetupCall call, Router api)
    {
        if (FindFile(call.PickText(model, OperandRole.Name) ?? Route.UnknownPart, api) is not { } file)
        {
            _evaluator.Failures.TryAdd(call.Site.Path, PartialCause.MissingDocument);
            return;
        }

        var document = new OpenApiDocument(file, model.Framework.Conventions, _evaluator.TryStep);
        api.Paths ??= [document.ReadBasePath()];
        AddGuards(document.ReadSecurity(), api);
        foreach (var operation in document.ReadOperations())
        {
            if (api.Children.Count >= RouteBudgets.ListItems)
            {
                _evaluator.Failures.TryAdd(file.Path, PartialCause.Budget("the operations of a document"));
                break;
            }

            api.Add(RouteOf(operation, api, call.Scope.Unit));
        }

        if (document.IsIncomplete)
        {
            _evaluator.Failures.TryAdd(file.Path, PartialCause.IncompleteDocument);
        }
    }

    /// <summary>Gives an input the parameter of its name, which may have <c>a_b</c> for <c>aB</c>.</summary>
    private static RouteInput Bind(RouteInput input, Function? handler)
    {
        if (handler is null || input.Source is InputSource.Header or InputSource.Cookie)
        {
            return input;
        }

        var name = LettersAndDigitsOf(input.Name);
        var parameter = Array.Find(handler.Parameters, parameter => LettersAndDigitsOf(parameter.Name) == name);
        return input with { Parameter = parameter?.Name };
    }

    private static string LettersAndDigitsOf(string name) =>
        string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>Takes paths from a common root, which resolves their dots.</summary>
    private static string Normalise(string path) => Path.GetFullPath(Path.Join("/", path.Replace('\0', ' ')));

    /// <summary>
    /// The name is relative to the application's folder of documents. That folder is often computed, so the only file
    /// with the name is also accepted.
    /// </summary>
    private SourceFile? FindFile(string name, Router api)
    {
        var application = api.Parent ?? api;
        var expected = Normalise(Path.Join(Path.GetDirectoryName(application.Site.Path), application.Folder, name));
        var candidates = files.Named(Path.GetFileName(name));
        return candidates is [var only] ? only : candidates.Find(file => Normalise(file.Path) == expected);
    }

    private Router RouteOf(ApiOperation operation, Router api, Unit importer)
    {
        var name = HandlerNameOf(operation, api);
        var target = new Operand(ImportByName(name, importer), new Name(name), operation.Site);
        var handler = _handlers.Read(target, api.Framework!.Conventions);
        var function = (handler.Target.Value.Resolved as FunctionValue)?.Function;
        if (function is not null)
        {
            _evaluator.MarkAsHandler(function);
        }

        var route = new Router(api.Framework, operation.Site)
        {
            IsRoute = true,
            Methods = [operation.Method],
            Paths = [operation.Path],
            Handler = handler,
            Inputs = Array.ConvertAll(operation.Inputs, input => Bind(input, function)),
        };
        AddGuards(operation.Security, route);
        return route;
    }

    private static string HandlerNameOf(ApiOperation operation, Router api)
    {
        if (operation.Id is null)
        {
            return Route.UnknownPart;
        }

        var module = operation.Module ?? api.Module ?? api.Parent?.Module;
        return module is null or Route.UnknownPart ? operation.Id : $"{module}.{operation.Id}";
    }

    /// <summary>The longest start of a dotted name that is a module is imported. The rest are members.</summary>
    private SetupValue ImportByName(string dottedName, Unit importer)
    {
        var names = dottedName.Split('.');
        for (var count = names.Length - 1; count > 0 && _evaluator.TryStep(); count--)
        {
            var imported = _evaluator.EvaluateImport(new Import(string.Join('.', names[..count])), importer);
            if (imported is not LibraryValue)
            {
                return names[count..].Aggregate(imported, (owner, name) => _evaluator.ReadMember(owner, name));
            }
        }

        return SetupValue.Unknown;
    }

    private static void AddGuards(ApiSecurity? security, Router router)
    {
        if (security is null)
        {
            return;
        }

        var kind = security.Schemes.Length > 0 ? GuardKind.Authentication : GuardKind.Public;
        foreach (var name in security.Schemes.DefaultIfEmpty(Security))
        {
            var operand = new Operand(SetupValue.Unknown, new Name(name), security.Site);
            router.Guards.Add(
                new AppliedGuard(operand)
                {
                    Kind = kind,
                    Slot = Security,
                    AddedAt = security.Site,
                }
            );
        }
    }
}
