namespace Keel.Agent.Tools;

/// <param name="Status"><c>pending</c>, <c>in_progress</c> or <c>completed</c>.</param>
public sealed record Todo(string Content, string Status)
{
    public bool IsDone => Status == "completed";

    public bool IsActive => Status == "in_progress";

    public override string ToString() => $"- [{(IsDone ? 'x' : ' ')}] {Content}{(IsActive ? " (in progress)" : "")}";
}
