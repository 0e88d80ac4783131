using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.State;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Describes the code around a call, for conditions that test it in place of an operand. A type such as
/// <c>Request</c> is often known only by its short name, and then the file's imports tell whose it is. What a handler
/// sends may depend on its annotations and on its return type.
/// </summary>
internal sealed class Surroundings(RunState state, ConfigValues settings)
{
    /// <summary>The texts that stand for one aspect. A condition holds if it holds for any of them.</summary>
    public IEnumerable<string> Describe(Surrounding aspect) =>
        aspect switch
        {
            Surrounding.FileImports => state.Frame.Unit.OpenedNamespaces.Concat(state.Frame.Unit.Aliases.Values),
            Surrounding.EnclosingAnnotations => [AnnotationsAround(state.Frame)],
            Surrounding.ReturnType => [NameOf(state.Frame.Function?.ReturnType)],
            Surrounding.TargetFramework => TargetFrameworks.Of(state.Frame.Unit.Path, settings),
            _ => [],
        };

    /// <summary>
    /// The annotations of the running function and of its class, on one line. Each is given by its name after an at
    /// sign, and once more as it is written if it has arguments.
    /// </summary>
    private static string AnnotationsAround(Frame frame)
    {
        var function = frame.Function;
        var type = frame.Root.Class?.Definition;
        string[] names = [.. type?.Annotations ?? [], .. function?.Annotations ?? []];
        var marked = string.Concat(names.Select(name => $"@{name} "));
        return $"{marked}{type?.AnnotationText} {function?.AnnotationText}".ReplaceLineEndings(" ");
    }

    private static string NameOf(Node? type) =>
        type switch
        {
            Name name => name.Text,
            Member member => member.Name,
            CollectionType collection => NameOf(collection.Type),
            _ => "",
        };
}
