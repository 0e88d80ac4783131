namespace Keel.EndToEndTests.Remote;

/// <summary>
/// The one story that every surface must get through. A test sends the prompts in order, allows the edit, refuses the
/// command, answers "blue", cancels the turn that never ends, and resumes the session for the last prompt. The fake
/// model chooses each reply from the latest of these prompts that the request holds.
/// </summary>
internal static class Scenario
{
    public const string Hello = "Say hello.";
    public const string Edit = "Fix the typo.";
    public const string Command = "Run the command.";
    public const string Question = "Ask me something.";
    public const string Wait = "Think for ever.";
    public const string Recall = "What came first?";

    /// <summary>The model's reply to <see cref="Hello"/>.</summary>
    public const string Greeting = "Hello **there**, café.";

    private static readonly string[] Prompts = [Hello, Edit, Command, Question, Wait, Recall];
    private static readonly string[] Colours = ["red", "blue"];

    /// <param name="other">
    /// It is asked for each reply first, and returns null to leave the request to the story.
    /// </param>
    public static World WithScenario(this World world, Func<Request, Step?>? other = null)
    {
        world.WithFakeModel().Write("notes.txt", "Hello wrold\n");
        world.Model.Improvise(request => other?.Invoke(request) ?? ChooseReply(request));
        return world;
    }

    /// <summary>
    /// Checks that the edit landed, that the command did not run, and that the resumed session still had its history.
    /// </summary>
    public static void WasPlayed(World world)
    {
        var lastRequest = world.Model.Last;
        Assert.Equal("Hello world\n", world.Text("notes.txt"));
        Assert.False(world.Has("ran"));
        Assert.Equal([Hello, Edit, Command, Question, Wait, Recall], PromptsIn(lastRequest));
        Assert.Contains(lastRequest.Results, result => result.Text.Contains("declined"));
        Assert.Contains(lastRequest.Results, result => result.Text.Contains("blue"));
    }

    /// <summary>The story's prompts that a request holds, in order. One text may hold several.</summary>
    private static List<string> PromptsIn(Request request)
    {
        List<string> found = [];
        foreach (var text in request.UserTexts)
        {
            found.AddRange(Prompts.Where(text.Contains).OrderBy(text.IndexOf));
        }

        return found;
    }

    private static int CountResultsAfter(Request request, string prompt)
    {
        var sincePrompt = request.Raw.AsSpan(request.Raw.LastIndexOf(prompt));
        return sincePrompt.Count("\"tool_result\"");
    }

    private static Step ChooseReply(Request request)
    {
        var prompts = PromptsIn(request);
        if (prompts.Count == 0)
        {
            return Say("Noted.");
        }

        var callsMade = CountResultsAfter(request, prompts[^1]);
        return prompts[^1] switch
        {
            Hello => Say(Greeting) with { Reasoning = "A greeting." },
            Edit when callsMade == 0 => Read("notes.txt"),
            Edit when callsMade == 1 => Step.Edit("notes.txt", "wrold", "world"),
            Edit => Say("The typo is dealt with."),
            Command when callsMade == 0 => Bash("touch ran"),
            Command => Say("The command is dealt with."),
            Question when callsMade == 0 => Call("AskUser", new { question = "Which colour?", choices = Colours }),
            Question => Say($"You chose {ChosenColour(request)}."),
            Wait => Say("Still thinking").Stalled(..^1),
            _ => Say($"First you said: {prompts[0].TrimEnd('.').ToLowerInvariant()}"),
        };
    }

    private static string ChosenColour(Request request) =>
        request.Results[^1].Text.Contains("blue") ? "blue" : "nothing";
}
