using Keel.Audit.Flow.Code;
using Keel.Audit.Flow.Libraries;
using Keel.Audit.Flow.Solving.Linking;
using Keel.Audit.Flow.Solving.Models.Stores;
using Keel.Audit.Flow.Solving.Models.Views;
using Keel.Audit.Flow.Solving.State;
using Keel.Audit.Flow.Values;

namespace Keel.Audit.Flow.Solving.Models;

/// <summary>
/// Reads and writes members and elements that the scanned program does not define. By default, a read gives a longer
/// library path, and a part of any input that the target holds.
/// </summary>
internal sealed class LibraryMembers(
    Library library,
    ClassHierarchy classes,
    ModelMatcher matcher,
    Sinks sinks,
    Operations operations,
    ModelEffects effects,
    ViewServices views,
    RequestState requestState,
    StoreAccess stores
)
{
    /// <param name="paths">The library paths that the member may have. There must be at least one.</param>
    public Value ReadMember(ApiPath[] paths, Value target, Extent at)
    {
        if (ModelMatcher.HaveModels(paths))
        {
            return ReadModelledMember(paths, target, at);
        }

        if (requestState.Read(target, paths[0].Name, at) is { } shared)
        {
            return ModelEffects.WithPaths(shared.WithAddedTaints(target.Taints.NarrowedTo(paths[0].Name)), paths);
        }

        if (paths.Length == 1 && !target.IsTainted)
        {
            return paths[0].Reference;
        }

        return ModelEffects.WithPaths(Value.FromTaints(target.Taints.NarrowedTo(paths[0].Name)), paths);
    }

    /// <summary>Reads an element, which is known by the same paths as its collection.</summary>
    /// <param name="keyText">Null if the key is not known.</param>
    public Value ReadElement(Value target, Value key, string? keyText, Extent at)
    {
        var paths = target.LibraryPaths();

        // Two unknown keys may differ, so such an input part is named after the read's position in the source.
        var role = keyText is null ? PartRole.Item : PartRole.Derived;
        var taints = target.IsTainted
            ? target.Taints.NarrowedTo(keyText ?? $"[{at.Start}]", role: role)
            : target.Taints;
        var element = new Value { Taints = taints, Referents = [.. paths] };

        var indexers = ModelMatcher.MembersOf(paths, SpecialPaths.Element);
        if (ModelMatcher.HaveModels(indexers))
        {
            var call = new CallSite(at, [new Argument(key)]) { Receiver = new Argument(target) };
            var match = matcher.Match(indexers, call);
            sinks.Check(match);
            var result = operations.Apply(match, SpecialPaths.Element) ?? element;
            element = effects.ApplyToCall(result, match) with { Referents = element.Referents };
        }

        if (keyText is not null && requestState.Read(target, keyText, at) is { } shared)
        {
            element = shared.WithAddedTaints(element.Taints);
        }

        element = stores.ReadElement(element, target, key, at);
        var isChosenByInput = !target.IsTainted && Array.Exists(key.Taints, IsUnsanitized);
        return isChosenByInput ? element.WithReferent(library.Root[SpecialPaths.Keyed]) : element;
    }

    /// <summary>
    /// Applies the models to an assignment, which they match as a call to a setter. This method does not carry out the
    /// assignment itself.
    /// </summary>
    /// <param name="name">The member, or <see cref="SpecialPaths.Element"/>.</param>
    /// <param name="values">The value, or for an element its key and its value.</param>
    /// <returns>The kinds of sink for which the models say that the stored value is safe.</returns>
    public ulong ApplySetterModels(
        Value target,
        Node targetExpression,
        string name,
        ReadOnlySpan<Value> values,
        Extent at
    )
    {
        var setter = library.SetterName(name);
        var fallbackPaths = target.SingleObject?.Class is { } type
            ? classes.InheritedPaths(type, setter)
            : [library.Unknown[setter]];
        ApiPath[] paths = [.. ModelMatcher.MembersOf(target.LibraryPaths(), setter), .. fallbackPaths];
        if (!ModelMatcher.HaveModels(paths))
        {
            return 0;
        }

        var call = CallSite.Passing(at, values) with { Receiver = new Argument(target, Expression: targetExpression) };
        var match = matcher.Match(paths, call);
        sinks.Check(match);
        views.Apply(match);
        operations.Apply(match, name);
        effects.ApplyToCall(Value.Unknown, match);
        return match.Sanitizes;
    }

    /// <summary>Whether a model says that one of the paths is input.</summary>
    public static bool HaveSource(ApiPath[] paths) =>
        Array.Exists(paths, static path => Array.Exists(path.Models, static model => model.Source is not null));

    /// <summary>The input in a member that the program has not assigned.</summary>
    public Taint[] InputIn(Value target, string name, Extent at)
    {
        var paths = ModelMatcher.MembersOf(target.LibraryPaths(), name);
        return HaveSource(paths) ? ReadMember(paths, target, at).Taints : target.Taints.NarrowedTo(name);
    }

    /// <inheritdoc cref="RequestState.ReadFromHandler"/>
    public Taint[] ReadFromHandler(Value target, string name, Extent at) =>
        requestState.ReadFromHandler(target, name, at);

    /// <inheritdoc cref="StoreAccess.ReadMember"/>
    public Value WithStoredData(Value member, Value target, string name, Extent at) =>
        stores.ReadMember(member, target, name, at);

    /// <inheritdoc cref="StoreAccess.WriteMember"/>
    public void WriteToStore(Argument target, string name, Value value, Extent at) =>
        stores.WriteMember(target, name, value, at);

    /// <inheritdoc cref="RequestState.Write"/>
    public void ShareWrite(Value target, string name, Value value, Extent at) =>
        requestState.Write(target, name, value, at);

    private static bool IsUnsanitized(Taint taint) => (taint.SafeKinds & ~SinkKinds.InField) == 0;

    /// <summary>
    /// Whether a model's operation can apply to a member that is only read, as with <c>list.length</c>. The other
    /// operations need a call.
    /// </summary>
    private static bool CanBeProperty(LibraryModel model) =>
        model.Does
            is Operation.Size
                or Operation.Clean
                or Operation.Keys
                or Operation.Values
                or Operation.PatternText
                or Operation.View
                or Operation.EntryKey
                or Operation.EntryValue;

    private Value ReadModelledMember(ApiPath[] paths, Value target, Extent at)
    {
        var name = paths[0].Name;
        var match = matcher.Match(paths, new CallSite(at, []) { Receiver = new Argument(target) });

        Value? value = null;
        var isTargetKnown =
            target.IsTainted
            || target.Constant is not null
            || target.MayBe<HeapObject>()
            || target.MayBe<PatternObject>();
        if (isTargetKnown && match.Models.Exists(CanBeProperty))
        {
            var modelsOnReceiver = match.Models.FindAll(model => model.Operands is null);
            value = operations.Apply(match with { Models = modelsOnReceiver }, name);
        }

        value ??= Value.FromTaints(target.Taints.NarrowedTo(name, match.Decides));
        return effects.ApplyToMember(value, match);
    }
}
