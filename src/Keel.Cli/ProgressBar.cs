using Keel.Platform.Processes;
using Spectre.Console;

namespace Keel.Cli;

/// <summary>Shows progress on stderr while work runs, if that is a terminal, and erases itself afterwards.</summary>
internal static class ProgressBar
{
    /// <param name="work">Takes a callback for the count done and the total.</param>
    public static T Around<T>(string label, Variables variables, Func<Action<int, int>, T> work) =>
        Stdio.Error.IsTerminal && variables["TERM"] != "dumb" ? Shown(label, variables, work) : work((_, _) => { });

    private static T Shown<T>(string label, Variables variables, Func<Action<int, int>, T> work)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new Terminal(),
                Ansi = AnsiSupport.Yes,
                Interactive = InteractionSupport.Yes,
                ColorSystem = Output.AllowsColour(variables)
                    ? ColorSystemSupport.Standard
                    : ColorSystemSupport.NoColors,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        return console
            .Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn())
            .Start(context =>
            {
                var task = context.AddTask(label, maxValue: 1);
                return work((done, total) => task.Value = (double)done / total);
            });
    }

    private sealed class Terminal : TextWriter, IAnsiConsoleOutput
    {
        public override System.Text.Encoding Encoding => System.Text.Encoding.UTF8;

        public TextWriter Writer => this;

        public bool IsTerminal => true;

        public int Width => Stdio.Error.Columns is > 0 and var columns ? columns : 80;

        public int Height => 24;

        public void SetEncoding(System.Text.Encoding encoding) => throw new NotSupportedException();

        public override void Write(char value) => Write(value.ToString());

        public override void Write(string? value) => Stdio.Error.Write(Encoding.GetBytes(value ?? ""));
    }
}
