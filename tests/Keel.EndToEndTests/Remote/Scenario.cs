namespace Keel.EndToEndTests.Remote;

/// <summary>The one story that every surface must get through. A word in the prompt chooses what the model does.</summary>
internal static class Scenario
{
    public const string Hello = "Say hello.",
        Edit = "Fix the typo.",
        Command = "Run the command.",
        Question = "Ask me something.",
        Wait = "Think for ever.",
        Recall = "What came first?";

    private static readonly string[] Prompts = [Hello, Edit, Command, Question, Wait, Recall];

    /// <param name="other">Asked first; null leaves the request to the story.</param>
    public static World WithScenario(this World world, Func<Request, Step?>? other = null)
    {
        world.Using().Write("notes.txt", "Hello wrold\n");
        world.Model.Improvise(request => other?.Invoke(request) ?? Next(request));
        return world;
    }

    /// <summary>The edit landed, the command did not run, and the session that was resumed still knew its first prompt.</summary>
    public static void WasPlayed(World world)
    {
        Assert.Equal("Hello world\n", world.Text("notes.txt"));
        Assert.False(world.Has("ran"));
        Assert.Equal([Hello, Edit, Command, Question, Wait, Recall], Said(world.Model.Last));
        Assert.Contains(world.Model.Last.Results, result => result.Text.Contains("declined"));
        Assert.Contains(world.Model.Last.Results, result => result.Text.Contains("blue"));
    }

    /// <summary>How many calls have been answered since the last text that holds the words.</summary>
    private static int ResultsAfter(this Request request, string words) =>
        request.Raw[request.Raw.LastIndexOf(words)..].Split("\"tool_result\"").Length - 1;

    private static List<string> Said(Request request) =>
        [.. request.UserTexts.SelectMany(text => Prompts.Where(text.Contains).OrderBy(text.IndexOf))];

    private static Step Next(Request request) =>
        Said(request) is not [.., var prompt]
            ? Say("Noted.")
            : (prompt, request.ResultsAfter(prompt)) switch
            {
                (Hello, _) => Say("Hello **there**, café.") with { Reasoning = "A greeting." },
                (Edit, 0) => Read("notes.txt"),
                (Edit, 1) => Step.Edit("notes.txt", "wrold", "world"),
                (Edit, _) => Say("The typo is dealt with."),
                (Command, 0) => Bash("touch ran"),
                (Command, _) => Say("The command is dealt with."),
                (Question, 0) => Call(
                    "AskUser",
                    new { question = "Which colour?", choices = (string[])["red", "blue"] }
                ),
                (Question, _) => Say($"You chose {(request.Results[^1].Text.Contains("blue") ? "blue" : "nothing")}."),
                (Wait, _) => Say("Still thinking").Stalled(..^1),
                _ => Say($"First you said: {Said(request)[0].TrimEnd('.').ToLowerInvariant()}"),
            };
}
