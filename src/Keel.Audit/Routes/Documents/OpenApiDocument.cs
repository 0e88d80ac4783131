using Keel.Audit.Discovery;
using Keel.Audit.Matching.Settings;
using Keel.Audit.Routes.Models;

namespace Keel.Audit.Routes.Documents;

/// <summary>
/// Reads the operations of an OpenAPI document of version 2 or 3, in YAML or JSON. References are followed within the
/// file. References and aliases let a small file stand for a huge one, so each setting that is visited takes a step.
/// </summary>
internal sealed class OpenApiDocument
{
    private const string ReferenceKey = "$ref";
    private const string LocalReferencePrefix = "#/";

    /// <summary>Version 3 gives the body no name.</summary>
    private const string DefaultBodyName = "body";

    private readonly Dictionary<Setting, ILookup<string, Setting>> _childrenByKey = [];
    private readonly string _path;
    private readonly Conventions _conventions;
    private readonly Func<bool> _tryStep;
    private readonly Setting _root;

    /// <param name="tryStep">Returns false once the budget has run out.</param>
    public OpenApiDocument(SourceFile file, Conventions conventions, Func<bool> tryStep)
    {
        var documents = YamlSettings.Read(file.Text, offset: 0, keepsEmptyLists: true);
        _path = file.Path;
        _conventions = conventions;
        _tryStep = tryStep;
        _root = documents.FirstOrDefault() ?? Setting.Document();

        var hasVersion = _root["openapi"] is not null || _root["swagger"] is not null;
        IsIncomplete = !hasVersion || documents.Exists(document => document.IsIncomplete);
    }

    /// <summary>Whether the file is malformed, or a reference that was met could not be followed.</summary>
    public bool IsIncomplete { get; private set; }

    /// <summary>What the operations ask for unless they say otherwise. Null if the document does not say.</summary>
    public ApiSecurity? ReadSecurity() => SecurityOf(_root);

    /// <summary>The <c>basePath</c>, or else the path in the URL of the first server.</summary>
    public string ReadBasePath()
    {
        if (Find(_root, "servers") is not { } server)
        {
            return TextOf(_root, "basePath") ?? "";
        }

        var url = TextOf(server, "url") ?? "";
        foreach (var variable in EntriesOf(server, "variables"))
        {
            var value = TextOf(variable, "default") ?? Route.UnknownPart;
            if (Math.Max(url.Length, value.Length) > RouteBudgets.TextLength)
            {
                return Route.UnknownPart;
            }

            url = url.Replace($"{{{variable.Key}}}", value, StringComparison.Ordinal);
        }

        return PathOfUrl(url);
    }

    public IEnumerable<ApiOperation> ReadOperations()
    {
        // The other keys are extensions.
        var paths = EntriesOf(_root, "paths").Where(entry => entry.Key.StartsWith('/'));
        foreach (var path in paths)
        {
            var pathItem = Resolve(path);
            foreach (var method in HttpMethods.All)
            {
                if (Find(pathItem, method.ToLowerInvariant()) is { } operation)
                {
                    yield return new ApiOperation(method, path.Key, SiteOf(operation))
                    {
                        Id = TextOf(operation, "operationId"),
                        Module = FirstTextOf(operation, _conventions.ModuleKeys),
                        Inputs = [.. InputsOf(operation, pathItem)],
                        Security = SecurityOf(operation),
                    };
                }
            }
        }
    }

    private static string PathOfUrl(string url)
    {
        if (url.Split("//", count: 2) is not [_, var hostAndPath])
        {
            return url;
        }

        return hostAndPath.Split('/', count: 2) is [_, var path] ? $"/{path}" : "";
    }

    /// <summary>A field of a form is not given the body as its source, which would stand for the whole body.</summary>
    private static InputSource SourceOf(string? location) =>
        location switch
        {
            "path" => InputSource.Path,
            "query" => InputSource.Query,
            "body" => InputSource.Body,
            "header" => InputSource.Header,
            "cookie" => InputSource.Cookie,
            _ => InputSource.Request,
        };

    private IEnumerable<RouteInput> InputsOf(Setting operation, Setting pathItem)
    {
        var parameters = FindAll(operation, "parameters").Concat(FindAll(pathItem, "parameters"));
        foreach (var parameter in parameters.Select(Resolve))
        {
            if (TextOf(parameter, "name") is { } name)
            {
                yield return new RouteInput(SourceOf(TextOf(parameter, "in")), name);
            }
        }

        if (Find(operation, "requestBody") is { } body)
        {
            var name = FirstTextOf(Resolve(body), _conventions.BodyNameKeys);
            yield return new RouteInput(InputSource.Body, name ?? DefaultBodyName);
        }
    }

    /// <summary>One alternative is enough, so an empty one lets everyone in, as an empty list does.</summary>
    private ApiSecurity? SecurityOf(Setting owner)
    {
        var alternatives = FindAll(owner, "security").ToList();
        if (alternatives.Count == 0)
        {
            return null;
        }

        // In "[key: []]" the alternative has no position of its own, but its scheme has.
        var first = alternatives[0];
        var site = SiteOf(first.Children.FirstOrDefault(first));
        if (alternatives.Exists(alternative => alternative.Children.Count == 0))
        {
            return new ApiSecurity(Schemes: [], site);
        }

        var schemes = EntriesOf(owner, "security").Select(scheme => scheme.Key);
        return new ApiSecurity([.. schemes.Distinct()], site);
    }

    /// <summary>Follows a setting's references, if it has any. The result is empty if they lead nowhere.</summary>
    private Setting Resolve(Setting setting)
    {
        var current = setting;
        for (var depth = 0; depth < RouteBudgets.Nesting && current is not null; depth++)
        {
            if (TextOf(current, ReferenceKey) is not { } reference)
            {
                return current;
            }

            current = Follow(reference);
        }

        IsIncomplete = true;
        return Setting.Document();
    }

    private Setting? Follow(string reference)
    {
        if (!reference.StartsWith(LocalReferencePrefix, StringComparison.Ordinal))
        {
            return null;
        }

        var current = _root;
        foreach (var escapedKey in reference[LocalReferencePrefix.Length..].Split('/', Setting.MaxDepth))
        {
            var key = Uri.UnescapeDataString(escapedKey).Replace("~1", "/").Replace("~0", "~");
            current = current is null ? null : Find(current, key);
        }

        return current;
    }

    private IEnumerable<Setting> FindAll(Setting parent, string key)
    {
        if (!_childrenByKey.TryGetValue(parent, out var children))
        {
            children = parent.Children.ToLookup(child => child.Key);
            _childrenByKey[parent] = children;
        }

        return children[key].TakeWhile(_ => _tryStep());
    }

    private Setting? Find(Setting parent, string key) => FindAll(parent, key).FirstOrDefault();

    private IEnumerable<Setting> EntriesOf(Setting parent, string key) =>
        FindAll(parent, key).SelectMany(map => map.Children).TakeWhile(_ => _tryStep());

    private string? TextOf(Setting parent, string key) =>
        Find(parent, key)?.Value is { Length: <= RouteBudgets.TextLength } text ? text : null;

    private string? FirstTextOf(Setting parent, string[] keys) =>
        keys.Select(key => TextOf(parent, key)).FirstOrDefault(text => text is not null);

    private Site SiteOf(Setting setting) => new(_path, setting.Start, setting.End);
}
