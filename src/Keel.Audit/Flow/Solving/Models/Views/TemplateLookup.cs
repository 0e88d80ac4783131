using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Templates;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models.Views;

/// <summary>Finds the templates that a call or a tag asks for, by the patterns of paths that a model gives.</summary>
internal sealed class TemplateLookup(RunState state, RunStack runs, TemplateStore store, ILibraryHost host)
{
    private const string ControllerFolder = "controllers/";

    private static readonly string[] NameAlone = ["{name}"];

    /// <summary>The first definition of a block. In Go, a whole file is also known by its name.</summary>
    public static (Template Template, Node Code)? FindBlock(string name, Template[] candidates)
    {
        foreach (var template in candidates)
        {
            if (template.Blocks.TryGetValue(name, out var code))
            {
                return (template, code);
            }
        }

        var file = Array.Find(candidates, template => Path.GetFileName(template.Unit.Path) == name);
        return file is null ? null : (file, file.Unit.Body);
    }

    /// <summary>The constant names in a list, in order, or the one name that the value is.</summary>
    public static IEnumerable<string> NamesIn(Value value)
    {
        Value?[] items = value.SingleObject is { IsList: true } list
            ? [.. list.Cells.Select(entry => entry.Item.Value)]
            : [value];
        return items.Select(item => item?.Constant).OfType<string>();
    }

    /// <summary>The templates that a call gives as text, or names.</summary>
    /// <param name="controller">The handler's own object, if it has one.</param>
    public Template[] FindForCall(TemplateUse use, CallSite call, Engine[] engines, Value? controller)
    {
        if (call.Pick(use.Text) is [{ Value.Constant: string text }, ..])
        {
            return [store.FromString(text, engines[0], state.SiteOf(call.At))];
        }

        if (DeclaredName(use, controller) is { } declared)
        {
            return FindNamed(use, declared, engines, controller);
        }

        if (use.Name.Length == 0)
        {
            return Find(use.Paths, name: "", engines, controller);
        }

        var names = call.Pick(use.Name).SelectMany(operand => NamesIn(operand.Value));
        return [.. names.SelectMany(name => FindNamed(use, name, engines, controller))];
    }

    public Template[] FindNamed(TemplateUse use, string name, Engine[] engines, Value? controller) =>
        Find(use.Paths.Length > 0 ? use.Paths : NameAlone, name, engines, controller);

    public Template? FindIncluded(Value name, Template includer, Rendering rendering)
    {
        var found = NamesIn(name).SelectMany(text => Find(NameAlone, text, [includer.Engine], rendering.Controller));
        return found.FirstOrDefault();
    }

    /// <summary>
    /// The templates of the first pattern that leads to any. Only a name with <c>*</c> gives several.
    /// </summary>
    public Template[] Find(string[] patterns, string name, Engine[] engines, Value? controller)
    {
        if (!store.HasFiles)
        {
            return [];
        }

        foreach (var path in patterns.SelectMany(pattern => Expand(pattern, name, controller)))
        {
            var templates = FindFiles(path, engines).ConvertAll(file => store.Load(file, engines));
            if (templates.Count > 0)
            {
                // What is done with a template depends on its text, even if it is never run.
                templates.ForEach(template => runs.RecordUse(template.Unit.TopLevelPart));
                return [.. templates];
            }
        }

        return [];
    }

    /// <summary>
    /// The folders in which a controller's views may be. <c>controllers/admin/users_controller.rb</c> gives
    /// <c>admin/users</c>, and the class <c>HomeController</c> gives <c>Home</c>.
    /// </summary>
    private static string[] FoldersOf(ClassObject controller)
    {
        var path = Path.ChangeExtension(controller.Unit.Path, extension: null);
        var start = path.LastIndexOf(ControllerFolder, StringComparison.OrdinalIgnoreCase);
        var ofFile = start < 0 ? Path.GetFileName(path) : path[(start + ControllerFolder.Length)..];
        return [ofFile.Replace("_controller", ""), controller.Definition.Name.Replace("Controller", "")];
    }

    /// <summary>The name that the handler's class or annotation gives.</summary>
    private string? DeclaredName(TemplateUse use, Value? controller)
    {
        if (use.NameField is { } field && controller is not null)
        {
            return host.ReadMember(controller, field, Extent.None).Constant as string;
        }

        foreach (var decorator in state.Frame.Function?.Decorators ?? [])
        {
            if (decorator is Call { Callee: Name callee } call && callee.Text == use.NameAnnotation)
            {
                return call.Arguments is [{ Value: Literal name }, ..] ? name.Value as string : null;
            }
        }

        return null;
    }

    private List<string> FindFiles(string name, Engine[] engines)
    {
        var user = state.Frame.Unit;
        if (name.Contains('*'))
        {
            return store.Finder.FindAll(name, engines, user.Path);
        }

        var isRelative = user.Template is { } includer && EngineTraits.HasRelativeNames(includer.Engine);
        foreach (var engine in engines)
        {
            var path = EngineTraits.PathOfName(engine, name);
            if (store.Finder.Find(path, engines, user.Path, isRelative || name.StartsWith('.')) is { } found)
            {
                return [found];
            }
        }

        return [];
    }

    /// <summary>Fills the placeholders of a pattern. It gives nothing if one of them has no value here.</summary>
    private IEnumerable<string> Expand(string pattern, string name, Value? controller)
    {
        var lastSegment = name.LastIndexOf('/') + 1;
        var path = pattern
            .Replace("{action}", NameOfHandler())
            .Replace("{file}", Path.ChangeExtension(state.Frame.Unit.Path, extension: null))
            .Replace("{partial}", name.Insert(lastSegment, "_"))
            .Replace("{name}", name);
        if (!pattern.Contains("{controller}"))
        {
            return [path];
        }

        var folders = controller?.SingleObject?.Class is { } type ? FoldersOf(type) : [];
        return folders.Select(folder => path.Replace("{controller}", folder));
    }

    /// <summary>The function that the framework has called, which is the outermost one.</summary>
    private string NameOfHandler()
    {
        var name = "";
        for (var frame = state.Frame; frame is not null; frame = frame.Caller)
        {
            name = frame.Function?.Name ?? name;
        }

        return name;
    }
}
