namespace Keel.Agent.Tools;

/// <summary>One step of the plan that the model keeps with TodoWrite.</summary>
/// <param name="Status">One of the <see cref="Statuses"/>.</param>
public sealed record Todo(string Content, string Status)
{
    public const string Pending = "pending";
    public const string InProgress = "in_progress";
    public const string Completed = "completed";

    public static IReadOnlyList<string> Statuses { get; } = [Pending, InProgress, Completed];

    public bool IsDone => Status == Completed;

    public bool IsActive => Status == InProgress;

    /// <summary>The step as an item of a Markdown task list.</summary>
    public override string ToString()
    {
        var checkbox = IsDone ? "[x]" : "[ ]";
        var note = IsActive ? " (in progress)" : "";
        return $"- {checkbox} {Content}{note}";
    }
}
