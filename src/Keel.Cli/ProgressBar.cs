using System.Text;
using Keel.Platform.Processes;
using Spectre.Console;

namespace Keel.Cli;

/// <summary>Shows progress on stderr while work runs, if stderr is a terminal. It erases itself afterwards.</summary>
internal static class ProgressBar
{
    /// <param name="work">The work to run. It is given a callback that takes the count done and the total.</param>
    public static T ShowDuring<T>(string label, Variables variables, Func<Action<int, int>, T> work)
    {
        var canDraw = Stdio.Error.IsTerminal && variables["TERM"] != "dumb";
        if (!canDraw)
        {
            return work((_, _) => { });
        }

        return RunWithBar(label, variables, work);
    }

    // This is a method of its own so that Spectre.Console is not touched unless a bar is drawn.
    private static T RunWithBar<T>(string label, Variables variables, Func<Action<int, int>, T> work)
    {
        var settings = new AnsiConsoleSettings
        {
            Out = new StderrConsole(),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
            ColorSystem = Output.AllowsColour(variables) ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        };
        var progress = AnsiConsole
            .Create(settings)
            .Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn());

        return progress.Start(context =>
        {
            var task = context.AddTask(label, maxValue: 1);

            void ReportProgress(int done, int total)
            {
                task.Value = (double)done / total;
            }

            return work(ReportProgress);
        });
    }

    /// <summary>Lets Spectre.Console draw on Keel's own stderr.</summary>
    private sealed class StderrConsole : TextWriter, IAnsiConsoleOutput
    {
        // The classic size of a terminal. The bar takes one row, so the real height does not matter.
        private const int DefaultWidth = 80;
        private const int DefaultHeight = 24;

        public override Encoding Encoding => Encoding.UTF8;

        public TextWriter Writer => this;

        public bool IsTerminal => true;

        public int Width
        {
            get
            {
                var columns = Stdio.Error.Columns;
                return columns > 0 ? columns : DefaultWidth;
            }
        }

        public int Height => DefaultHeight;

        public void SetEncoding(Encoding encoding) => throw new NotSupportedException();

        public override void Write(char value) => Write(value.ToString());

        public override void Write(string? value) => Stdio.Error.Write(Encoding.GetBytes(value ?? ""));
    }
}
