using Keel.Agent;
using Keel.Settings;
using Keel.Terminal.Drawing;

namespace Keel.Terminal;

/// <summary>
/// The line under the prompt. It shows the permission mode, the model, the branch, how full the context window is, and
/// the cost.
/// </summary>
internal sealed class StatusLine(Configuration configuration)
{
    // On a screen narrower than this, the model is named without its provider.
    private const int MinWidthForProvider = 80;

    // However narrow the screen is, the start of the model's name stays visible.
    private const int MinNamesWidth = 8;

    // Reading the branch means reading a file, so the name is cached between frames.
    private string? _branch = configuration.Repository?.Branch;

    /// <summary>Shortens a number of tokens, as in <c>950</c>, <c>12.5k</c> and <c>1.2M</c>.</summary>
    public static string FormatTokens(long count) =>
        count switch
        {
            < 1000 => $"{count}",
            < 1_000_000 => $"{count / 1000.0:0.#}k",
            _ => $"{count / 1_000_000.0:0.#}M",
        };

    public void RefreshBranch() => _branch = configuration.Repository?.Branch;

    /// <summary>Draws the line. Where it is too long, the names of the model and branch are cut first.</summary>
    public Line Draw(AgentSession agent, int width)
    {
        var mode = agent.Gate.Mode;
        var modeText = $"  {mode.Name()}";
        var figures = $" · {DescribeContext(agent)} context · {DescribeCost(agent)}";

        var model = agent.Models.Current;
        var modelName = width < MinWidthForProvider ? model.Model : model.Name;
        var names = _branch is null ? $" · {modelName}" : $" · {modelName} · {_branch}";
        var namesWidth = Math.Max(MinNamesWidth, width - figures.Length - modeText.Length);

        return new Line(modeText, StyleOf(mode))
            .Add(new Line(names, Style.Dim).Clip(namesWidth))
            .Add(figures, Style.Dim);
    }

    private static Style StyleOf(PermissionMode mode) =>
        mode switch
        {
            PermissionMode.Plan => Style.Blue | Style.Bold,
            PermissionMode.AcceptEdits => Style.Green | Style.Bold,
            PermissionMode.Auto => Style.Yellow | Style.Bold,
            PermissionMode.BypassPermissions => Style.Red | Style.Bold,
            _ => Style.Dim,
        };

    private static string DescribeContext(AgentSession agent)
    {
        var tokens = agent.Session.Conversation.Size;
        return agent.Models.Current.Window is { } window ? $"{100 * tokens / window}%" : FormatTokens(tokens);
    }

    private static string DescribeCost(AgentSession agent)
    {
        var hasPrices = agent.Models.Current.Tuning.Prices is not null;
        return hasPrices && agent.Models.Meter.Total.Cost is { } cost ? $"${cost:0.00}" : "$?";
    }
}
