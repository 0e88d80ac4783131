using Keel.Agent;
using Keel.Settings;
using Keel.Terminal.Drawing;

namespace Keel.Terminal;

/// <summary>The line under the prompt.</summary>
internal sealed class StatusLine(Configuration configuration)
{
    private string? _branch = configuration.Repository?.Branch;

    public static string Tokens(long count) =>
        count switch
        {
            < 1000 => $"{count}",
            < 1_000_000 => $"{count / 1000.0:0.#}k",
            _ => $"{count / 1e6:0.#}M",
        };

    public void Refresh() => _branch = configuration.Repository?.Branch;

    /// <summary>Where it is too long, the names give way first.</summary>
    public Line Draw(AgentSession agent, int width)
    {
        var (mode, model, tokens) = (agent.Gate.Mode, agent.Models.Current, agent.Session.Conversation.Size);
        var colour = mode switch
        {
            PermissionMode.Plan => Style.Blue,
            PermissionMode.AcceptEdits => Style.Green,
            PermissionMode.Auto => Style.Yellow,
            PermissionMode.BypassPermissions => Style.Red,
            _ => Style.Dim,
        };
        var figures =
            $" · {(model.Window is { } window ? $"{100 * tokens / window}%" : Tokens(tokens))} context · {(agent.Models.Meter.Total.Cost is { } cost && model.Tuning.Prices is not null ? $"${cost:0.00}" : "$?")}";
        var names = new Line(
            $" · {(width < 80 ? model.Model : model.Name)}{(_branch is null ? "" : $" · {_branch}")}",
            Style.Dim
        );
        return new Line($"  {mode.Name()}", colour | (colour == Style.Dim ? 0 : Style.Bold))
            .Add(names.Clip(Math.Max(8, width - figures.Length - mode.Name().Length - 2)))
            .Add(figures, Style.Dim);
    }
}
