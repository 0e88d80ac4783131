namespace Keel.Audit.Workflows;

/// <summary>
/// What is known of a value in a workflow: the influence on it, and on each of its members. As in GitHub, the names of
/// members ignore case.
/// </summary>
/// <param name="own">The influence on the value as text, and on each member that is not listed.</param>
internal sealed class WorkflowValue(Influence? own = null)
{
    private readonly Influence? _own = own;
    private readonly Dictionary<string, WorkflowValue> _members = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The strongest influence on the value or on anything inside it.</summary>
    public Influence? Influence { get; private set; } = own;

    public WorkflowValue this[string name]
    {
        get => _members.GetValueOrDefault(name) ?? new WorkflowValue(_own);
        set
        {
            _members[name] = value;
            Influence = Influence.Strongest(Influence, value.Influence);
        }
    }

    /// <summary>The value that the contexts <c>steps</c>, <c>needs</c> and <c>jobs</c> hold for each id.</summary>
    public static WorkflowValue WithOutputs(WorkflowValue outputs) => new() { ["outputs"] = outputs };

    /// <summary>Copies a table of texts, such as the environment variables.</summary>
    /// <param name="atLeast">The least influence on each member of the copy.</param>
    public WorkflowValue Copy(Influence? atLeast = null)
    {
        var copy = new WorkflowValue(_own);
        foreach (var (name, member) in _members)
        {
            copy.Set(name, Influence.Strongest(member.Influence, atLeast));
        }

        return copy;
    }

    public void Set(string name, Influence? influence) => this[name] = new WorkflowValue(influence);

    /// <summary>Sets a member in a step that may not run, so that a stronger earlier influence remains.</summary>
    public void Add(string name, Influence? influence) =>
        Set(name, Influence.Strongest(this[name].Influence, influence));
}
